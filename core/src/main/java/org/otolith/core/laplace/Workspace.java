package org.otolith.core.laplace;

/** The point at which terms are evaluated, and the arrays that they add to. */
final class Workspace {

    /** H while it is assembled, and Σ once it is inverted. */
    final Skyline matrix;

    final double[] u;
    /** Arrays by parameter have one more place, for terms that lack a parameter. Its value is always zero. */
    final int none;

    final double[] theta;
    /** exp(−2θ), for those parameters that are the logarithm of a standard deviation. */
    final double[] precision;

    /** ∂g/∂u. */
    final double[] gradient;
    /** The derivatives of g + ½ ln det H. */
    final double[] byState;

    final double[] byParameter;
    /** ∂²g/∂θ∂u, a row for each parameter. */
    final double[][] mixed;
    /** The sum over terms of tₖᵀ Q⁻¹ tₗ, where tₖ = ∂(Q r)/∂θₖ for residuals r of precision Q. */
    final double[][] information;

    /** Whether any term depends on each parameter. */
    final boolean[] used;
    /** Whether it does anything but shift residuals in proportion. */
    final boolean[] bent;

    /** The part of g that shapes the mode and H, but is no part of the objective. */
    double uncounted;

    Workspace(Skyline matrix, int parameters) {
        this.matrix = matrix;
        none = parameters;
        used = new boolean[parameters + 1];
        bent = new boolean[parameters + 1];
        u = new double[matrix.size];
        theta = new double[parameters + 1];
        precision = new double[parameters + 1];
        gradient = new double[matrix.size];
        byState = new double[matrix.size];
        byParameter = new double[parameters + 1];
        mixed = new double[parameters + 1][matrix.size];
        information = new double[parameters + 1][parameters + 1];
    }

    /** Notes that a term uses a log standard deviation, and returns its place. */
    int useSd(int parameter) {
        int place = parameter < 0 ? none : parameter;
        used[place] = true;
        bent[place] = true;
        return place;
    }

    void use(int[] parameters, boolean linearly) {
        for (int parameter : parameters) {
            used[parameter] = true;
            bent[parameter] |= !linearly;
        }
    }
}
