package org.otolith.core.simulation.age;

import static org.otolith.core.settings.Form.choice;
import static org.otolith.core.settings.Form.flag;
import static org.otolith.core.settings.Form.integer;
import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Form.number;
import static org.otolith.core.settings.Key.required;
import static org.otolith.core.settings.Numbers.byAge;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.otolith.core.selectivity.SelectivityReader;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Numbers;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Spans;
import org.otolith.core.simulation.ModelKeys;
import org.otolith.core.stock.Span;

/** Reads how an age-structured population is observed and reported. */
final class SamplingReader {

    static final Key<Numbers> WEIGHT =
            required("weight", byAge(Range.NOT_NEGATIVE), "The weight of a fish at each age, in any unit.");

    private static final Key<String> CENTRE = Key.of(
            "centre",
            choice("centre", "median", "mean"),
            "median",
            "Whether the median or the mean of an observation is the truth.");
    private static final Key<Integer> SAMPLE_SIZE = Key.of(
            "sample_size", integer(1, 100_000), "Fish aged each year. The error then applies to the year's total.");
    private static final Key<String> TOTAL =
            Key.of("total", choice("total", "numbers", "weight"), "numbers", "What that total is in.");
    private static final Key<Double> ZERO_COUNT =
            Key.of("zero_count", number(0, 1), 0.0, "The count given to an age that the sample missed.");
    static final List<Key<?>> SERIES_KEYS = List.of(CENTRE, SAMPLE_SIZE, TOTAL, ZERO_COUNT);

    private static final Key<Numbers> CATCHABILITY =
            required("catchability", byAge(Range.NOT_NEGATIVE), "The index per fish, at each age.");
    private static final Key<?> SELECTIVITY =
            Key.of("selectivity", SelectivityReader.FORM, "A constant or double-logistic curve, times catchability.");
    private static final Key<Numbers> POWER = Key.of(
            "power", byAge(Range.of(0.01, 5)), Numbers.all(1), "The power of abundance in the index, at each age.");
    private static final Key<Boolean> EXTRA_YEAR =
            Key.of("extra_year", flag(), true, "Whether it is made in the year after the last catch too.");
    private static final Key<Double> CV = required(
            "cv",
            number(Range.CV),
            "The coefficient of variation, used as the standard deviation of the log. Write 25% as 0.25.");
    private static final Key<Setting> SURVEY = Key.of(
            "survey",
            mapping(Key.join(SERIES_KEYS, CV, CATCHABILITY, SELECTIVITY, POWER, EXTRA_YEAR)),
            "A survey at the start of each year.");
    private static final Key<Boolean> KNOWN_OLDEST = Key.of(
            "known_oldest_numbers",
            flag(),
            false,
            "Whether a VPA is given the finished cohorts' numbers at the oldest age.");
    private static final Key<Boolean> REPORT_EXTRA_YEAR = Key.of(
            "report_extra_year", flag(), true, "Whether biomass and recruitment run to the year after the last catch.");
    static final List<Key<?>> KEYS =
            List.of(SURVEY, KNOWN_OLDEST, ModelKeys.EXPLOITATION_AGES, ModelKeys.FBAR_AGES, REPORT_EXTRA_YEAR);

    private SamplingReader() {}

    static AgeStructuredModel.Sampling read(Setting model, Span years, Span ages) {
        return new AgeStructuredModel.Sampling(
                SURVEY.isIn(model) ? survey(SURVEY.in(model), model, years, ages) : null,
                KNOWN_OLDEST.in(model),
                ModelKeys.reporting(model, ages, ends -> Spans.within(orToOldest(ends, ages), ages)),
                years.last() + (REPORT_EXTRA_YEAR.in(model) ? 1 : 0));
    }

    /** Whether anything is seen of the year after the last catch. */
    static boolean usesExtraYear(Setting model) {
        return SURVEY.find(model).map(EXTRA_YEAR::in).orElse(false) || REPORT_EXTRA_YEAR.in(model);
    }

    private static SurveyDesign survey(Setting survey, Setting model, Span years, Span ages) {
        double[] catchability = CATCHABILITY.in(survey).over(ages);
        if (SELECTIVITY.isIn(survey)) {
            double[] selectivity = SelectivityReader.readCurve(SELECTIVITY.at(survey), ages);
            Arrays.setAll(catchability, a -> catchability[a] * selectivity[a]);
        }
        return new SurveyDesign(
                years.last() + (EXTRA_YEAR.in(survey) ? 1 : 0),
                POWER.in(survey).over(ages),
                observation("survey", survey, model, catchability, ages).apply(CV.in(survey)));
    }

    /** How a fleet's kill is observed, for any CV. */
    static DoubleFunction<Observation> kill(Setting kill, Setting model, Span ages) {
        return observation("kill", kill, model, Numbers.all(1).over(ages), ages);
    }

    private static DoubleFunction<Observation> observation(
            String name, Setting series, Setting model, double[] catchability, Span ages) {
        DoubleFunction<LognormalError> error =
                CENTRE.in(series).equals("mean") ? LognormalError::keepingMean : LognormalError::keepingMedian;
        if (!SAMPLE_SIZE.isIn(series)) {
            Key<?> stray = TOTAL.isIn(series) ? TOTAL : ZERO_COUNT;
            if (stray.isIn(series)) {
                throw stray.at(series)
                        .refuse(stray + " applies only where ages are sampled. Add 'sample_size', or remove it.");
            }
            return cv -> new CellObservation(name, catchability, error.apply(cv));
        }
        double[] weight = TOTAL.in(series).equals("weight")
                ? WEIGHT.at(model).numbers(ages, "age", Range.POSITIVE)
                : Numbers.all(1).over(ages);
        SampledObservation.AgeSample sample =
                new SampledObservation.AgeSample(SAMPLE_SIZE.in(series), ZERO_COUNT.in(series));
        return cv -> new SampledObservation(name, catchability, weight, error.apply(cv), sample);
    }

    private static Setting orToOldest(Setting ends, Span ages) {
        return Spans.LAST.isIn(ends) ? ends : ends.with(Spans.LAST.name(), Integer.toString(ages.last()));
    }
}
