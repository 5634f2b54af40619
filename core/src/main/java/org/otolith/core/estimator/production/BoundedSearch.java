package org.otolith.core.estimator.production;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.otolith.core.estimator.production.model.Bounds;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.optimise.Objective;

/**
 * Presents a likelihood to {@link Minimiser}, which knows lower bounds alone. Fixed parameters are hidden from it, and one
 * with two bounds is written x = middle + half × sin(z / half), which makes a minimum on a bound an ordinary one in z.
 */
final class BoundedSearch implements Objective {

    /** The search could not leave a bound that it started on, where dx/dz is 0. */
    private static final double MOST_STARTING_SINE = 0.995;
    /** The minimiser's tolerance is relative, and a log likelihood may be near 0. So it sees values that fall from this. */
    private static final double FIRST_VALUE = -100;

    /** Most searches end within this many evaluations. */
    private static final int PATIENCE = 25;

    private static final double RIDGE_FOR_EACH_EVALUATION = 0.01;

    private final Objective likelihood;
    private final Bounds bounds;
    private final int[] free;
    private final double[] x;
    private final double[] gradient;
    private final double[][] curvature;
    private final double[] slopes;
    private final double[] bends;
    private int evaluations;
    private double value;
    private double offset = Double.NaN;

    private BoundedSearch(Objective likelihood, double[] x, Bounds bounds) {
        this.likelihood = likelihood;
        this.bounds = bounds;
        this.x = x;
        free = IntStream.range(0, x.length).filter(bounds::isFree).toArray();
        gradient = new double[x.length];
        curvature = new double[x.length][x.length];
        slopes = new double[free.length];
        bends = new double[free.length];
    }

    /** Moves {@code x} to the minimum within the bounds, and leaves the likelihood evaluated there. */
    static Minimum minimise(Objective likelihood, double[] x, Bounds bounds) {
        Arrays.setAll(x, slot -> bounds.clamp(slot, x[slot]));
        return new BoundedSearch(likelihood, x, bounds).search();
    }

    private Minimum search() {
        double[] z = new double[free.length];
        double[] lower = new double[free.length];
        for (int i = 0; i < free.length; i++) {
            int slot = free[i];
            double half = halfWidth(slot);
            if (Double.isFinite(half)) {
                double sine = (x[slot] - bounds.lower(slot)) / half - 1;
                z[i] = half * StrictMath.asin(Math.max(-MOST_STARTING_SINE, Math.min(MOST_STARTING_SINE, sine)));
                lower[i] = Double.NEGATIVE_INFINITY;
            } else {
                z[i] = x[slot];
                lower[i] = bounds.lower(slot);
            }
        }
        Minimum minimum = Minimiser.minimise(this, z, lower);
        double steepest = Arrays.stream(free)
                .filter(slot -> !bounds.touches(slot, x))
                .mapToDouble(slot -> Math.abs(gradient[slot]))
                .max()
                .orElse(0);
        return new Minimum(minimum.outcome(), value, steepest, minimum.evaluations());
    }

    private double halfWidth(int slot) {
        return (bounds.upper(slot) - bounds.lower(slot)) / 2;
    }

    @Override
    public double evaluate(double[] z, double[] zGradient) {
        for (int i = 0; i < free.length; i++) {
            double half = halfWidth(free[i]);
            if (Double.isFinite(half)) {
                double sine = FastMath.sin(z[i] / half);
                x[free[i]] = bounds.lower(free[i]) + half * (1 + sine);
                slopes[i] = FastMath.cos(z[i] / half);
                bends[i] = -sine / half;
            } else {
                x[free[i]] = z[i];
                slopes[i] = 1;
            }
        }
        evaluations++;
        value = likelihood.evaluate(x, gradient);
        if (!Double.isFinite(value)) {
            value = Double.POSITIVE_INFINITY;
            return value;
        }
        if (Double.isNaN(offset)) {
            offset = FIRST_VALUE - value;
        }
        Arrays.setAll(zGradient, i -> gradient[free[i]] * slopes[i]);
        return value + offset;
    }

    /**
     * The diagonal gains the size of two second-order terms: that of the sine, and that of the log scale. Without the
     * second, the information on a small sigma vanishes faster than its gradient does, and steps grow wild.
     *
     * <p>Along a nearly flat valley the information can still be a small part of the true curvature, and then every step
     * overshoots. So a search that drags on gets a ridge as well, which grows to 1.
     */
    @Override
    public void addCurvature(double[][] halfHessian) {
        for (double[] row : curvature) {
            Arrays.fill(row, 0);
        }
        likelihood.addCurvature(curvature);
        double ridge = Math.min(1, RIDGE_FOR_EACH_EVALUATION * Math.max(0, evaluations - PATIENCE));
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j < free.length; j++) {
                halfHessian[i][j] += slopes[i] * slopes[j] * curvature[free[i]][free[j]];
            }
            double steepness = Math.abs(gradient[free[i]]);
            halfHessian[i][i] += (steepness * Math.abs(bends[i]) + (steepness + ridge) * slopes[i] * slopes[i]) / 2;
        }
    }
}
