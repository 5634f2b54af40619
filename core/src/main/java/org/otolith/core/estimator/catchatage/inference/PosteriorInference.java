package org.otolith.core.estimator.catchatage.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.population.Population;

/**
 * Finds the mode of the posterior of a model by fleet, and samples it if its variances are to be sampled. Every fit carries its details,
 * so that the next peel can start from its parameters.
 *
 * @param warmUp the steps in which each chain is tuned, before its draws
 */
public record PosteriorInference(Variances variances, int chains, int warmUp, int draws, int seed)
        implements Inference {

    /** How the standard deviations that have priors are found. */
    public enum Variances {
        FIXED,
        ADHOC,
        SAMPLED
    }

    @Override
    public Fit fit(Problem problem) {
        FleetPosterior posterior = new FleetPosterior(problem.objective, variances);
        ModeSearch search = new ModeSearch(posterior, problem.x);
        Minimum minimum = search.run();
        if (minimum.outcome() == Minimum.Outcome.INFEASIBLE_START) {
            return Fit.failed(FitStatus.NO_START);
        }
        Population population = problem.objective.population();
        Map<String, Double> figures =
                new HashMap<>(Map.of(FitStatistics.AGE_RMSE, posterior.ageRmse(posterior.expectedProportions())));
        if (!Double.isNaN(search.processShare())) {
            figures.put(FitStatistics.PROCESS_SHARE, search.processShare());
        }
        Fit fit = problem.checkRunAway(
                new Fit(
                        FitStatus.of(minimum.outcome()),
                        minimum.value(),
                        minimum.gradient(),
                        minimum.evaluations(),
                        posterior.quantities(population),
                        figures,
                        population,
                        null),
                problem.objective);
        boolean sampled = variances == Variances.SAMPLED && fit.converged();
        // The delta method takes the standard deviations as known, so it gives them no error.
        FitDetails details = problem.details(
                sampled ? null : posterior, 1, posterior.named(problem.x), FitDetails.Aic.NONE, List.of());
        return sampled ? PosteriorFit.of(posterior, this, problem.x, fit, details) : fit.with(details);
    }
}
