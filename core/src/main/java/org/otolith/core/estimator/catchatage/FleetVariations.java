package org.otolith.core.estimator.catchatage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.Variation;
import org.otolith.core.estimator.catchatage.model.SoftBounds;
import org.otolith.core.estimator.catchatage.observation.LognormalSurvey;
import org.otolith.core.io.Decimals;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Values;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.StockData;

/** The changes that Linton 2007, chapter 1, made to its model one at a time, as far as they apply to a stock. */
final class FleetVariations {

    private static final double STEP = 0.2;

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

    /** A change for one fleet; or, for null, for the stock. */
    private void add(Variation.Kind kind, @Nullable Fleet fleet, String key, String change, Values changes) {
        String subject = fleet == null ? key : key + " (" + fleet.name() + ")";
        found.add(new Variation(kind, subject, change, new FleetScaa(settings.with(fleet, changes))));
    }

    private void ofFleet(Fleet fleet) {
        yearly(fleet, FleetKeys.REPORTED_SHARE, "+0.2", share -> share + STEP);
        yearly(fleet, FleetKeys.REPORTED_SHARE, "-0.2", share -> Math.max(share - STEP, share / 2));
        yearly(fleet, FleetKeys.REPORTED_SHARE, "all 1", share -> 1);
        if (FleetScaa.hasEffort(fleet)) {
            Key<NavigableMap<Integer, Double>> key = FleetKeys.EFFORT_ADJUSTMENT;
            double mean = Arrays.stream(settings.factors(fleet, key, data.years()))
                    .average()
                    .orElseThrow();
            yearly(fleet, key, "trend +20%", factor -> Math.max(factor + STEP * (factor - mean), factor / 2));
            yearly(fleet, key, "trend -20%", factor -> factor - STEP * (factor - mean));
            yearly(fleet, key, "all 1", factor -> 1);
        }
        FleetSelectivity kind = settings.of(fleet).get(FleetKeys.SELECTIVITY);
        if (kind != FleetSelectivity.ASP) {
            BoundedParameter.OF_CURVE.forEach(parameter -> parameter(fleet, parameter));
        }
        parameter(fleet, BoundedParameter.FISHING);
        boolean penalised = kind != FleetSelectivity.CONSTANT && kind != FleetSelectivity.QUADRATIC;
        FleetKeys.FLEET_EMPHASES.stream()
                .filter(part -> penalised || !part.equals("selectivity"))
                .forEach(part -> emphasis(fleet, part));
    }

    private void ofStock() {
        boolean estimated = settings.estimatesMortality();
        parameter(null, BoundedParameter.YEAR_CLASSES);
        if (estimated) {
            parameter(null, BoundedParameter.NATURAL_MORTALITY);
            emphasis(null, "natural_mortality");
        }
        if (settings.hasCurve()) {
            parameter(null, BoundedParameter.PRODUCTIVITY);
            parameter(null, BoundedParameter.DENSITY_DEPENDENCE);
            emphasis(null, "recruitment");
            double slope = settings.stock().get(FleetKeys.FECUNDITY_SLOPE) == 0 ? 0.5 : 0;
            structure(FleetKeys.FECUNDITY_SLOPE, slope, Decimals.fixed(slope, 1));
        }
        if (LognormalSurvey.hasIndex(data)) {
            emphasis(null, "surveys");
        }
        structure(FleetKeys.NATURAL_MORTALITY_SD, estimated ? 0 : 0.1, estimated ? "0 (known)" : "0.1 (estimated)");
        for (Key<String> key : List.of(FleetKeys.RECRUITMENT, FleetKeys.TOTALS, FleetKeys.TOTALS_IN, FleetKeys.AGES)) {
            key.form().options().forEach(option -> choice(key, option));
        }
        List.of("constant", "quadratic", "dl1").forEach(option -> choice(FleetKeys.SELECTIVITY, option));
    }

    private void structure(Key<Double> key, double value, String change) {
        add(Variation.Kind.STRUCTURE, null, key.name(), change, Values.of(key, value));
    }

    /** An option for all fleets at once, unless that is how they are. */
    private <T> void choice(Key<T> key, String option) {
        T value = key.form().read(Setting.option(key.name(), option));
        FleetSettings changed = settings.with(null, Values.of(key, value));
        for (Fleet fleet : data.fleets()) {
            changed = changed.with(fleet, Values.of(key, value));
        }
        if (!data.fleets().stream()
                .allMatch(fleet -> settings.of(fleet).get(key).equals(value))) {
            found.add(new Variation(Variation.Kind.STRUCTURE, key.name(), option, new FleetScaa(changed)));
        }
    }

    private void yearly(Fleet fleet, Key<NavigableMap<Integer, Double>> key, String change, DoubleUnaryOperator rule) {
        double[] before = settings.factors(fleet, key, data.years());
        NavigableMap<Integer, Double> after = new TreeMap<>();
        IntStream.range(0, before.length)
                .forEach(y -> after.put(data.years().first() + y, rule.applyAsDouble(before[y])));
        if (Arrays.stream(before).anyMatch(factor -> Math.abs(rule.applyAsDouble(factor) - factor) > 1e-9)) {
            add(Variation.Kind.INPUT, fleet, key.name(), change, Values.of(key, after));
        }
    }

    private void emphasis(@Nullable Fleet fleet, String part) {
        scaled(Variation.Kind.EMPHASIS, fleet, FleetKeys.EMPHASIS, part, 2, 0.5);
    }

    private void scaled(Variation.Kind kind, @Nullable Fleet fleet, Key<Values> group, String name, double... factors) {
        Key<Double> key = FleetKeys.factor(name);
        for (double factor : factors) {
            Values scaled =
                    Values.of(key, factor * settings.of(fleet).get(group).get(key));
            add(kind, fleet, group.name() + "." + name, "x " + Decimals.fixed(factor, 1), Values.of(group, scaled));
        }
    }

    private void parameter(@Nullable Fleet fleet, BoundedParameter parameter) {
        scaled(Variation.Kind.START, fleet, FleetKeys.START_FACTORS, parameter.id(), 1 + STEP, 1 - STEP);
        SoftBounds.Range range =
                parameter.range(settings.of(fleet), "", data.ages().size());
        for (double step : new double[] {STEP, -STEP}) {
            double low = range.low() * (1 - step);
            double high = range.high() * (1 + step);
            if (low < high) {
                Values ends = Values.of(FleetKeys.LOW, low).plus(Values.of(FleetKeys.HIGH, high));
                Values changes = Values.of(FleetKeys.BOUNDS, Values.of(FleetKeys.ends(parameter.id()), ends));
                add(
                        Variation.Kind.BOUNDS,
                        fleet,
                        "bounds." + parameter.id(),
                        step > 0 ? "20% wider" : "20% narrower",
                        changes);
            }
        }
    }
}
