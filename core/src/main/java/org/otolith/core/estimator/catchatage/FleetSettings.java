package org.otolith.core.estimator.catchatage;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Span;

/**
 * The settings of a {@link FleetScaa}, each under its keys joined by dots. Most can also be given for one fleet, which then
 * comes first.
 */
final class FleetSettings {

    static final String SELECTIVITY = "selectivity";
    static final String VARIANCES = "variances";
    static final String RECRUITMENT = "recruitment";
    static final String TOTALS = "totals";
    static final String TOTALS_IN = "totals_in";
    static final String AGES = "ages";
    static final String NATURAL_MORTALITY_SD = "natural_mortality_sd";
    static final String FECUNDITY_SLOPE = "fecundity_slope";
    static final String SAMPLE_SIZE = "sample_size";
    static final String REPORTED_SHARE = "reported_share";
    static final String EFFORT_ADJUSTMENT = "effort_adjustment";
    static final String EMPHASIS = "emphasis";
    static final String BOUNDS = "bounds";
    static final String START_FACTORS = "start_factors";
    /** Before the name of a standard deviation that is held at an earlier estimate. Users have no such key. */
    static final String HELD = "held.";

    static final List<String> FLEET_EMPHASES = List.of("catch", AGES, "catchability", SELECTIVITY);
    static final List<String> STOCK_EMPHASES = List.of("surveys", RECRUITMENT, "natural_mortality");

    /** The first of each is the default. */
    static final Map<String, List<String>> CHOICES = Map.of(
            SELECTIVITY, List.of("constant", "quadratic", "dl1", "dl2", "dl4", "asp"),
            VARIANCES, List.of("fixed", "adhoc", "sampled"),
            RECRUITMENT, List.of("free", "ricker", "beverton-holt"),
            TOTALS, List.of("lognormal", "gamma"),
            TOTALS_IN, List.of("numbers", "weight"),
            AGES, List.of("multinomial", "dirichlet"));

    private static final List<String> FLEET_SDS =
            List.of("catch_sd", "catchability_sd", "inflection_sd", "slope_sd", "selectivity_sd", "curvature_sd");
    private static final List<String> FLEET_KEYS = joined(
            FLEET_SDS,
            List.of(
                    SELECTIVITY,
                    TOTALS,
                    TOTALS_IN,
                    AGES,
                    SAMPLE_SIZE,
                    REPORTED_SHARE,
                    EFFORT_ADJUSTMENT,
                    EMPHASIS,
                    BOUNDS,
                    START_FACTORS));
    private static final List<String> STOCK_KEYS = List.of(
            "name",
            "label",
            "fleets",
            VARIANCES,
            RECRUITMENT,
            "recruitment_sd",
            "survey_sd",
            NATURAL_MORTALITY_SD,
            FECUNDITY_SLOPE,
            Catchability.KEY,
            "chains",
            "warm_up",
            "draws",
            "seed");
    private static final Range SD = new Range(0.001, 10, "from 0.001 to 10");
    private static final Range SPREAD = new Range(0, 2, "from 0 to 2");
    private static final Range FACTOR = new Range(0.001, 1000, "from 0.001 to 1000");
    private static final Map<String, Range> NUMBERS = Map.of(
            NATURAL_MORTALITY_SD,
            SPREAD,
            FECUNDITY_SLOPE,
            Range.PROPORTION,
            SAMPLE_SIZE,
            new Range(1, 100_000, "from 1 to 100,000"));
    private static final Map<String, Span> COUNTS = Map.of(
            Catchability.KEY,
            new Span(0, 9999),
            "chains",
            new Span(2, 16),
            "warm_up",
            new Span(20, 100_000),
            "draws",
            new Span(20, 10_000_000),
            "seed",
            new Span(0, Integer.MAX_VALUE));

    private final Map<String, String> choices = new TreeMap<>();
    private final Map<String, Double> numbers = new TreeMap<>();
    private final Map<String, NavigableMap<Integer, Double>> yearly = new TreeMap<>();
    private final Set<String> fleets = new TreeSet<>();

    /** The user's settings over a preset's. */
    FleetSettings(Setting preset, Setting given) {
        for (Setting setting : List.of(preset, given)) {
            setting.allowing(joined(STOCK_KEYS, FLEET_KEYS).toArray(String[]::new));
            read("", setting);
            setting.find("fleets")
                    .ifPresent(named -> named.entries().forEach((fleet, own) -> {
                        fleets.add(fleet);
                        read(prefix(fleet), own.allowing(FLEET_KEYS.toArray(String[]::new)));
                    }));
        }
    }

    private FleetSettings(FleetSettings other) {
        choices.putAll(other.choices);
        numbers.putAll(other.numbers);
        yearly.putAll(other.yearly);
        fleets.addAll(other.fleets);
    }

    private static List<String> joined(List<String> some, List<String> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }

    /** What comes before a fleet's own keys; nothing for the stock as a whole. */
    static String prefix(String fleet) {
        return fleet.isEmpty() ? "" : "fleets." + fleet + ".";
    }

