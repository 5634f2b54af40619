package org.otolith.core.estimator.catchatage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Variation;
import org.otolith.core.io.Decimals;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.StockData;

/** The changes that Linton 2007, chapter 1, made to its model one at a time, as far as they apply to a stock. */
final class FleetVariations {

    private static final double STEP = 0.2;
    private static final Variation.Kind INPUT = Variation.Kind.INPUT;
    private static final Variation.Kind STRUCTURE = Variation.Kind.STRUCTURE;

    private final StockData data;
    private final FleetSettings settings;
    private final List<Variation> found = new ArrayList<>();

    private FleetVariations(StockData data, FleetSettings settings) {
        this.data = data;
        this.settings = settings;
    }

    static List<Variation> of(StockData data, FleetSettings settings) {
        FleetVariations variations = new FleetVariations(data, settings);
        data.fleets().forEach(variations::ofFleet);
        variations.ofStock();
        return variations.found;
    }

    private void add(Variation.Kind kind, String fleet, String key, String change, FleetSettings changed) {
        found.add(
                new Variation(kind, fleet.isEmpty() ? key : key + " (" + fleet + ")", change, new FleetScaa(changed)));
    }

    private void ofFleet(Fleet fleet) {
        String name = fleet.name();
        yearly(name, FleetSettings.REPORTED_SHARE, "+0.2", share -> share + STEP);
        yearly(name, FleetSettings.REPORTED_SHARE, "-0.2", share -> Math.max(share - STEP, share / 2));
        yearly(name, FleetSettings.REPORTED_SHARE, "all 1", share -> 1);
        if (FleetScaa.hasEffort(fleet)) {
            double mean = Arrays.stream(settings.factors(name, FleetSettings.EFFORT_ADJUSTMENT, data.years()))
                    .average()
                    .orElseThrow();
            yearly(
                    name,
                    FleetSettings.EFFORT_ADJUSTMENT,
                    "trend +20%",
                    factor -> Math.max(factor + STEP * (factor - mean), factor / 2));
            yearly(name, FleetSettings.EFFORT_ADJUSTMENT, "trend -20%", factor -> factor - STEP * (factor - mean));
            yearly(name, FleetSettings.EFFORT_ADJUSTMENT, "all 1", factor -> 1);
        }
        boolean logistic = !settings.is(name, FleetSettings.SELECTIVITY, "asp");
        Arrays.stream(BoundedParameter.values())
                .filter(parameter -> parameter == BoundedParameter.FISHING || (logistic && parameter.ofFleet()))
                .forEach(parameter -> parameter(name, parameter));
        boolean penalised =
                !List.of("constant", "quadratic").contains(settings.choice(name, FleetSettings.SELECTIVITY));
        FleetSettings.FLEET_EMPHASES.stream()
                .filter(part -> penalised || !part.equals(FleetSettings.SELECTIVITY))
                .forEach(part -> emphasis(name, part));
    }

    private void ofStock() {
        boolean curve = !settings.is("", FleetSettings.RECRUITMENT, "free");
        boolean estimated = FleetAssembly.estimatesMortality(settings);
        parameter("", BoundedParameter.YEAR_CLASSES);
        if (estimated) {
            parameter("", BoundedParameter.NATURAL_MORTALITY);
            emphasis("", "natural_mortality");
        }
        if (curve) {
            parameter("", BoundedParameter.PRODUCTIVITY);
            parameter("", BoundedParameter.DENSITY_DEPENDENCE);
            emphasis("", FleetSettings.RECRUITMENT);
            double slope = settings.number("", FleetSettings.FECUNDITY_SLOPE, 0) == 0 ? 0.5 : 0;
            add(
                    STRUCTURE,
                    "",
                    FleetSettings.FECUNDITY_SLOPE,
                    Decimals.fixed(slope, 1),
                    settings.with("", FleetSettings.FECUNDITY_SLOPE, slope));
        }
        if (CatchAtAgeNeeds.hasIndex(data)) {
            emphasis("", "surveys");
        }
        add(
                STRUCTURE,
                "",
                FleetSettings.NATURAL_MORTALITY_SD,
                estimated ? "0 (known)" : "0.1 (estimated)",
                settings.with("", FleetSettings.NATURAL_MORTALITY_SD, estimated ? 0 : 0.1));
        List.of(FleetSettings.RECRUITMENT, FleetSettings.TOTALS, FleetSettings.TOTALS_IN, FleetSettings.AGES)
                .forEach(key -> choices(key, Objects.requireNonNull(FleetSettings.CHOICES.get(key))));
        choices(FleetSettings.SELECTIVITY, List.of("constant", "quadratic", "dl1"));
    }

    /** Each of the options for all fleets at once, unless that is how they are. */
    private void choices(String key, List<String> options) {
        for (String option : options) {
            FleetSettings changed = settings.with("", key, option);
            for (Fleet fleet : data.fleets()) {
                changed = changed.with(fleet.name(), key, option);
            }
            if (!data.fleets().stream().allMatch(fleet -> settings.is(fleet.name(), key, option))) {
                add(STRUCTURE, "", key, option, changed);
            }
        }
    }

    private void yearly(String fleet, String key, String change, DoubleUnaryOperator rule) {
        double[] before = settings.factors(fleet, key, data.years());
        double[] after = Arrays.stream(before).map(rule).toArray();
        if (IntStream.range(0, before.length).anyMatch(y -> Math.abs(after[y] - before[y]) > 1e-9)) {
            add(INPUT, fleet, key, change, settings.with(fleet, key, data.years(), after));
        }
    }

    private void emphasis(String fleet, String part) {
        scaled(Variation.Kind.EMPHASIS, fleet, FleetSettings.EMPHASIS + "." + part, 2, 0.5);
    }

    private void scaled(Variation.Kind kind, String fleet, String key, double... factors) {
        for (double factor : factors) {
            add(
                    kind,
                    fleet,
                    key,
                    "x " + Decimals.fixed(factor, 1),
                    settings.with(fleet, key, factor * settings.number(fleet, key, 1)));
        }
    }

    private void parameter(String fleet, BoundedParameter parameter) {
        scaled(Variation.Kind.START, fleet, FleetSettings.START_FACTORS + "." + parameter.id(), 1 + STEP, 1 - STEP);
        double[] ends = parameter.ends(settings, fleet, data.ages().size());
        String key = FleetSettings.BOUNDS + "." + parameter.id();
        for (double step : new double[] {STEP, -STEP}) {
            double low = ends[0] * (1 - step);
            double high = ends[1] * (1 + step);
            if (low < high) {
                add(
                        Variation.Kind.BOUNDS,
                        fleet,
                        key,
                        step > 0 ? "20% wider" : "20% narrower",
                        settings.with(fleet, key + ".low", low).with(fleet, key + ".high", high));
            }
        }
    }
}
