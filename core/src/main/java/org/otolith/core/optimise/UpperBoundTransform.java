package org.otolith.core.optimise;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * How {@link Minimiser} treats upper bounds: by a change of variables from x to z that leaves lower ones alone.
 *
 * <p>A fixed parameter has no z. One with two bounds is x = middle + half × sin(z / half), which makes a minimum on either an
 * ordinary one in z. One with an upper bound alone is x = −z, and any other is x = z.
 */
final class UpperBoundTransform implements Objective {

    /** The search could not leave a bound that it started on, where dx/dz is 0. */
    private static final double MOST_STARTING_SINE = 0.995;
    /** The search's tolerance is relative, and a log likelihood may be near 0. So it sees values that fall from this. */
    private static final double FIRST_VALUE = -100;

    /** Most searches end within this many evaluations. */
    private static final int PATIENCE = 25;

    private static final double RIDGE_FOR_EACH_EVALUATION = 0.01;

    private final Objective objective;
    private final Bounds bounds;
    private final int[] free;
    private final double[] x;
    private final double[] gradient;
    private final double[][] curvature;

    /** dx/dz and d²x/dz². */
    private final double[] slopes;

    private final double[] bends;
    private int evaluations;
    private double value;
    private double offset = Double.NaN;

    UpperBoundTransform(Objective objective, double[] x, Bounds bounds) {
        this.objective = objective;
        this.bounds = bounds;
        this.x = x;
        free = bounds.free();
        gradient = new double[x.length];
        curvature = new double[x.length][x.length];
        slopes = new double[free.length];
        bends = new double[free.length];
    }

    /** Moves {@code x} to the minimum within the bounds, and leaves the objective evaluated there. */
    Minimum search() {
        Arrays.setAll(x, slot -> bounds.clamp(slot, x[slot]));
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
                boolean mirrored = Double.isFinite(bounds.upper(slot));
                slopes[i] = mirrored ? -1 : 1;
                z[i] = slopes[i] * x[slot];
                lower[i] = mirrored ? -bounds.upper(slot) : bounds.lower(slot);
            }
        }
        Minimum minimum = Minimiser.minimise(this, z, Bounds.above(lower));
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
                x[free[i]] = slopes[i] * z[i];
            }
        }
        evaluations++;
        value = objective.evaluate(x, gradient);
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
        objective.addCurvature(curvature);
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
