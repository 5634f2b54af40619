package org.otolith.core.estimator.catchatage;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.IdleKeys;
import org.otolith.core.estimator.catchatage.inference.PosteriorInference;
import org.otolith.core.estimator.catchatage.mortality.DoubleLogisticFishing;
import org.otolith.core.estimator.catchatage.observation.Catchability;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Values;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * The settings of a {@link FleetScaa}.
 *
 * @param stock those of the stock as a whole, which hold for each fleet unless it has its own
 * @param fleets each fleet's own, by its name
 * @param held standard deviations that are held at an earlier estimate, by their names
 */
record FleetSettings(Values stock, Map<String, Values> fleets, Map<String, Double> held) {

    /** The user's settings over a preset's. */
    static FleetSettings read(Values preset, Setting given) {
        return new FleetSettings(
                preset.plus(Values.read(given, FleetKeys.OF_STOCK)),
                new TreeMap<>(FleetKeys.FLEETS.in(given)),
                Map.of());
    }

    /** Those that hold for a fleet; or, for null, those of the stock. */
    Values of(@Nullable Fleet fleet) {
        return fleet == null ? stock : stock.plus(fleets.getOrDefault(fleet.name(), Values.NONE));
    }

    /** With some of a fleet's settings changed; or, for null, some of the stock's. */
    FleetSettings with(@Nullable Fleet fleet, Values changes) {
        if (fleet == null) {
            return new FleetSettings(stock.plus(changes), fleets, held);
        }
        Map<String, Values> changed = new TreeMap<>(fleets);
        changed.merge(fleet.name(), changes, Values::plus);
        return new FleetSettings(stock, changed, held);
    }

    boolean hasCurve() {
        return !stock.get(FleetKeys.RECRUITMENT).equals("free");
    }

    boolean estimatesMortality() {
        return stock.get(FleetKeys.NATURAL_MORTALITY_SD) > 0;
    }

    /** A factor in each year: a listed value holds until the next, and earlier years have 1. */
    double[] factors(Fleet fleet, Key<NavigableMap<Integer, Double>> key, Span years) {
        NavigableMap<Integer, Double> fromYear = of(fleet).find(key).orElseGet(TreeMap::new);
        return IntStream.rangeClosed(years.first(), years.last())
                .mapToObj(fromYear::floorEntry)
                .mapToDouble(entry -> entry == null ? 1 : entry.getValue())
                .toArray();
    }

    Map<String, String> idleKeys(StockData data) {
        IdleKeys idle = new IdleKeys(data)
                .unless(
                        stock.get(FleetKeys.VARIANCES) == PosteriorInference.Variances.SAMPLED,
                        "nothing is sampled without 'variances: sampled'",
                        "chains",
                        "warm_up",
                        "draws",
                        "seed")
                .unless(
                        hasCurve(),
                        "'recruitment' is free, and follows no curve",
                        "recruitment_sd",
                        "fecundity_slope",
                        "emphasis.recruitment",
                        "bounds.productivity",
                        "bounds.density_dependence",
                        "start_factors.productivity",
                        "start_factors.density_dependence")
                .unless(
                        estimatesMortality(),
                        "M is estimated only with 'natural_mortality_sd' above 0",
                        "emphasis.natural_mortality",
                        "bounds.natural_mortality",
                        "start_factors.natural_mortality")
                .needSurvey("survey_sd", "emphasis.surveys")
                .needSurveyAtAge(Catchability.KEY.name());
        addIdleKeys(idle, "", data.fleets());
        data.fleets().forEach(fleet -> addIdleKeys(idle, "fleets." + fleet.name() + ".", List.of(fleet)));
        return idle.reasons();
    }

    /** A key that holds for several fleets is idle only if none of them uses it. */
    private void addIdleKeys(IdleKeys idle, String prefix, List<Fleet> served) {
        List<FleetSelectivity> kinds = served.stream()
                .map(fleet -> of(fleet).get(FleetKeys.SELECTIVITY))
                .toList();
        Predicate<BoundedParameter> walks =
                parameter -> kinds.stream().anyMatch(kind -> kind.path(parameter) == DoubleLogisticFishing.Path.WALK);
        boolean byAge = kinds.contains(FleetSelectivity.ASP);
        idle.unless(byAge, "it goes with 'selectivity: asp'", prefix + "selectivity_sd", prefix + "curvature_sd")
                .unless(
                        walks.test(BoundedParameter.RISE_AGE),
                        "it goes with a 'selectivity' of dl1, dl2 or dl4",
                        prefix + "inflection_sd")
                .unless(walks.test(BoundedParameter.RISE_SLOPE), "it goes with 'selectivity: dl4'", prefix + "slope_sd")
                .unless(
                        byAge || walks.test(BoundedParameter.RISE_AGE),
                        "selectivity follows no random walk",
                        prefix + "emphasis.selectivity")
                .unless(
                        served.stream().anyMatch(FleetScaa::hasEffort),
                        "the data have no effort to adjust",
                        prefix + "effort_adjustment");
        for (BoundedParameter parameter : BoundedParameter.OF_CURVE) {
            idle.unless(
                    kinds.stream().anyMatch(kind -> kind != FleetSelectivity.ASP),
                    "'selectivity: asp' has no curve",
                    prefix + "bounds." + parameter.id(),
                    prefix + "start_factors." + parameter.id());
        }
    }

    /** Every choice, and every number that a preset or the user gave. */
    Map<String, String> used() {
        Map<String, String> used = new TreeMap<>();
        Values.defaults(
                        FleetKeys.SELECTIVITY,
                        FleetKeys.VARIANCES,
                        FleetKeys.RECRUITMENT,
                        FleetKeys.TOTALS,
                        FleetKeys.TOTALS_IN,
                        FleetKeys.AGES)
                .plus(stock)
                .describe("", used);
        fleets.forEach((name, own) -> own.describe("fleets." + name + ".", used));
        held.forEach((name, sd) -> Values.of(FleetKeys.factor(name), sd).describe("held.", used));
        return used;
    }
}
