package org.otolith.core.estimator.catchatage;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.core.estimator.catchatage.inference.PosteriorInference;
import org.otolith.core.estimator.catchatage.model.SdParameter;
import org.otolith.core.estimator.catchatage.observation.Catchability;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.settings.Values;
import org.otolith.core.stock.Span;

/** The settings of the presets by fleet. */
final class FleetKeys {

    private static final Form<Double> FACTOR = Form.number(new Range(0.001, 1000, "from 0.001 to 1000"));
    private static final Form<Double> LOG_SD = Form.number(new Range(0, 2, "from 0 to 2"));
    private static final Form<NavigableMap<Integer, Double>> YEARLY = FACTOR.<NavigableMap<Integer, Double>>map(
                    factor -> new TreeMap<>(Map.of(0, factor)))
            .orMapping(FACTOR.byName().readBy(FleetKeys::fromYear));

    static final Key<FleetSelectivity> SELECTIVITY = Key.of(
            "selectivity",
            Form.choice("selectivity", FleetSelectivity.values()),
            FleetSelectivity.CONSTANT,
            "How selectivity changes over the years.");
    static final Key<String> TOTALS = choice("totals", "The distribution of the yearly catch.", "lognormal", "gamma");
    static final Key<String> TOTALS_IN =
            choice("totals_in", "What the yearly catch is counted in.", "numbers", "weight");
    static final Key<String> AGES = choice("ages", "The distribution of the catch's ages.", "multinomial", "dirichlet");
    static final Key<Double> SAMPLE_SIZE = Key.of(
            "sample_size",
            Form.number(new Range(1, 100_000, "from 1 to 100,000")),
            "The effective number of fish aged each year. Default: as the data state, or else 100.");
    static final Key<NavigableMap<Integer, Double>> REPORTED_SHARE =
            Key.of("reported_share", YEARLY, "The share of the catch that was reported, from each year on.");
    static final Key<NavigableMap<Integer, Double>> EFFORT_ADJUSTMENT =
            Key.of("effort_adjustment", YEARLY, "A factor on the effort, from each year on.");

    static final Key<PosteriorInference.Variances> VARIANCES = Key.of(
            "variances",
            Form.choice("variances", PosteriorInference.Variances.values()),
            PosteriorInference.Variances.FIXED,
            "How standard deviations are found.");
    static final Key<String> RECRUITMENT =
            choice("recruitment", "The stock-recruit curve.", "free", "ricker", "beverton-holt");
    static final Key<Double> NATURAL_MORTALITY_SD = Key.of(
            "natural_mortality_sd", LOG_SD, 0.0, "The standard deviation of the prior of log M; 0 if M is known.");
    static final Key<Double> FECUNDITY_SLOPE = Key.of(
            "fecundity_slope",
            Form.number(Range.PROPORTION),
            0.0,
            "How far eggs for each unit of weight rise with weight.");
    static final Key<Integer> CHAINS = Key.of("chains", Form.integer(2, 16), 4, "The Markov chains.");
    static final Key<Integer> WARM_UP =
            Key.of("warm_up", Form.integer(20, 100_000), 60, "The steps that tune each chain.");
    static final Key<Integer> DRAWS = Key.of("draws", Form.integer(20, 10_000_000), 200, "The draws of each chain.");
    static final Key<Integer> SEED = Key.of("seed", Form.integer(0, Integer.MAX_VALUE), 1, "The sampler's seed.");

    static final Key<Double> MEDIAN = Key.of("median", Form.number(CatchAtAge.SD), "The prior's median.");
    static final Key<Double> SPREAD = Key.of("spread", LOG_SD, "The standard deviation of the prior's logarithm.");
    static final Key<Double> LOW = Key.of("low", Form.number(Range.POSITIVE), "The lower bound.");
    static final Key<Double> HIGH = Key.of("high", Form.number(Range.POSITIVE), "The upper bound.");

    static final List<String> FLEET_EMPHASES = List.of("catch", "ages", "catchability", "selectivity");
    private static final List<String> EMPHASES = Stream.concat(
                    FLEET_EMPHASES.stream(), Stream.of("surveys", "recruitment", "natural_mortality"))
            .toList();
    static final Key<Values> EMPHASIS = emphases(EMPHASES);
    static final Key<Values> BOUNDS = bounds(BoundedParameter.ids(false));
    static final Key<Values> START_FACTORS = startFactors(BoundedParameter.ids(false));

