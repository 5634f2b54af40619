package org.otolith.core.laplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.numeric.Vectors;

/**
 * The Laplace approximation L(θ) = g(û, θ) + ½ ln det H − ½ dim(u) ln 2π, where û minimises g, and its exact gradient.
 *
 * <p>With Φ = g + ½ ln det H and z = H⁻¹ ∂Φ/∂u, the gradient is ∂Φ/∂θ − zᵀ ∂²g/∂u∂θ. The derivatives of ln det H need only
 * those entries of Σ at which H is not zero, so all of it costs a few factorisations, however many parameters there are. Value
 * and gradient are corrected for the step that the search for û left untaken. Nothing is allocated after construction.
 */
public final class Laplace {

    /** A tolerance for the mode at which the value and gradient are good to about eight places. */
    public static final double TIGHT = 1e-7;

    private static final int MOST_STEPS = 400;

    private final InnerSearch inner;
    private final Workspace work;
    private final int states;
    private final int parameters;
    private final double[] gradient;
    private final double[] solved;
    /** Each parameter's mixed derivatives are zero before this state. */
    private final int[] firstMixed;

    private double value;
    private int evaluations;

    /** The search for the mode starts at {@code start}, and after that where it last ended. */
    public Laplace(Model model, double[] start) {
        inner = new InnerSearch(model);
        work = inner.work;
        states = model.states();
        parameters = model.parameters();
        gradient = new double[parameters];
        solved = new double[work.u.length];
        firstMixed = new int[parameters];
        System.arraycopy(start, 0, work.u, 0, states);
    }

    /** g at the present states, which are not moved. */
    public double joint(double[] theta) {
        inner.moveTo(theta);
        inner.evaluate();
        return inner.value - work.uncounted;
    }

    /** Returns L, or NaN if no mode was found. The other methods describe the point of the last call. */
    public double evaluate(double[] theta, double tolerance) {
        return evaluate(theta, tolerance, MOST_STEPS);
    }

    double evaluate(double[] theta, double tolerance, int mostSteps) {
        evaluations++;
        inner.moveTo(theta);
        value = Double.NaN;
        if (inner.run(tolerance, mostSteps)) {
            differentiate();
        }
        return value;
    }

    /**
     * Terms that say of the last so many states, numbered again from 0, what g does once the others are integrated out. With H =
     * L Lᵀ at the present states u₀, g is nearly a constant plus ½ |Lᵀ (u − u₀) + L⁻¹ ∇g|², whose last rows hold only those.
     */
    public List<Term> marginal(double[] theta, int count) {
        inner.moveTo(theta);
        inner.evaluate();
        inner.factorHere();
        System.arraycopy(work.gradient, 0, solved, 0, solved.length);
        inner.factor.solveLower(solved, 0);
        int first = states - count;
        List<Term> terms = new ArrayList<>();
        for (int i = first; i < states; i++) {
            Sum.Builder row = Sum.of(solved[i]);
            inner.factor.visitColumn(
                    i, (entry, j) -> row.state(entry, j - first).plus(-entry * work.u[j]));
            terms.add(Term.normal(row.build(), -1));
        }
        return terms;
    }

    private void differentiate() {
        int size = solved.length;
        inner.factor.invert();
        Arrays.fill(work.byState, 0);
        Arrays.fill(work.byParameter, 0);
        for (Term term : inner.terms) {
            term.reverse(work);
        }
        for (Covariance covariance : inner.covariances) {
            covariance.reverse(work);
        }
        findMixed(false);
        System.arraycopy(work.byState, 0, solved, 0, size);
        inner.factor.solve(solved);
        for (int k = 0; k < parameters; k++) {
            gradient[k] = work.byParameter[k] - Vectors.dot(work.mixed[k], solved, size);
        }
        double untaken =
                Vectors.dot(work.byState, inner.step, size) - 0.5 * Vectors.dot(work.gradient, inner.step, size);
        value = inner.value - work.uncounted + 0.5 * logDeterminant() - states * Term.HALF_LOG_TWO_PI + untaken;
    }

    private void findMixed(boolean withInformation) {
        for (double[] row : work.mixed) {
            Arrays.fill(row, 0);
        }
        for (Term term : inner.terms) {
            term.addMixed(work, withInformation);
        }
    }

    /** Whether any term depends on a parameter. */
    public boolean uses(int parameter) {
        return work.used[parameter];
    }

    public double value() {
        return value;
    }

    /** dL/dθ, in an array that the next evaluation overwrites. */
    public double[] gradient() {
        return gradient;
    }

    public double logDeterminant() {
        return inner.factor.logDeterminant();
    }

    public int evaluations() {
        return evaluations;
    }

    /** A copy of û. */
    public double[] mode() {
        return Arrays.copyOf(work.u, states);
    }

    Workspace work() {
        return work;
    }

    SkylineFactor factor() {
        return inner.factor;
    }

    /** Fills {@code origin} with the best guess at û, from which the search can be started again. */
    void saveMode(double[] origin) {
        for (int i = 0; i < origin.length; i++) {
            origin[i] = work.u[i] + inner.step[i];
        }
    }

    /** Starts the next search for the mode at origin + share · change. */
    void startAt(double[] origin, double share, double[] change) {
        for (int i = 0; i < origin.length; i++) {
            work.u[i] = origin[i] + share * change[i];
        }
    }

    /** Fills {@code change} with (dû/dθ) · step = −H⁻¹ (∂²g/∂u∂θ) · step. */
    void modeChange(double[] step, double[] change) {
        Arrays.fill(change, 0);
        for (int k = 0; k < parameters; k++) {
            if (step[k] != 0) {
                Vectors.addScaled(change, -step[k], work.mixed[k], change.length);
            }
        }
        inner.factor.solve(change);
    }

    /**
     * An approximation to the Hessian of L, for less than an evaluation costs. In a linear model it is exact for parameters of
     * the mean, and for those of the covariance it is twice the average of the observed and the expected information.
     *
     * @param scratch a row for each parameter, as long as the states
     */
    void information(double[][] matrix, double[][] scratch) {
        int size = solved.length;
        for (double[] row : work.information) {
            Arrays.fill(row, 0);
        }
        findMixed(true);
        for (int k = 0; k < parameters; k++) {
            System.arraycopy(work.mixed[k], 0, scratch[k], 0, size);
            int first = 0;
            while (first < size && scratch[k][first] == 0) {
                first++;
            }
            firstMixed[k] = first / Skyline.PANEL * Skyline.PANEL;
            inner.factor.solveLower(scratch[k], firstMixed[k]);
            for (int l = 0; l <= k; l++) {
                matrix[k][l] =
                        work.information[k][l] - dot(scratch[k], scratch[l], Math.max(firstMixed[k], firstMixed[l]));
                matrix[l][k] = matrix[k][l];
            }
        }
    }

    private static double dot(double[] a, double[] b, int from) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int i = from; i < a.length - 3; i += Skyline.PANEL) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
