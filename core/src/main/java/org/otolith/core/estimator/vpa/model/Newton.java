package org.otolith.core.estimator.vpa.model;

import java.util.function.DoubleUnaryOperator;

/** Newton's method for the smooth, monotone equations of a VPA, whose unknowns are logarithms and whose starts are near. */
public final class Newton {

    /** Convergence is quadratic, so after a step this small the error is at the level of rounding. */
    private static final double LAST_STEP = 1e-8;

    private static final double LONGEST_STEP = 2;
    private static final int MOST_STEPS = 100;

    private Newton() {}

    /** The root of g, given the function g / g′. */
    public static double root(DoubleUnaryOperator valueOverSlope, double start) {
        double x = start;
        double step = 1;
        for (int steps = 0; steps < MOST_STEPS && Math.abs(step) > LAST_STEP; steps++) {
            step = Math.max(-LONGEST_STEP, Math.min(valueOverSlope.applyAsDouble(x), LONGEST_STEP));
            x -= step;
        }
        return x;
    }
}
