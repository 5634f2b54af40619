package org.otolith.core.laplace;

/**
 * A smooth function e(u, θ) of a few states and parameters. It keeps the results of its last evaluation, so it belongs to one
 * thread.
 *
 * <p>The Laplace approximation depends on e through three things: its value, its slope ∇e, and its drift ½ tr(Σ ∇²e), by which
 * its mean exceeds its value. {@link #reverse} carries derivatives by these three back to the states and parameters, which
 * gives the third derivatives that the exact gradient needs without storing any.
 */
public abstract class Expression {

    /** Both ascending. */
    final int[] states;

    final int[] parameters;

    double value;
    /** These three have an entry for each of {@link #states}. */
    final double[] slope;

    final double[] slopeChange;
    final double[] bySlope;

    Expression(int[] states, int[] parameters) {
        this.states = states;
        this.parameters = parameters;
        slope = new double[states.length];
        slopeChange = new double[states.length];
        bySlope = new double[states.length];
    }

    /** The value at a point to which its {@link Curve}s have been moved. */
    public final double valueAt(double[] u, double[] theta) {
        evaluate(u, theta);
        return value;
    }

    /** The change in the value, to first order, for a change in the states from where it was last evaluated. */
    public final double change(double[] stateChange) {
        double sum = 0;
        for (int i = 0; i < states.length; i++) {
            sum += slope[i] * stateChange[states[i]];
        }
        return sum;
    }

    final void addSlope(double weight, double[] target) {
        for (int i = 0; i < states.length; i++) {
            target[states[i]] += weight * slope[i];
        }
    }

    /** Notes the parameters that a residual uses. */
    void attach(Workspace work) {
        work.use(parameters, false);
    }

    /** Finds the value and the slope. */
    abstract void evaluate(double[] u, double[] theta);

    /** Adds weight · ∇²e. */
    abstract void addCurvature(double weight, Skyline hessian);

    abstract double drift(Skyline covariance);

    /** Follows {@link #drift}. The caller has put the derivatives by the slope in {@link #bySlope}. */
    abstract void reverse(double byValue, double byDrift, Workspace work);

    /** Returns the value's derivative in a parameter, and leaves that of the slope in {@link #slopeChange}. */
    abstract double tangent(int parameter);
}
