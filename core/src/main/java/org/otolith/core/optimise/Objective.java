package org.otolith.core.optimise;

/** A smooth function to minimise. It keeps its working state between calls, so one thread uses it at a time. */
public interface Objective {

    /** Returns the value at {@code x} and writes the exact gradient; returns infinity where x is not feasible. */
    double evaluate(double[] x, double[] gradient);

    /**
     * Adds a positive semi-definite approximation H of the Hessian at the point last evaluated (for a sum of squares,
     * 2 JᵀJ), in the form H = B + Bᵀ. So a cross term is added to one side of B, either side, and a diagonal term is
     * halved.
     */
    void addCurvature(double[][] halfHessian);
}
