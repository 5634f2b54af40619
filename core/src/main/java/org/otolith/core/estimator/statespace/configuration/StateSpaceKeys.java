package org.otolith.core.estimator.statespace.configuration;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.settings.Values;

/** The settings of the state-space estimator. */
public final class StateSpaceKeys {

    public static final String NAME = "state-space";

    private static final Form<Double> WEIGHT = Form.number(Range.POSITIVE).orWord(Sharing.NONE, Double.NaN);

    static final Key<Sharing> STATES = Key.of(
            "states",
            Sharing.FORM,
            "Which ages share one F, and which have none. Default: each age with catch has its own, but the last two share.");
    static final Key<Fishing.Steps> STEPS = Key.of(
            "correlation",
            Form.choice("correlation", Fishing.Steps.values()),
            Fishing.Steps.AR1,
            "How the yearly changes in log F are correlated between ages.");
    static final Key<Sharing> VARIANCES =
            Key.of("variances", Sharing.FORM, "Which ages share a variance. Default: all of them.");
    static final Key<Setting> FISHING =
            Key.of("fishing", Form.mapping(STATES, STEPS, VARIANCES), "The random walk of fishing mortality.");

    static final Key<Boolean> PLUS_GROUP = Key.of(
            "plus_group", Form.flag(), "Whether the last age holds all older fish too. Default: as in the data.");
    static final Key<Sharing> NUMBERS_VARIANCES = Key.of(
            "numbers_variances",
            Sharing.FORM,
            "Which ages share a variance of process error in numbers. Default: one for recruits and one for the rest.");
    static final Key<Abundance.Recruitment> RECRUITMENT = Key.of(
            "recruitment",
            Form.choice("recruitment model", Abundance.Recruitment.values()),
            Abundance.Recruitment.RANDOM_WALK,
            "What recruitment varies around.");
    static final Key<List<Integer>> BREAKS = Key.of(
            "recruitment_breaks",
            Form.YEAR_OR_AGE.list(),
            "With constant recruitment, the last year of each period but the last.");

    static final Key<Observed.Errors> ERRORS = Key.of(
            "correlation",
            Form.choice("correlation", Observed.Errors.values()),
            Observed.Errors.INDEPENDENT,
            "How one year's errors are correlated between ages.");
    static final Key<Sharing> DISTANCES = Key.of(
            "distances",
            Sharing.FORM,
            "With ar1, which steps from an age to the next share a correlation. Default: all of them.");
    static final Key<Sharing> VARIANCE_LINK = Key.of(
            "variance_link",
            Sharing.FORM,
            "Which ages share a power that links the variance to the prediction. Default: none.");
    static final Key<Map<Integer, List<Double>>> WEIGHTS = Key.of(
            "weights",
            byYear(WEIGHT.oneOrMore()),
            "For any years, a weight for the observations, or one for each age.");
    static final Key<String> WEIGHTS_ARE = Key.of(
            "weights_are",
            Form.choice("meaning of weights", "relative", "variances"),
            "relative",
            "Whether a weight divides the estimated variance, or is the variance of the logarithm.");
    private static final List<Key<?>> OF_SERIES =
            List.of(VARIANCES, ERRORS, DISTANCES, VARIANCE_LINK, WEIGHTS, WEIGHTS_ARE);

    static final Key<Map<Integer, Sharing>> SCALING = Key.of(
            "scaling",
            byYear(Sharing.FORM),
            "For years of misreported catch, which ages share an estimated ratio of true to reported catch.");
    static final Key<Setting> CATCH =
            Key.of("catch", checked(Key.join(OF_SERIES, SCALING)), "The errors of the catch at age.");

    static final Key<Sharing> CATCHABILITY = Key.of(
            "catchability",
            Sharing.FORM,
            "Which ages share a catchability; with none it is 1. Default: each has its own, but the last two share.");
    static final Key<Sharing> POWER =
            Key.of("power", Sharing.FORM, "Which ages share a power to which abundance is raised. Default: none.");
    static final Key<Observed.Measure> MEASURE = Key.of(
            "measure",
            Form.choice("measure", Observed.Measure.TOTALS, Form::id),
            "What an index without ages is proportional to. Default: as in the data.");
    static final Key<Map<String, Setting>> SURVEYS = Key.of(
            "surveys",
            checked(Key.join(OF_SERIES, CATCHABILITY, POWER, PLUS_GROUP, MEASURE))
                    .byName(),
            "The catchability and errors of each survey, by its name.");

    static final Key<Family> PARAMETER = Key.required(
            "parameter", Form.choice("parameter", List.of(Family.values()), Family::id), "The kind of parameter.");
    static final Key<String> OF = Key.of(
            "of",
            Form.text(),
            "Only that of this survey, of 'catch', or of the 'level' or 'selectivity' of separable F.");
    static final Key<Integer> YEAR = Key.of("year", Form.YEAR_OR_AGE, "Only that of this year.");
    static final Key<Integer> AGE = Key.of("age", Form.YEAR_OR_AGE, "Only that of this age.");
    static final Key<Double> VALUE =
            Key.required("value", Form.number(-1e15, 1e15), "The value itself, and not its logarithm.");
    static final Key<List<Setting>> FIXED = Key.of(
            "fixed",
            checked(List.of(PARAMETER, OF, YEAR, AGE, VALUE))
                    .<Setting>map(StateSpaceKeys::checkFixed)
                    .list(),
            "Parameters that are held at a value, and not estimated.");

    public static final List<Key<?>> ALL =
            List.of(FISHING, PLUS_GROUP, NUMBERS_VARIANCES, RECRUITMENT, BREAKS, CATCH, SURVEYS, FIXED);

    private StateSpaceKeys() {}

    /** Refuses whatever can be seen to be wrong without the data. */
    public static Setting check(Setting settings) {
        Values.read(settings, ALL);
        FISHING.find(settings).ifPresent(fishing -> Values.read(fishing, List.of(STATES, STEPS, VARIANCES)));
        return settings;
    }

    private static Form<Setting> checked(List<Key<?>> keys) {
        return Form.mapping(keys).map(mapping -> {
            Values.read(mapping, keys);
            return mapping;
        });
    }

    private static Setting checkFixed(Setting entry) {
        if (!Double.isFinite(PARAMETER.in(entry).searched(VALUE.in(entry)))) {
            throw VALUE.at(entry)
                    .refuse(PARAMETER.in(entry).id() + " cannot be "
                            + VALUE.at(entry).text() + ". A correlation lies between -1 and 1, and a size is above 0.");
        }
        return entry;
    }

    private static <T> Form<Map<Integer, T>> byYear(Form<T> form) {
        return form.byName().readBy(mapping -> {
            Map<Integer, T> values = new TreeMap<>();
            mapping.entries().forEach((year, value) -> {
                if (!Sharing.isLocal(year)) {
                    throw value.refuse(Suggestions.quote(year) + " is no year.");
                }
                values.put(Integer.parseInt(year), form.read(value));
            });
            return values;
        });
    }
}
