package org.otolith.core.laplace;

import java.util.List;

/** One part of the joint negative log likelihood g. It serves one {@link Laplace} at a time: the last that was given it. */
public abstract class Term {

    static final double HALF_LOG_TWO_PI = 0.9189385332046727;

    Term() {}

    /** A residual that is normal with mean 0 and standard deviation exp θ[logSd], or 1 if that index is negative. */
    public static Term normal(Expression residual, int logSd) {
        return residual instanceof Sum sum && SimpleNormal.suits(sum)
                ? new SimpleNormal(sum, logSd)
                : new Normal(residual, logSd);
    }

    /** Residuals that are jointly normal with mean 0. */
    public static Term normal(List<Expression> residuals, Covariance covariance) {
        return new JointNormal(residuals.toArray(new Expression[0]), covariance);
    }

    /** An expression that is added as it is. */
    public static Term plain(Expression expression) {
        return new PlainTerm(expression, true);
    }

    /** An expression that is added to g when the mode and H are found, but is left out of the objective. */
    public static Term uncounted(Expression expression) {
        return new PlainTerm(expression, false);
    }

    /** Makes room in the skyline for its part of H. */
    abstract void reach(int[] reach);

    /** Learns its places in the arrays, and adds to the list any covariance that is not yet there. */
    abstract void attach(Workspace work, List<Covariance> covariances);

    /** Returns its value, and adds to the gradient. The other methods work at the point of the last call. */
    abstract double evaluate(Workspace work);

    /** Adds its part of H; or if not {@code exact}, of the Gauss-Newton matrix, which has no negative curvature. */
    abstract void addHessian(Skyline hessian, boolean exact);

    /** Given Σ, adds the derivatives of its value and of its part of ½ tr(Σ H). */
    abstract void reverse(Workspace work);

    /** Adds to the mixed derivatives, and if asked to the information. */
    abstract void addMixed(Workspace work, boolean withInformation);
}
