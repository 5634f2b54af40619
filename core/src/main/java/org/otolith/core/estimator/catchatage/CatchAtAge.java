package org.otolith.core.estimator.catchatage;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.catchatage.inference.Inference;
import org.otolith.core.estimator.catchatage.inference.Problem;
import org.otolith.core.estimator.catchatage.inference.Start;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.observation.LognormalSurvey;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.settings.Range;
import org.otolith.core.stock.StockData;

/** The catch-at-age model. A preset says which parts it has, where its search starts, and how its parameters are estimated. */
abstract class CatchAtAge implements Estimator {

    /** The curvature is a dense matrix: 3,000 parameters take 110 MB, and a few seconds to factor. */
    private static final int MOST_PARAMETERS = 3000;

    static final Range SD = new Range(0.001, 10, "from 0.001 to 10");

    final Start start;
    private final Inference inference;

    CatchAtAge(Start start, Inference inference) {
        this.start = start;
        this.inference = inference;
    }

    /** Adds the parts for one data set: first those of mortality, and then the priors and the observations. */
    abstract void addParts(ModelBuilder model);

    /** An upper limit on the parameters beyond the cohorts' and the surveys'. */
    abstract int fishingParameters(StockData data);

    /** What this preset needs of data that are fit for the model as such. */
    abstract Optional<String> ownRequirement(StockData data);

    /** Each setting as it is used for these data. */
    abstract Map<String, String> settings(StockData data);

    @Override
    public final Optional<String> unmetRequirement(StockData data) {
        if (data.years().size() < 3 || data.ages().size() < 3) {
            return Optional.of("catch at age for at least 3 years and 3 ages");
        }
        if (!Vectors.anyPositive(data.totalKill())) {
            return Optional.of("a kill at age with values above zero");
        }
        return parameterCount(data) <= MOST_PARAMETERS
                ? ownRequirement(data)
                : Optional.of("fewer years, ages or blocks: it would have " + parameterCount(data)
                        + " parameters, and the limit is " + MOST_PARAMETERS);
    }

    static Optional<String> need(boolean met, String what) {
        return met ? Optional.empty() : Optional.of(what);
    }

    static Optional<String> needIndex(StockData data) {
        return need(LognormalSurvey.hasIndex(data), "a survey index with values above zero");
    }

    final int parameterCount(StockData data) {
        return CohortGrid.of(data).cohorts()
                + fishingParameters(data)
                + data.surveys().stream()
                        .mapToInt(survey -> survey.index().ages().size())
                        .sum();
    }

    final CatchAtAgeObjective build(StockData data, @Nullable Fit earlier) {
        ModelBuilder model = new ModelBuilder(data, start.population(data, earlier));
        addParts(model);
        return model.build();
    }

    @Override
    public final Fit fit(StockData data, FitRequest request) {
        CatchAtAgeObjective objective = build(data, request.start());
        double[] x = request.jittered(start.parameters(objective, request.start()));
        return inference.fit(new Problem(objective, x, request, () -> settings(data)));
    }
}