    /** Those that can be given for one fleet. */
    private static final List<Key<?>> OF_FLEET = withFleetKeys(
            emphases(FLEET_EMPHASES), bounds(BoundedParameter.ids(true)), startFactors(BoundedParameter.ids(true)));

    static final Key<Map<String, Values>> FLEETS =
            Key.of("fleets", Values.form(OF_FLEET).byName(), Map.of(), "Settings for single fleets, by name.");

    static final List<Key<?>> OF_STOCK = withFleetKeys(
            EMPHASIS,
            BOUNDS,
            START_FACTORS,
            VARIANCES,
            RECRUITMENT,
            sd(SdParameter.Role.RECRUITMENT),
            sd(SdParameter.Role.SURVEY),
            NATURAL_MORTALITY_SD,
            FECUNDITY_SLOPE,
            Catchability.KEY,
            CHAINS,
            WARM_UP,
            DRAWS,
            SEED);

    private FleetKeys() {}

    private static List<Key<?>> withFleetKeys(Key<?>... others) {
        List<Key<?>> keys = new ArrayList<>();
        EnumSet.range(SdParameter.Role.CATCH, SdParameter.Role.CURVATURE).forEach(role -> keys.add(sd(role)));
        keys.addAll(List.of(SELECTIVITY, TOTALS, TOTALS_IN, AGES, SAMPLE_SIZE, REPORTED_SHARE, EFFORT_ADJUSTMENT));
        keys.addAll(List.of(others));
        return List.copyOf(keys);
    }

    /** The first option is the default. */
    private static Key<String> choice(String name, String description, String... options) {
        return Key.of(name, Form.choice(name, options), options[0], description);
    }

    /** A number is known exactly. A mapping is a lognormal prior, of which either part may be left as the preset has it. */
    static Key<Values> sd(SdParameter.Role role) {
        Form<Values> known = MEDIAN.form().map(sd -> Values.of(MEDIAN, sd).plus(Values.of(SPREAD, 0.0)));
        return Key.of(
                role.id(),
                known.orMapping(Values.form(List.of(MEDIAN, SPREAD))),
                Values.NONE,
                "A known standard deviation, or its lognormal prior.");
    }

    /** One entry of {@link #EMPHASIS} or {@link #START_FACTORS}. */
    static Key<Double> factor(String name) {
        return Key.of(name, FACTOR, 1.0, "A factor.");
    }

    /** One entry of {@link #BOUNDS}. */
    static Key<Values> ends(String name) {
        return Key.of(name, LOW.form().list().readBy(FleetKeys::readEnds), Values.NONE, "A lower and an upper bound.");
    }

    private static Key<Values> emphases(List<String> names) {
        return group("emphasis", "The weight of each part of the objective.", names, FleetKeys::factor);
    }

    private static Key<Values> bounds(List<String> names) {
        return group("bounds", "The plausible values of parameters.", names, FleetKeys::ends);
    }

    private static Key<Values> startFactors(List<String> names) {
        return group("start_factors", "Factors on the starting values of parameters.", names, FleetKeys::factor);
    }

    private static Key<Values> group(
            String name, String description, List<String> names, Function<String, Key<?>> entry) {
        return Key.of(name, Values.form(names.stream().<Key<?>>map(entry).toList()), Values.NONE, description);
    }

    private static Values readEnds(Setting value) {
        double[] ends = value.numbers(new Span(1, 2), "bound", Range.POSITIVE);
        if (!(ends[0] < ends[1])) {
            throw value.refuse(value.name() + " needs a lower bound and then a higher one, like [0.5, 8].");
        }
        return Values.of(LOW, ends[0]).plus(Values.of(HIGH, ends[1]));
    }

    private static NavigableMap<Integer, Double> fromYear(Setting value) {
        NavigableMap<Integer, Double> fromYear = new TreeMap<>();
        value.entries().forEach((year, factor) -> {
            if (!year.matches("\\d{1,4}")) {
                throw factor.refuse(
                        Suggestions.quote(year) + " is not a year. Write the values like {1990: 0.8, 1995: 0.9}.");
            }
            fromYear.put(Integer.valueOf(year), FACTOR.read(factor));
        });
        return fromYear;
    }
}
