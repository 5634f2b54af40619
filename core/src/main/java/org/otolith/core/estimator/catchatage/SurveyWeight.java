package org.otolith.core.estimator.catchatage;

import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Survey;

/**
 * λ, the weight of a survey's sum of squares against the kill's.
 *
 * @param fixed a given weight, or NaN for the ratio of the variances that the data state
 */
record SurveyWeight(double fixed) {

    static final String KEY = "survey_weight";

    private static final Range WEIGHT = new Range(1e-6, 1e6, "'ratio' or a number from 1e-6 to 1e6");
    /** Stands for an infinite ratio where one series is exact, as in Radomski et al. 2005. */
    private static final double EXACT_SERIES = 1000;

    static SurveyWeight read(Setting estimator) {
        Setting setting = estimator.find(KEY).orElse(null);
        if (setting == null || setting.text().equals("ratio")) {
            return new SurveyWeight(Double.NaN);
        }
        if (!setting.isNumber()) {
            throw setting.refuse(setting.name() + " is " + Suggestions.quote(setting.text()) + ", but must be "
                    + WEIGHT.description() + ".");
        }
        return new SurveyWeight(setting.number(WEIGHT));
    }

    /** NaN if the ratio is wanted and either series states no error. */
    double of(Fleet fleet, Survey survey) {
        if (!Double.isNaN(fixed)) {
            return fixed;
        }
        if (fleet.precision().logSd() == 0 && survey.precision().logSd() == 0) {
            return 1;
        }
        double ratio = fleet.precision().logSd() / survey.precision().logSd();
        if (ratio == 0) {
            return 1 / EXACT_SERIES;
        }
        return Double.isInfinite(ratio) ? EXACT_SERIES : ratio * ratio;
    }
}
