package org.otolith.core.laplace;

import java.util.List;

/** ½ q r² + ln sd + ½ ln 2π, for any residual r of precision q = 1 / sd². */
final class Normal extends Term {

    private final Expression residual;
    private final int logSd;
    private final double[] changes;
    private int sd;
    private double precision;

    Normal(Expression residual, int logSd) {
        this.residual = residual;
        this.logSd = logSd;
        changes = new double[residual.parameters.length];
    }

    @Override
    void reach(int[] reach) {
        Skyline.join(reach, residual.states);
    }

    @Override
    void attach(Workspace work, List<Covariance> covariances) {
        sd = work.useSd(logSd);
        residual.attach(work);
    }

    @Override
    double evaluate(Workspace work) {
        residual.evaluate(work.u, work.theta);
        precision = work.precision[sd];
        double force = precision * residual.value;
        residual.addSlope(force, work.gradient);
        return 0.5 * force * residual.value + work.theta[sd] + HALF_LOG_TWO_PI;
    }

    @Override
    void addHessian(Skyline hessian, boolean exact) {
        hessian.addOuter(precision, residual.states, residual.slope);
        if (exact) {
            residual.addCurvature(precision * residual.value, hessian);
        }
    }

    @Override
    void reverse(Workspace work) {
        double r = residual.value;
        double drift = residual.drift(work.matrix);
        double variance = work.matrix.quadratic(residual.states, residual.slope, residual.bySlope);
        for (int i = 0; i < residual.bySlope.length; i++) {
            residual.bySlope[i] *= precision;
        }
        work.byParameter[sd] += 1 - precision * (r * r + variance + 2 * r * drift);
        residual.reverse(precision * (r + drift), precision * r, work);
    }

    @Override
    void addMixed(Workspace work, boolean withInformation) {
        double r = residual.value;
        int[] parameters = residual.parameters;
        residual.addSlope(-2 * precision * r, work.mixed[sd]);
        for (int k = 0; k < parameters.length; k++) {
            changes[k] = mix(residual, parameters[k], precision, precision * r, work);
        }
        if (withInformation) {
            work.information[sd][sd] += 4 * precision * r * r;
            for (int k = 0; k < parameters.length; k++) {
                changes[k] = effectiveChange(residual, parameters[k]);
                work.information[sd][parameters[k]] -= 2 * precision * r * changes[k];
                work.information[parameters[k]][sd] -= 2 * precision * r * changes[k];
                for (int l = 0; l < k; l++) {
                    work.information[parameters[k]][parameters[l]] += precision * changes[k] * changes[l];
                    work.information[parameters[l]][parameters[k]] += precision * changes[k] * changes[l];
                }
                work.information[parameters[k]][parameters[k]] += precision * changes[k] * changes[k];
            }
        }
    }

    /** Adds ofValue · (∂e/∂θ) ∇e + ofSlope · ∂∇e/∂θ to the parameter's mixed derivatives, and returns ∂e/∂θ. */
    static double mix(Expression e, int parameter, double ofValue, double ofSlope, Workspace work) {
        double change = e.tangent(parameter);
        double[] row = work.mixed[parameter];
        for (int i = 0; i < e.states.length; i++) {
            row[e.states[i]] += ofValue * change * e.slope[i] + ofSlope * e.slopeChange[i];
        }
        return change;
    }

    /** A residual's change with a parameter, counting a stretch of its slope as the change of precision that it is. */
    static double effectiveChange(Expression residual, int parameter) {
        double change = residual.tangent(parameter);
        double along = 0;
        double length = 0;
        for (int i = 0; i < residual.slope.length; i++) {
            along += residual.slope[i] * residual.slopeChange[i];
            length += residual.slope[i] * residual.slope[i];
        }
        return along == 0 ? change : change + residual.value * along / length;
    }
}
