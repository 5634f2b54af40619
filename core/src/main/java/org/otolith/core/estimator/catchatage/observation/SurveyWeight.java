package org.otolith.core.estimator.catchatage.observation;

import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Survey;

/**
 * λ, the weight of a survey's sum of squares against the kill's.
 *
 * @param fixed a given weight, or NaN for the ratio of the variances that the data state
 * @param otherwise the weight where that ratio is wanted and the data do not state it
 */
public record SurveyWeight(double fixed, double otherwise) {

    private static final Range WEIGHT = new Range(1e-6, 1e6, "'ratio' or a number from 1e-6 to 1e6");
    /** Stands for an infinite ratio where one series is exact, as in Radomski et al. 2005. */
    private static final double EXACT_SERIES = 1000;

    public static final Key<SurveyWeight> KEY = Key.of(
            "survey_weight",
            Form.number(WEIGHT).readBy(SurveyWeight::given).orWord("ratio", new SurveyWeight(Double.NaN, Double.NaN)),
            "The weight of the surveys against the kill. Default: the ratio of the stated variances, or 1 where none are stated.");

    public static SurveyWeight read(Setting estimator) {
        return KEY.find(estimator).orElse(new SurveyWeight(Double.NaN, 1));
    }

    private static SurveyWeight given(Setting setting) {
        if (!setting.isNumber()) {
            throw setting.refuse(setting.name() + " is " + Suggestions.quote(setting.text()) + ", but must be "
                    + WEIGHT.description() + ".");
        }
        return new SurveyWeight(setting.number(WEIGHT), Double.NaN);
    }

    public double of(Fleet fleet, Survey survey) {
        if (!Double.isNaN(fixed)) {
            return fixed;
        }
        if (!isStatedByCell(fleet.precision()) || !isStatedByCell(survey.precision())) {
            return otherwise;
        }
        double ratio = fleet.precision().logSd() / survey.precision().logSd();
        if (Double.isNaN(ratio)) {
            return 1;
        }
        if (ratio == 0) {
            return 1 / EXACT_SERIES;
        }
        return Double.isInfinite(ratio) ? EXACT_SERIES : ratio * ratio;
    }

    private static boolean isStatedByCell(Precision precision) {
        return !Double.isNaN(precision.logSd()) && !precision.agesWereSampled();
    }

    public String describe(Fleet fleet, Survey survey) {
        boolean isRatio =
                Double.isNaN(fixed) && isStatedByCell(fleet.precision()) && isStatedByCell(survey.precision());
        return isRatio ? "ratio" : String.valueOf(of(fleet, survey));
    }
}
