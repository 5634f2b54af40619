package org.otolith.core.laplace;

import java.util.List;
import org.otolith.core.numeric.Interruption;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Minimum;

/**
 * Minimises the Laplace approximation over its parameters. The curvature is the average information while the steps are long,
 * and is then improved by BFGS updates. Each search for the mode starts from û + (dû/dθ) Δθ, and is only as tight as the
 * distance from the minimum calls for.
 */
public final class OuterSearch {

    /** The search has converged when no free parameter's derivative is larger. */
    public static final double TOLERANCE = 1e-4;

    private static final int MOST_STEPS = 300;
    private static final int MOST_SHORTENINGS = 12;
    /** A mode that takes more steps than this is far off, and may be another one, so the parameters move less instead. */
    private static final int MOST_MODE_STEPS = 20;

    private static final double LONGEST_STEP = 0.85;
    /** After a step shorter than this, the curvature is updated and not found anew. */
    private static final double SHORT_STEP = 0.15;

    private static final double LOOSE = 0.2;

    private final Laplace laplace;
    private final Limits[] limits;
    private final int size;
    private final double[] theta;
    private final double[] gradient;
    private final double[] step;
    private final double[] trial;
    private final double[] pushed;
    private final boolean[] held;
    private final double[][] curvature;
    private final double[][] damped;
    private final DenseCholesky factor;
    private final double[] mode;
    private final double[] modeChange;
    private final double[][] scratch;
    private double value;
    /** Once a step has failed, every mode is found tightly, in case a rough one misled. */
    private boolean careful;

    private OuterSearch(Laplace laplace, List<Limits> limits, double[] theta) {
        this.laplace = laplace;
        this.limits = limits.toArray(new Limits[0]);
        this.theta = theta;
        size = theta.length;
        gradient = new double[size];
        step = new double[size];
        trial = new double[size];
        pushed = new double[size];
        held = new boolean[size];
        curvature = new double[size][size];
        damped = new double[size][size];
        factor = new DenseCholesky(size);
        mode = new double[laplace.work().u.length];
        modeChange = new double[mode.length];
        scratch = new double[size][mode.length];
    }

    /** Moves {@code theta} to the minimum, where the approximation is left evaluated. */
    public static Minimum minimise(Laplace laplace, List<Limits> limits, double[] theta) {
        return new OuterSearch(laplace, limits, theta).run();
    }

    private Minimum run() {
        for (int k = 0; k < size; k++) {
            theta[k] = limits[k].clamp(theta[k]);
        }
        value = laplace.evaluate(theta, LOOSE);
        if (Double.isNaN(value)) {
            return new Minimum(Minimum.Outcome.INFEASIBLE_START, value, value, laplace.evaluations());
        }
        boolean renew = true;
        double tolerance = LOOSE;
        for (int count = 0; count < MOST_STEPS; count++) {
            Interruption.check();
            double largest = takeGradient();
            if (largest <= TOLERANCE && tolerance <= 10 * Laplace.TIGHT) {
                return end(Minimum.Outcome.CONVERGED);
            }
            if (renew) {
                findCurvature();
            }
            findStep();
            tolerance = careful ? Laplace.TIGHT : Math.max(Laplace.TIGHT, Math.min(LOOSE, 1e-3 * largest));
            if (advance(tolerance)) {
                renew = Vectors.largestMagnitude(step) > SHORT_STEP;
                update();
            } else if (!retreat() || (renew && careful)) {
                return end(Minimum.Outcome.NO_PROGRESS);
            } else {
                renew = true;
                careful = true;
            }
        }
        return end(Minimum.Outcome.TOO_MANY_EVALUATIONS);
    }

    private Minimum end(Minimum.Outcome outcome) {
        return new Minimum(outcome, value, takeGradient(), laplace.evaluations());
    }

    /** Returns the largest derivative among the parameters that are free to follow theirs. */
    private double takeGradient() {
        double largest = 0;
        for (int k = 0; k < size; k++) {
            gradient[k] = laplace.gradient()[k];
            held[k] = limits[k].blocks(theta[k], gradient[k]);
            largest = held[k] ? largest : Math.max(largest, Math.abs(gradient[k]));
        }
        return largest;
    }

