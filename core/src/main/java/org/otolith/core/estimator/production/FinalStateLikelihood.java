package org.otolith.core.estimator.production;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.otolith.core.estimator.production.model.DeterministicPath;
import org.otolith.core.estimator.production.model.Likelihood;
import org.otolith.core.estimator.production.model.ParameterIndex;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Bounds;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.optimise.Objective;

/**
 * The observation-error likelihood with the final u = ln(B / K) as a parameter in place of ln K.
 *
 * <p>Below BMSY, a stock under a given catch magnifies any change from year to year. Where it stays there for long, the K
 * that fit lie in a curved valley that may be a millionth as wide as it is long. In the final state that valley is broad.
 */
final class FinalStateLikelihood implements Objective {

    private static final int MOST_EVALUATIONS = 10_000;

    private final Likelihood likelihood;
    private final DeterministicPath path;
    private final Bounds bounds;
    private final double[] x;
    /** The derivatives of ln K in this objective's parameters. */
    private final double[] capacitySlopes;

    private FinalStateLikelihood(Likelihood likelihood, DeterministicPath path, Bounds bounds, double[] x) {
        this.likelihood = likelihood;
        this.path = path;
        this.bounds = bounds;
        this.x = x;
        capacitySlopes = new double[x.length];
    }

    /** The search cannot end on a bound of K: it stops short, unconverged. */
    static Solution search(double[] start, Likelihood likelihood, DeterministicPath path, Bounds bounds) {
        double[] anchored = start.clone();
        // A jittered start may not survive, and then any final state will do to begin with.
        anchored[ParameterIndex.CAPACITY] =
                path.project(start) ? path.last() : start[ParameterIndex.INITIAL_DEPLETION] - 1;
        FinalStateLikelihood objective = new FinalStateLikelihood(likelihood, path, bounds, start.clone());
        Bounds anyFinalState = bounds.with(ParameterIndex.CAPACITY, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        Minimum minimum = Minimiser.minimise(objective, anchored, anyFinalState);
        return new Solution(likelihood, objective.x, minimum);
    }

    @Override
    public double evaluate(double[] anchored, double[] gradient) {
        System.arraycopy(anchored, 0, x, 0, x.length);
        if (!solveForCapacity(Elementary.exp(anchored[ParameterIndex.CAPACITY]))) {
            return Double.POSITIVE_INFINITY;
        }
        double byCapacity = path.lastBy(ParameterIndex.CAPACITY);
        capacitySlopes[ParameterIndex.GROWTH_RATE] = -path.lastBy(ParameterIndex.GROWTH_RATE) / byCapacity;
        capacitySlopes[ParameterIndex.INITIAL_DEPLETION] = -path.lastBy(ParameterIndex.INITIAL_DEPLETION) / byCapacity;
        capacitySlopes[ParameterIndex.CAPACITY] = 1 / byCapacity;
        double value = likelihood.evaluate(x, gradient);
        chain(gradient);
        return value;
    }

    private boolean solveForCapacity(double finalDepletion) {
        DoubleUnaryOperator excess = logCapacity -> {
            x[ParameterIndex.CAPACITY] = logCapacity;
            return (path.project(x) ? Elementary.exp(path.last()) : 0) - finalDepletion;
        };
        double lower = bounds.lower(ParameterIndex.CAPACITY);
        double upper = bounds.upper(ParameterIndex.CAPACITY);
        if (!(excess.applyAsDouble(lower) < 0 && excess.applyAsDouble(upper) > 0)) {
            return false;
        }
        x[ParameterIndex.CAPACITY] =
                new BrentSolver(1e-16, 1e-16, 0).solve(MOST_EVALUATIONS, excess::applyAsDouble, lower, upper);
        return path.project(x);
    }

    /** Turns derivatives in the model's parameters into derivatives in this objective's. */
    private void chain(double[] slopes) {
        double byCapacity = slopes[ParameterIndex.CAPACITY];
        slopes[ParameterIndex.CAPACITY] = 0;
        Vectors.addScaled(slopes, byCapacity, capacitySlopes, slopes.length);
    }

    @Override
    public void addCurvature(double[][] halfHessian) {
        double[][] inner = new double[x.length][x.length];
        likelihood.addCurvature(inner);
        Arrays.stream(inner).forEach(this::chain);
        for (int column = 0; column < x.length; column++) {
            int p = column;
            double[] slopes = Arrays.stream(inner).mapToDouble(row -> row[p]).toArray();
            chain(slopes);
            Vectors.addScaled(halfHessian[column], 1, slopes, slopes.length);
        }
    }
}