    private void read(String prefix, Setting setting) {
        setting.entries().forEach((key, value) -> {
            List<String> options = CHOICES.get(key);
            Range range = NUMBERS.get(key);
            Span count = COUNTS.get(key);
            if (options != null) {
                choices.put(prefix + key, value.oneOf(key, options));
            } else if (range != null) {
                numbers.put(prefix + key, value.number(range));
            } else if (count != null) {
                numbers.put(key, (double) value.integer(count.first(), count.last()));
            } else if (key.endsWith("_sd")) {
                readSd(prefix + key, value);
            } else if (key.equals(REPORTED_SHARE) || key.equals(EFFORT_ADJUSTMENT)) {
                yearly.put(prefix + key, readYearly(value));
            } else if (List.of(EMPHASIS, BOUNDS, START_FACTORS).contains(key)) {
                readGroup(prefix, key, value);
            }
        });
    }

    /** A number is known exactly. A mapping is a lognormal prior, of which either part may be left as it was. */
    private void readSd(String key, Setting value) {
        if (value.isMapping()) {
            value.allowing("median", "spread")
                    .find("median")
                    .ifPresent(median -> numbers.put(key + ".median", median.number(SD)));
            value.find("spread").ifPresent(spread -> numbers.put(key + ".spread", spread.number(SPREAD)));
        } else {
            numbers.put(key + ".median", value.number(SD));
            numbers.put(key + ".spread", 0.0);
        }
    }

    private static NavigableMap<Integer, Double> readYearly(Setting value) {
        if (!value.isMapping()) {
            return new TreeMap<>(Map.of(0, value.number(FACTOR)));
        }
        NavigableMap<Integer, Double> fromYear = new TreeMap<>();
        value.entries().forEach((year, factor) -> {
            if (!year.matches("\\d{1,4}")) {
                throw factor.refuse(
                        Suggestions.quote(year) + " is not a year. Write the values like {1990: 0.8, 1995: 0.9}.");
            }
            fromYear.put(Integer.valueOf(year), factor.number(FACTOR));
        });
        return fromYear;
    }

    private void readGroup(String prefix, String key, Setting group) {
        List<String> names = key.equals(EMPHASIS)
                ? joined(FLEET_EMPHASES, prefix.isEmpty() ? STOCK_EMPHASES : List.of())
                : Arrays.stream(BoundedParameter.values())
                        .filter(parameter -> prefix.isEmpty() || parameter.ofFleet())
                        .map(BoundedParameter::id)
                        .toList();
        group.allowing(names.toArray(String[]::new)).entries().forEach((name, value) -> {
            if (!key.equals(BOUNDS)) {
                numbers.put(prefix + key + "." + name, value.number(FACTOR));
                return;
            }
            double[] ends = value.numbers(new Span(1, 2), "bound", Range.POSITIVE);
            if (!(ends[0] < ends[1])) {
                throw value.refuse(value.name() + " needs a lower bound and then a higher one, like [0.5, 8].");
            }
            numbers.put(prefix + key + "." + name + ".low", ends[0]);
            numbers.put(prefix + key + "." + name + ".high", ends[1]);
        });
    }

    /** The fleets that have settings of their own. */
    Set<String> namedFleets() {
        return Collections.unmodifiableSet(fleets);
    }

    String choice(String fleet, String key) {
        return choices.getOrDefault(
                prefix(fleet) + key,
                choices.getOrDefault(
                        key, Objects.requireNonNull(CHOICES.get(key)).get(0)));
    }

    boolean is(String fleet, String key, String option) {
        return choice(fleet, key).equals(option);
    }

    double number(String fleet, String key, double otherwise) {
        return numbers.getOrDefault(prefix(fleet) + key, numbers.getOrDefault(key, otherwise));
    }

    /** A factor in each year: a listed value holds until the next, and earlier years have 1. */
    double[] factors(String fleet, String key, Span years) {
        NavigableMap<Integer, Double> fromYear =
                yearly.getOrDefault(prefix(fleet) + key, yearly.getOrDefault(key, new TreeMap<>()));
        return IntStream.rangeClosed(years.first(), years.last())
                .mapToDouble(year -> Optional.ofNullable(fromYear.floorEntry(year))
                        .map(Map.Entry::getValue)
                        .orElse(1.0))
                .toArray();
    }

    FleetSettings with(String fleet, String key, String option) {
        FleetSettings changed = new FleetSettings(this);
        changed.choices.put(prefix(fleet) + key, option);
        return changed;
    }

    FleetSettings with(String fleet, String key, double value) {
        FleetSettings changed = new FleetSettings(this);
        changed.numbers.put(prefix(fleet) + key, value);
        return changed;
    }

    FleetSettings with(String fleet, String key, Span years, double[] factors) {
        NavigableMap<Integer, Double> fromYear = new TreeMap<>();
        IntStream.range(0, factors.length).forEach(y -> fromYear.put(years.first() + y, factors[y]));
        FleetSettings changed = new FleetSettings(this);
        changed.yearly.put(prefix(fleet) + key, fromYear);
        return changed;
    }

    /** Every choice, and every number that a preset or the user gave. */
    Map<String, String> used() {
        Map<String, String> used = new TreeMap<>(choices);
        CHOICES.keySet().forEach(key -> used.put(key, choice("", key)));
        numbers.forEach((key, value) ->
                used.put(key, BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()));
        yearly.forEach((key, fromYear) -> used.put(key, fromYear.toString().replace("=", ": ")));
        return used;
    }
}
