package org.otolith.core.laplace;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.otolith.core.numeric.Vectors;

/**
 * The normal approximation to parameters and states at a minimum. The covariance V of θ is the inverse Hessian of L, which {@link OuterHessian}
 * finds. A function h of the states has the variance ∇hᵀ Σ ∇h + dᵀ V d, where d =
 * (dû/dθ)ᵀ ∇h.
 */
public final class Uncertainty {

    private final Laplace laplace;
    private final double[] theta;
    private final int size;
    private final boolean[] held;
    private final double[][] modeChanges;
    private final DenseCholesky factor;
    private final boolean definite;

    /** The approximation must have been evaluated last at {@code theta}, and is again on return. */
    public Uncertainty(Laplace laplace, List<Limits> limits, double[] theta) {
        this.laplace = laplace;
        this.theta = theta.clone();
        size = theta.length;
        held = new boolean[size];
        modeChanges = new double[size][laplace.work().u.length];
        for (int k = 0; k < size; k++) {
            held[k] = theta[k] <= limits.get(k).lower()
                    || theta[k] >= limits.get(k).upper();
            double[] unit = new double[size];
            unit[k] = 1;
            laplace.modeChange(unit, modeChanges[k]);
        }
        double[][] hessian = new OuterHessian(laplace, this.theta, held, modeChanges).find();
        factor = new DenseCholesky(size);
        definite = factor.factorUnlessFlat(hessian, held) && !Double.isNaN(laplace.value());
    }

    /** Whether the Hessian is positive definite in the parameters that are not held. If not, nothing else here has meaning. */
    public boolean isDefinite() {
        return definite;
    }

    /** Whether a parameter is taken as known: it is fixed, or on a limit, or L is flat in it. */
    public boolean isHeld(int parameter) {
        return held[parameter];
    }

    public double standardError(int parameter) {
        double[] unit = new double[size];
        unit[parameter] = 1;
        factor.solveLower(unit);
        return Math.sqrt(Vectors.dot(unit, unit, size));
    }

    /** The standard errors of expressions, each of the states of one block and of those curves. */
    public double[] standardErrors(List<Expression> expressions, List<Curve> curves) {
        Workspace work = laplace.work();
        curves.forEach(curve -> curve.move(work.u));
        double[] errors = new double[expressions.size()];
        double[] through = new double[size];
        for (int i = 0; i < errors.length; i++) {
            Expression h = expressions.get(i);
            h.evaluate(work.u, theta);
            for (int k = 0; k < size; k++) {
                through[k] = h.change(modeChanges[k]);
            }
            factor.solveLower(through);
            errors[i] = Math.sqrt(
                    work.matrix.quadratic(h.states, h.slope, h.bySlope) + Vectors.dot(through, through, size));
        }
        return errors;
    }

    /** Parameters and states that were drawn together. */
    public static final class Draw {

        private final double[] parameters;
        private final double[] states;

        private Draw(double[] parameters, double[] states) {
            this.parameters = parameters;
            this.states = states;
        }

        public double[] parameters() {
            return parameters;
        }

        public double[] states() {
            return states;
        }
    }

    /** Draws θ from N(θ̂, V), and then u from N(û + (dû/dθ)(θ − θ̂), Σ). It changes nothing, so any thread may. */
    public Draw draw(DoubleSupplier normal) {
        double[] parameters = new double[size];
        Arrays.setAll(parameters, k -> normal.getAsDouble());
        factor.solveUpper(parameters);
        double[] states = new double[laplace.work().u.length];
        Arrays.setAll(states, i -> normal.getAsDouble());
        laplace.factor().solveUpper(states);
        for (int k = 0; k < size; k++) {
            Vectors.addScaled(states, parameters[k], modeChanges[k], states.length);
        }
        Vectors.addScaled(states, 1, laplace.work().u, states.length);
        Vectors.addScaled(parameters, 1, theta, size);
        return new Draw(parameters, states);
    }

    /** The values of some expressions at a draw, to first order about the estimate, so that they too are jointly normal. */
    public double[] linearised(List<Expression> expressions, Draw draw) {
        double[] mode = laplace.work().u;
        double[] change = draw.states.clone();
        Vectors.addScaled(change, -1, mode, change.length);
        double[] values = new double[expressions.size()];
        for (int i = 0; i < values.length; i++) {
            Expression one = expressions.get(i);
            values[i] = one.valueAt(mode, theta) + one.change(change);
            for (int k : one.parameters) {
                values[i] += one.tangent(k) * (draw.parameters[k] - theta[k]);
            }
        }
        return values;
    }
}
