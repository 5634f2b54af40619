package org.otolith.core.estimator.catchatage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.stock.StockData;

/** What every preset of the catch-at-age model needs of its data. */
final class CatchAtAgeNeeds {

    /** The curvature is a dense matrix: 3,000 parameters take 110 MB, and a few seconds to factor. */
    private static final int MOST_PARAMETERS = 3000;

    private CatchAtAgeNeeds() {}

    /** {@code fishingParameters} is an upper limit on those beyond the cohorts' and the surveys'. */
    static Optional<String> unmetRequirement(StockData data, int fishingParameters) {
        if (data.years().size() < 3 || data.ages().size() < 3) {
            return Optional.of("catch at age for at least 3 years and 3 ages");
        }
        if (!anyPositive(data.totalKill())) {
            return Optional.of("a kill at age with values above zero");
        }
        int parameters = parameterCount(data, fishingParameters);
        return parameters <= MOST_PARAMETERS
                ? Optional.empty()
                : Optional.of("fewer years, ages or blocks: it would have " + parameters
                        + " parameters, and the limit is " + MOST_PARAMETERS);
    }

    static boolean hasIndex(StockData data) {
        return LognormalSurvey.indices(data).stream()
                .anyMatch(survey -> anyPositive(survey.index().values()));
    }

    static int parameterCount(StockData data, int fishingParameters) {
        return CohortGrid.of(data).cohorts()
                + fishingParameters
                + data.surveys().stream()
                        .mapToInt(survey -> survey.index().ages().size())
                        .sum();
    }

    /** What an analyst should know of how the data were taken. */
    static List<String> warnings(StockData data) {
        List<String> warnings = new ArrayList<>();
        if (!hasIndex(data)) {
            warnings.add("There is no survey, so the last years rest on the model's assumptions and not on any data.");
        }
        if (data.fleets().size() > 1) {
            warnings.add("The catches of the " + data.fleets().size() + " fleets were added up and fitted as one.");
        }
        return warnings;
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