    /**
     * A variance's information vanishes as the variance does, and a step by it alone would be boundless. With the size of the
     * derivative added, the step in the logarithm is bounded, and is nearly exact for a sample's variance.
     */
    private void findCurvature() {
        laplace.information(curvature, scratch);
        for (int k = 0; k < size; k++) {
            pushed[k] = limits[k].ofCovariance() ? Math.sqrt(0.5) : 1;
            for (int l = 0; l <= k; l++) {
                curvature[k][l] *= pushed[k] * pushed[l];
                curvature[l][k] = curvature[k][l];
            }
            curvature[k][k] = Math.abs(curvature[k][k]) + 1e-8;
            curvature[k][k] += limits[k].ofCovariance() ? 0.6 * Math.abs(gradient[k]) : 0;
        }
        for (double ridge = 1e-4; factor.factor(curvature, held, 0) >= 0 && ridge < 1e4; ridge *= 4) {
            for (int k = 0; k < size; k++) {
                curvature[k][k] *= 1 + ridge;
            }
        }
    }

    /** Newton's step, damped until it is short enough, with no parameter pushed against a limit that it is on. */
    private void findStep() {
        double damping = 0;
        for (int count = 0; count < 60; count++) {
            for (int k = 0; k < size; k++) {
                System.arraycopy(curvature[k], 0, damped[k], 0, size);
                damped[k][k] += damping;
                step[k] = -gradient[k];
            }
            boolean positive = factor.factor(damped, held, 0) < 0;
            factor.solve(step);
            if (!positive || !(Vectors.largestMagnitude(step) <= LONGEST_STEP)) {
                damping = Math.max(4 * damping, 1e-3 * Vectors.largestMagnitude(gradient));
            } else if (!holdBlocked()) {
                return;
            }
        }
    }

    private boolean holdBlocked() {
        boolean found = false;
        for (int k = 0; k < size; k++) {
            if (!held[k] && limits[k].blocks(theta[k], -step[k])) {
                held[k] = true;
                found = true;
            }
        }
        return found;
    }

    /** Takes the step, shortened until the value falls, and leaves in {@link #step} what was taken. */
    private boolean advance(double tolerance) {
        double longest = 1;
        for (int k = 0; k < size; k++) {
            double room = limits[k].clamp(theta[k] + step[k]) - theta[k];
            longest = Math.abs(room) < 0.999 * Math.abs(step[k]) ? Math.min(longest, room / step[k]) : longest;
        }
        laplace.saveMode(mode);
        laplace.modeChange(step, modeChange);
        double slope = Vectors.dot(gradient, step, size);
        double share = longest < 1 ? longest * (1 + 1e-9) : 1;
        for (int count = 0; count < MOST_SHORTENINGS; count++) {
            for (int k = 0; k < size; k++) {
                trial[k] = limits[k].clamp(theta[k] + share * step[k]);
            }
            laplace.startAt(mode, share, modeChange);
            double rise = laplace.evaluate(trial, tolerance, careful ? 5 * MOST_MODE_STEPS : MOST_MODE_STEPS) - value;
            if (isProgress(rise, share * slope, share * Vectors.dot(laplace.gradient(), step, size))) {
                for (int k = 0; k < size; k++) {
                    step[k] = trial[k] - theta[k];
                    theta[k] = trial[k];
                }
                value = laplace.value();
                return true;
            }
            double best = -0.5 * share * slope / (rise - share * slope);
            share *= best > 0.1 ? Math.min(best, 0.5) : 0.25;
        }
        return false;
    }

    /** Near the minimum the fall in value is lost in rounding, and is judged by the slopes at the two ends of the step. */
    private static boolean isProgress(double rise, double slopeBefore, double slopeAfter) {
        return rise <= 1e-4 * slopeBefore || (rise < 1e-5 && slopeAfter < -0.9 * slopeBefore);
    }

    private boolean retreat() {
        laplace.startAt(mode, 0, modeChange);
        value = laplace.evaluate(theta, Laplace.TIGHT);
        return !Double.isNaN(value);
    }

    /** The BFGS update, with Powell's damping to keep the curvature positive. */
    private void update() {
        for (int k = 0; k < size; k++) {
            pushed[k] = Vectors.dot(curvature[k], step, size);
            trial[k] = laplace.gradient()[k] - gradient[k];
        }
        double expected = Vectors.dot(pushed, step, size);
        double found = Vectors.dot(trial, step, size);
        if (!(expected > 0)) {
            return;
        }
        if (found < 0.2 * expected) {
            double share = 0.8 * expected / (expected - found);
            for (int k = 0; k < size; k++) {
                trial[k] = share * trial[k] + (1 - share) * pushed[k];
            }
            found = 0.2 * expected;
        }
        for (int k = 0; k < size; k++) {
            Vectors.addScaled(curvature[k], trial[k] / found, trial, size);
            Vectors.addScaled(curvature[k], -pushed[k] / expected, pushed, size);
        }
    }
}
