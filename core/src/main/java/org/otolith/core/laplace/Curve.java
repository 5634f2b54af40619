package org.otolith.core.laplace;

import org.otolith.core.numeric.IndexSets;

/** A function of one state that many expressions may share. It is moved once for each point, before they are evaluated. */
public abstract class Curve extends Expression {

    final int state;
    double first;
    double second;
    double third;

    protected Curve(int state) {
        super(new int[] {state}, IndexSets.NONE);
        this.state = state;
    }

    /** Zero everywhere: what stands in a place for a curve that is not needed. */
    static Curve flat(int state) {
        return new Curve(state) {
            @Override
            protected void moveTo(double x) {
                set(0, 0, 0, 0);
            }
        };
    }

    public final int state() {
        return state;
    }

    public final double value() {
        return value;
    }

    public final void move(double[] u) {
        moveTo(u[state]);
    }

    /** Must call {@link #set}. It may read the curves that come before it in the model's list. */
    protected abstract void moveTo(double x);

    /** The value and the first three derivatives. */
    protected final void set(double height, double d1, double d2, double d3) {
        value = height;
        first = d1;
        second = d2;
        third = d3;
    }

    @Override
    final void evaluate(double[] u, double[] theta) {
        slope[0] = first;
    }

    @Override
    final void addCurvature(double weight, Skyline hessian) {
        hessian.values[hessian.base[state] + state] += weight * second;
    }

    @Override
    final double drift(Skyline covariance) {
        return 0.5 * second * covariance.values[covariance.base[state] + state];
    }

    @Override
    final void reverse(double byValue, double byDrift, Workspace work) {
        double variance = work.matrix.values[work.matrix.base[state] + state];
        work.byState[state] += byValue * first + bySlope[0] * second + byDrift * 0.5 * third * variance;
    }

    @Override
    final double tangent(int parameter) {
        return 0;
    }
}
