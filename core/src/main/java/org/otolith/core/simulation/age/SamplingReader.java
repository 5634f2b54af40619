package org.otolith.core.simulation.age;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.otolith.core.selectivity.SelectivityReader;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;

/** Reads how an age-structured population is observed and reported. */
final class SamplingReader {

    private static final int MOST_FISH_AGED = 100_000;
    private static final Range POWER = new Range(0.01, 5, "from 0.01 to 5");

    private SamplingReader() {}

    static AgeStructuredModel.Sampling read(Setting model, Span years, Span ages) {
        return new AgeStructuredModel.Sampling(
                model.find("survey")
                        .map(survey -> survey(survey, model, years, ages))
                        .orElse(null),
                model.find("known_oldest_numbers").map(Setting::flag).orElse(false),
                new Reporting(
                        model.find("exploitation_ages")
                                .map(span -> within(span, ages))
                                .orElse(ages),
                        model.find("fbar_ages").map(span -> within(span, ages)).orElse(null)),
                years.last() + (reportsExtraYear(model) ? 1 : 0));
    }

    /** Whether anything is seen of the year after the last catch. */
    static boolean usesExtraYear(Setting model) {
        return surveysExtraYear(model) || reportsExtraYear(model);
    }

    private static boolean surveysExtraYear(Setting model) {
        return model.find("survey")
                .map(survey -> survey.find("extra_year").map(Setting::flag).orElse(true))
                .orElse(false);
    }

    private static boolean reportsExtraYear(Setting model) {
        return model.find("report_extra_year").map(Setting::flag).orElse(true);
    }

    private static SurveyDesign survey(Setting survey, Setting model, Span years, Span ages) {
        survey.allowing(
                "catchability",
                "selectivity",
                "power",
                "extra_year",
                "cv",
                "centre",
                "sample_size",
                "total",
                "zero_count");
        double[] catchability = survey.get("catchability").numbers(ages, "age", Range.NOT_NEGATIVE);
        survey.find("selectivity").ifPresent(curve -> {
            double[] selectivity = SelectivityReader.readCurve(curve, ages);
            Arrays.setAll(catchability, a -> catchability[a] * selectivity[a]);
        });
        return new SurveyDesign(
                years.last() + (surveysExtraYear(model) ? 1 : 0),
                survey.find("power")
                        .map(power -> power.numbers(ages, "age", POWER))
                        .orElse(ones(ages)),
                observation("survey", survey, model, catchability, ages)
                        .apply(survey.get("cv").number(Range.CV)));
    }

    /** How a fleet's kill is observed, for any CV. */
    static DoubleFunction<Observation> kill(Setting kill, Setting model, Span ages) {
        return observation("kill", kill, model, ones(ages), ages);
    }

    private static DoubleFunction<Observation> observation(
            String name, Setting series, Setting model, double[] catchability, Span ages) {
        DoubleFunction<LognormalError> error = chooses(series, "centre", "median", "mean")
                ? LognormalError::keepingMean
                : LognormalError::keepingMedian;
        Setting size = series.find("sample_size").orElse(null);
        if (size == null) {
            Setting stray =
                    series.find("total").or(() -> series.find("zero_count")).orElse(null);
            if (stray != null) {
                throw stray.refuse(
                        stray.name() + " applies only where ages are sampled. Add 'sample_size', or remove it.");
            }
            return cv -> new CellObservation(name, catchability, error.apply(cv));
        }
        double[] weight = chooses(series, "total", "numbers", "weight")
                ? model.get("weight").numbers(ages, "age", Range.POSITIVE)
                : ones(ages);
        SampledObservation.AgeSample sample = new SampledObservation.AgeSample(
                size.integer(1, MOST_FISH_AGED),
                series.find("zero_count")
                        .map(count -> count.number(Range.PROPORTION))
                        .orElse(0.0));
        return cv -> new SampledObservation(name, catchability, weight, error.apply(cv), sample);
    }

    /** Whether the key is there and names the other of two choices. */
    private static boolean chooses(Setting series, String key, String usual, String other) {
        return series.find(key)
                .map(value -> value.oneOf(key, List.of(usual, other)).equals(other))
                .orElse(false);
    }

    private static double[] ones(Span ages) {
        double[] ones = new double[ages.size()];
        Arrays.fill(ones, 1);
        return ones;
    }

    private static Span within(Setting setting, Span ages) {
        int first = setting.allowing("first", "last").get("first").integer(ages.first(), ages.last());
        return new Span(
                first,
                setting.find("last")
                        .map(last -> last.integer(first, ages.last()))
                        .orElse(ages.last()));
    }
}
