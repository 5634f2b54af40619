package org.otolith.core.estimator.catchatage.inference;

import java.util.List;
import java.util.Map;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.SumOfSquares;
import org.otolith.core.optimise.Minimiser;

/** Minimises weighted squares. The weights fix the ratios of the variances, and their common factor comes from the residuals. */
public final class LeastSquares implements Inference {

    @Override
    public Fit fit(Problem problem) {
        Fit fit = problem.fitAt(
                new Minimiser(problem.objective, problem.x).thrifty().run());
        if (problem.request.detail() == FitRequest.Detail.ESTIMATES || fit.population() == null) {
            return fit;
        }
        List<SumOfSquares> squares = problem.model.all(SumOfSquares.class);
        ModelBuilder.require(squares.size() == problem.model.parts.size(), "least squares needs sums of squares alone");
        int observations = squares.stream().mapToInt(SumOfSquares::count).sum();
        double variance = fit.objective() / Math.max(1, observations - problem.x.length);
        Map<String, Double> parameters = problem.model.layout.named(problem.x);
        parameters.put("sd[" + problem.model.catchName() + "]", Math.sqrt(variance));
        FitDetails.Aic aic = SumOfSquares.aic(squares, fit.objective() / observations, problem.x.length + 1);
        return fit.with(problem.details(problem.objective, variance, parameters, aic, List.of()));
    }
}
