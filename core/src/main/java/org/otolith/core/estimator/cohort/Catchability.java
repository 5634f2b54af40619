package org.otolith.core.estimator.cohort;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * Which ages of a survey share a catchability.
 *
 * @param flatFromAge the youngest of the ages that share one, or null for the oldest two of each survey
 */
public record Catchability(@Nullable Integer flatFromAge) {

    public static final String KEY = "catchability_flat_from";

    public static Catchability read(Setting estimator) {
        return new Catchability(
                estimator.find(KEY).map(age -> age.integer(0, 9999)).orElse(null));
    }

    int flatFrom(Span surveyAges) {
        int age = flatFromAge == null ? surveyAges.last() - 1 : flatFromAge;
        return Math.max(surveyAges.first(), Math.min(age, surveyAges.last()));
    }

    /**
     * The youngest of a survey's ages that share one catchability. By default the stock's two oldest ages share one, and each younger age has its own.
     */
    public int flatFrom(Span surveyAges, Span stockAges) {
        return flatFromAge == null && surveyAges.last() < stockAges.last() ? surveyAges.last() : flatFrom(surveyAges);
    }

    /** What is lacking if the given age is not one of the stock's. */
    public Optional<String> outside(Span ages) {
        return flatFromAge == null || ages.contains(flatFromAge)
                ? Optional.empty()
                : Optional.of("'" + KEY + "' to be one of the ages " + ages);
    }

    public String describe() {
        return flatFromAge == null ? "the second oldest age" : flatFromAge.toString();
    }

    /** What any estimator that is tuned to surveys at age needs and these data lack. */
    public Optional<String> lacking(StockData data) {
        if (data.years().size() < 3 || data.ages().size() < 3) {
            return Optional.of("at least 3 years and 3 ages");
        }
        if (flatFromAge != null && !data.ages().contains(flatFromAge)) {
            return Optional.of("'" + KEY + "' to be one of the ages " + data.ages());
        }
        if (data.surveys().stream()
                .noneMatch(survey -> anyPositive(survey.index().values()))) {
            return Optional.of("a survey index at age with values above zero");
        }
        if (data.surveys().stream().anyMatch(survey -> survey.timing() != 0)) {
            return Optional.of("surveys made at the start of the year");
        }
        if (!anyPositive(data.totalKill())) {
            return Optional.of("a kill at age with values above zero");
        }
        return Optional.empty();
    }

    private static boolean anyPositive(double[] values) {
        for (double value : values) {
            if (value > 0) {
                return true;
            }
        }
        return false;
    }
}
