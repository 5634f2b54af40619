package org.otolith.core.laplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;

/**
 * Finds the mode of g in the states by Newton's method. A factor of H is used again, even one from other parameters, for as
 * long as its steps shrink quickly. Where H is not positive definite, the Gauss-Newton matrix or a damped H takes its place.
 */
final class InnerSearch {

    private static final int MOST_HALVINGS = 25;
    /** A step with an old factor costs under half of one with a new factor, and must be shorter than this share of the last. */
    private static final double QUICK = 0.15;

    /** Nor is an old factor used for a first step longer than this. */
    private static final double FAR = 0.3;

    private static final double LONGEST_STEP = 3;
    private static final double ROUNDING_STEP = 1e-12;
    /** The ratio of gradient to step where no variance is tiny. */
    private static final double USUAL_PRECISION = 300;

    private static final double LEAST_RIDGE = 1e-5;
    private static final double MOST_RIDGE = 1e4;
    /** A step by which g falls less than this has crawled. */
    private static final double CRAWL = 0.5;

    final Workspace work;
    final SkylineFactor factor;
    final Term[] terms;
    final Covariance[] covariances;
    /** What Newton's method would still add to the states. */
    final double[] step;

    /** g at the states in the workspace. */
    double value;

    private final Curve[] curves;
    private final int size;
    private final double[] origin;
    private final double[] correction;
    private boolean hasFactor;
    private double ridge;

    InnerSearch(Model model) {
        int[] reach = new int[model.states()];
        Arrays.setAll(reach, i -> i - i % model.block());
        terms = model.terms().toArray(new Term[0]);
        curves = model.curves().toArray(new Curve[0]);
        for (Term term : terms) {
            term.reach(reach);
        }
        work = new Workspace(new Skyline(reach), model.parameters());
        factor = new SkylineFactor(work.matrix);
        List<Covariance> found = new ArrayList<>();
        for (Term term : terms) {
            term.attach(work, found);
        }
        covariances = found.toArray(new Covariance[0]);
        size = work.matrix.size;
        step = new double[size];
        origin = new double[size];
        correction = new double[size];
    }

    void moveTo(double[] theta) {
        System.arraycopy(theta, 0, work.theta, 0, work.none);
        for (int k = 0; k < work.theta.length; k++) {
            work.precision[k] = Elementary.exp(-2 * work.theta[k]);
        }
        for (Covariance covariance : covariances) {
            covariance.moveTo(theta);
        }
    }

    void evaluate() {
        for (Curve curve : curves) {
            curve.move(work.u);
        }
        Arrays.fill(work.gradient, 0);
        work.uncounted = 0;
        double sum = 0;
        for (Term term : terms) {
            sum += term.evaluate(work);
        }
        value = sum;
    }

    /**
     * Moves the states until no element of the remaining step exceeds the tolerance. On success the factor is that of the exact
     * H at those states.
     */
    boolean run(double tolerance, int mostSteps) {
        evaluate();
        double reach = FAR;
        double before = Double.POSITIVE_INFINITY;
        for (int count = 0; count < mostSteps && Double.isFinite(value); count++) {
            double length = hasFactor ? findStep(step) : 0;
            boolean fresh = isSettled(length, tolerance) || length > reach;
            if (fresh) {
                boolean exact = factor(true, 0);
                if (!exact && !factorSafely(before - value < CRAWL)) {
                    return false;
                }
                length = findStep(step);
                if (exact && isSettled(length, tolerance)) {
                    return true;
                }
            }
            before = value;
            boolean moved = advance(Math.min(1, LONGEST_STEP / length), fresh ? MOST_HALVINGS : 0);
            if (fresh && !moved) {
                return false;
            }
            reach = moved ? QUICK * length : 0;
        }
        return false;
    }

    /** H depends on the gradient that is left, and with a tiny variance even a short step leaves a large one. */
    private boolean isSettled(double length, double tolerance) {
        return length <= ROUNDING_STEP
                || (length <= tolerance && Vectors.largestMagnitude(work.gradient) <= USUAL_PRECISION * tolerance);
    }

    private double findStep(double[] target) {
        for (int i = 0; i < size; i++) {
            target[i] = -work.gradient[i];
        }
        factor.solve(target);
        return Vectors.largestMagnitude(target);
    }

    private boolean factor(boolean exact, double added) {
        Skyline hessian = work.matrix;
        hessian.clear();
        for (Term term : terms) {
            term.addHessian(hessian, exact);
        }
        for (int i = 0; added > 0 && i < size; i++) {
            hessian.values[hessian.base[i] + i] += added;
        }
        hasFactor = factor.factor();
        return hasFactor;
    }

    /** Factors H at the states last evaluated, or something like it that is positive definite. */
    boolean factorHere() {
        return factor(true, 0) || factorSafely(false);
    }

    /** Gauss-Newton steps crawl along a ridge or over a plateau, where H with a larger diagonal does better. */
    private boolean factorSafely(boolean crawling) {
        for (ridge = Math.max(LEAST_RIDGE, ridge / 4); crawling && ridge < MOST_RIDGE; ridge *= 4) {
            if (factor(true, ridge)) {
                return true;
            }
        }
        return factor(false, 1e-6) || factor(false, 1e-2);
    }

    /**
     * Takes that share of the step, or less, so that g falls; or stays and returns false. A small variance makes a narrow and
     * curved valley, which a good step leaves, so a second step is tried before the first is shortened.
     */
    private boolean advance(double share, int halvings) {
        System.arraycopy(work.u, 0, origin, 0, size);
        double enough = value + 1e-12 * (Math.abs(value) + size);
        double part = share;
        for (int count = 0; count <= halvings; count++) {
            for (int i = 0; i < size; i++) {
                work.u[i] = origin[i] + part * step[i];
            }
            evaluate();
            if (value > enough && halvings > 0 && findStep(correction) < LONGEST_STEP) {
                Vectors.addScaled(work.u, 1, correction, size);
                evaluate();
            }
            if (value <= enough) {
                return true;
            }
            part /= 2;
        }
        System.arraycopy(origin, 0, work.u, 0, size);
        evaluate();
        return false;
    }
}
