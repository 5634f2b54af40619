package org.otolith.core.estimator.catchatage.inference;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.estimator.catchatage.model.Leverage;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SumOfSquares;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Covariance;
import org.otolith.core.optimise.FixedPoint;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Minimum;

/**
 * Fits a model whose variances are unknown. Minimising over them with the parameters would drive some to zero, so they maximise
 * the Laplace approximation of the likelihood with the parameters integrated out. At that maximum each variance is its sum of
 * squares over its residual degrees of freedom, n − tr(H⁻¹ Hₖ), Hₖ being its share of the curvature H; the search alternates
 * between that equation and the parameters (Fellner 1986; Schall 1991).
 */
public final class VarianceSearch {

    /** Each variance has the weight of one more residual of this size, which keeps a short series from claiming to be exact. */
    private static final double PRIOR_SD = 0.2;

    /** The change in the log of a standard deviation at which it has settled. */
    private static final double TOLERANCE = 1e-4;

    private static final int MOST_ROUNDS = 100;
    /** The first round's change, for want of one before it. */
    private static final double FIRST_CHANGE = 0.1;

    private final CatchAtAgeObjective objective;

    /** Those whose degrees of freedom are wanted, for a variance or for the AIC. */
    private final List<SumOfSquares> parts;

    private double fittedDegrees;

    private VarianceSearch(CatchAtAgeObjective objective) {
        this.objective = objective;
        parts = objective.model.all(SumOfSquares.class).stream()
                .filter(part -> part.count() > 0 && (part.weighting.estimated || part.isData()))
                .toList();
    }

    /** The {@link Inference}. Every fit carries its details, which cost little and let the next peel start from its variances. */
    public static Fit fit(Problem problem) {
        VarianceSearch search = new VarianceSearch(problem.objective);
        Fit start = problem.request.start();
        Map<String, Double> earlier = start == null || start.details() == null
                ? Map.of()
                : start.details().parameters();
        for (ResidualWeight weighting : search.estimated()) {
            double sd = earlier.getOrDefault(weighting.name, weighting.sd());
            weighting.weight = 1 / (sd * sd);
        }
        Fit fit = problem.fitAt(search.minimise(problem.x));
        if (fit.population() == null) {
            return fit;
        }
        Map<String, Double> parameters = new LinkedHashMap<>();
        search.estimated().forEach(weighting -> parameters.put(weighting.name, weighting.sd()));
        parameters.putAll(problem.model.layout.named(problem.x));
        FitDetails.Aic aic = fit.converged() ? search.aic() : FitDetails.Aic.NONE;
        return problem.checkRunAway(fit, problem.objective)
                .with(problem.details(problem.objective, 1, parameters, aic, List.of()));
    }

    private List<ResidualWeight> estimated() {
        return parts.stream()
                .map(part -> part.weighting)
                .filter(weighting -> weighting.estimated)
                .distinct()
                .toList();
    }

    /** Moves the parameters and the variances to their optimum. The value returned is the negative log marginal likelihood. */
    private Minimum minimise(double[] x) {
        List<ResidualWeight> weightings = estimated();
        FixedPoint acceleration = new FixedPoint();
        Minimiser minimiser = new Minimiser(objective, x);
        int evaluations = 0;
        double change = FIRST_CHANGE;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            // While the variances still move, the parameters need only be as close as they are.
            Minimum rough = minimiser.run(change * change / 10);
            evaluations += rough.evaluations();
            Covariance covariance = rough.outcome() == Minimum.Outcome.CONVERGED
                    ? minimiser.covariance().orElse(null)
                    : null;
            if (covariance == null) {
                Minimum.Outcome outcome =
                        rough.outcome() == Minimum.Outcome.CONVERGED ? Minimum.Outcome.SINGULAR : rough.outcome();
                return new Minimum(outcome, Double.NaN, rough.gradient(), evaluations);
            }
            double[] current = Vectors.of(weightings, weighting -> Elementary.log(weighting.sd()));
            double[] next = update(weightings, covariance);
            change = IntStream.range(0, next.length)
                    .mapToDouble(i -> Math.abs(next[i] - current[i]))
                    .max()
                    .orElse(0);
            if (change < TOLERANCE) {
                Minimum last = minimiser.run();
                boolean moved = last.evaluations() > 1;
                double logDeterminant = moved
                        ? minimiser.covariance().map(Covariance::logDeterminant).orElse(Double.NaN)
                        : covariance.logDeterminant();
                return new Minimum(
                        last.outcome(),
                        negativeLogMarginal(last.value(), logDeterminant, x.length),
                        last.gradient(),
                        evaluations + last.evaluations());
            }
            double[] chosen = acceleration.next(current, next);
            for (int i = 0; i < chosen.length; i++) {
                weightings.get(i).weight = Elementary.exp(-2 * chosen[i]);
            }
        }
        return new Minimum(Minimum.Outcome.TOO_MANY_EVALUATIONS, Double.NaN, Double.NaN, evaluations);
    }

    /** The log standard deviations that the residuals now imply. */
    private double[] update(List<ResidualWeight> weightings, Covariance covariance) {
        double[] degrees = Leverage.of(parts, objective, covariance);
        double[] squares = Vectors.of(weightings, weighting -> PRIOR_SD * PRIOR_SD);
        double[] residualDegrees = Vectors.of(weightings, weighting -> 1);
        fittedDegrees = 0;
        for (int k = 0; k < degrees.length; k++) {
            SumOfSquares part = parts.get(k);
            fittedDegrees += part.isData() ? degrees[k] : 0;
            if (part.weighting.estimated) {
                squares[weightings.indexOf(part.weighting)] += part.sum;
                residualDegrees[weightings.indexOf(part.weighting)] += part.count() - degrees[k];
            }
        }
        return Vectors.of(squares.length, i -> Elementary.log(squares[i] / residualDegrees[i]) / 2);
    }

    private double negativeLogMarginal(double weightedSquares, double logDeterminant, int parameters) {
        double constants = objective.model.all(SumOfSquares.class).stream()
                .mapToDouble(part -> part.count() * Elementary.log(2 * Math.PI / part.weighting.weight))
                .sum();
        return (weightedSquares + constants - logDeterminant - parameters * Elementary.log(2 * Math.PI)) / 2;
    }

    /** The conditional AIC, which counts the degrees of freedom that the data were left to decide. */
    private FitDetails.Aic aic() {
        return SumOfSquares.aic(
                objective.model.all(SumOfSquares.class),
                1,
                fittedDegrees + estimated().size());
    }
}
