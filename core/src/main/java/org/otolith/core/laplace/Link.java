package org.otolith.core.laplace;

import org.otolith.core.numeric.IndexSets;

/** A function φ(s, θ) of another expression s and of some parameters. */
public final class Link extends Expression {

    /** Where the derivatives in the first parameter begin. */
    public static final int OWN = 4;

    /** The derivatives of φ. */
    @FunctionalInterface
    public interface Shape {

        /**
         * Fills {@code out} with φ and its first three derivatives in s; then, for each of the link's parameters in turn, with
         * the derivatives of φ, φ′ and φ″ in that parameter.
         */
        void at(double s, double[] theta, double[] out);
    }

    private final Expression inner;
    private final Shape shape;
    private final int[] own;
    private final double[] phi;
    private final double[] spread;
    private double innerDrift;
    private double innerVariance;

    public Link(Expression inner, Shape shape, int... own) {
        super(inner.states, IndexSets.union(inner.parameters, own));
        this.inner = inner;
        this.shape = shape;
        this.own = own.clone();
        phi = new double[OWN + 3 * own.length];
        spread = new double[states.length];
    }

    @Override
    void evaluate(double[] u, double[] theta) {
        inner.evaluate(u, theta);
        shape.at(inner.value, theta, phi);
        value = phi[0];
        for (int i = 0; i < slope.length; i++) {
            slope[i] = phi[1] * inner.slope[i];
        }
    }

    @Override
    void addCurvature(double weight, Skyline hessian) {
        inner.addCurvature(weight * phi[1], hessian);
        if (phi[2] != 0) {
            hessian.addOuter(weight * phi[2], states, inner.slope);
        }
    }

    @Override
    double drift(Skyline covariance) {
        innerDrift = inner.drift(covariance);
        innerVariance = covariance.quadratic(states, inner.slope, spread);
        return phi[1] * innerDrift + 0.5 * phi[2] * innerVariance;
    }

    @Override
    void reverse(double byValue, double byDrift, Workspace work) {
        double byFirst = byDrift * innerDrift;
        double bySecond = 0.5 * byDrift * innerVariance;
        for (int i = 0; i < slope.length; i++) {
            byFirst += bySlope[i] * inner.slope[i];
            inner.bySlope[i] = phi[1] * bySlope[i] + byDrift * phi[2] * spread[i];
        }
        for (int k = 0; k < own.length; k++) {
            int at = OWN + 3 * k;
            work.byParameter[own[k]] += byValue * phi[at] + byFirst * phi[at + 1] + bySecond * phi[at + 2];
        }
        inner.reverse(byValue * phi[1] + byFirst * phi[2] + bySecond * phi[3], byDrift * phi[1], work);
    }

    @Override
    double tangent(int parameter) {
        double innerChange = inner.tangent(parameter);
        double change = phi[1] * innerChange;
        double firstChange = phi[2] * innerChange;
        for (int k = 0; k < own.length; k++) {
            if (own[k] == parameter) {
                change += phi[OWN + 3 * k];
                firstChange += phi[OWN + 3 * k + 1];
            }
        }
        for (int i = 0; i < slope.length; i++) {
            slopeChange[i] = firstChange * inner.slope[i] + phi[1] * inner.slopeChange[i];
        }
        return change;
    }
}
