package org.otolith.core.laplace;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.numeric.IndexSets;
import org.otolith.core.numeric.Vectors;

/** ½ rᵀ Q r − ½ ln det Q + ½ k ln 2π, for k residuals r of precision Q. Only Q's band is visited. */
final class JointNormal extends Term {

    private final Expression[] residuals;
    private final Covariance covariance;
    private final int size;
    private final int band;
    /** Those of the covariance, then those of the residuals. */
    private final int[] parameters;

    private final double[] values;
    /** Q r. */
    private final double[] forces;

    private final double[] drifts;
    /** ∂(Q r)/∂θ for each parameter. */
    private final double[][] changes;

    private final double[] scratch;

    JointNormal(Expression[] residuals, Covariance covariance) {
        this.residuals = residuals;
        this.covariance = covariance;
        size = residuals.length;
        band = covariance.band;
        int[] own = IndexSets.NONE;
        for (Expression residual : residuals) {
            own = IndexSets.union(own, residual.parameters);
        }
        parameters = Arrays.copyOf(covariance.parameters, covariance.parameters.length + own.length);
        System.arraycopy(own, 0, parameters, covariance.parameters.length, own.length);
        values = new double[size];
        forces = new double[size];
        drifts = new double[size];
        changes = new double[parameters.length][size];
        scratch = new double[size];
    }

    @Override
    void reach(int[] reach) {
        for (int i = 0; i < size; i++) {
            for (int j = Math.max(0, i - band); j <= Math.min(size - 1, i + band); j++) {
                for (int state : residuals[i].states) {
                    reach[state] = Math.min(reach[state], residuals[j].states[0]);
                }
            }
        }
    }

    @Override
    void attach(Workspace work, List<Covariance> covariances) {
        work.use(covariance.parameters, false);
        for (Expression residual : residuals) {
            residual.attach(work);
        }
        if (!covariances.contains(covariance)) {
            covariances.add(covariance);
        }
    }

    @Override
    double evaluate(Workspace work) {
        for (int i = 0; i < size; i++) {
            values[i] = residuals[i].valueAt(work.u, work.theta);
        }
        double sum = 0;
        for (int i = 0; i < size; i++) {
            forces[i] = rowTimes(covariance.precision, i, values);
            residuals[i].addSlope(forces[i], work.gradient);
            sum += forces[i] * values[i];
        }
        return 0.5 * sum + covariance.halfLogDeterminant + size * HALF_LOG_TWO_PI;
    }

    private double rowTimes(double[][] banded, int i, double[] x) {
        double[] row = banded[i];
        double sum = 0;
        for (int j = Math.max(0, i - band); j <= Math.min(size - 1, i + band); j++) {
            sum += row[j] * x[j];
        }
        return sum;
    }

    @Override
    void addHessian(Skyline hessian, boolean exact) {
        for (int i = 0; i < size; i++) {
            Expression one = residuals[i];
            hessian.addOuter(covariance.precision[i][i], one.states, one.slope);
            if (exact) {
                one.addCurvature(forces[i], hessian);
            }
            for (int j = Math.max(0, i - band); j < i; j++) {
                addPair(covariance.precision[i][j], one, residuals[j], hessian);
            }
        }
    }

    private static void addPair(double weight, Expression one, Expression other, Skyline hessian) {
        for (int s = 0; s < one.states.length; s++) {
            double scaled = weight * one.slope[s];
            for (int t = 0; t < other.states.length; t++) {
                double part = scaled * other.slope[t];
                hessian.values[hessian.position(one.states[s], other.states[t])] +=
                        one.states[s] == other.states[t] ? 2 * part : part;
            }
        }
    }

    @Override
    void reverse(Workspace work) {
        Skyline sigma = work.matrix;
        for (int i = 0; i < size; i++) {
            Expression one = residuals[i];
            drifts[i] = one.drift(sigma);
            double variance = sigma.quadratic(one.states, one.slope, one.bySlope);
            for (int s = 0; s < one.bySlope.length; s++) {
                one.bySlope[s] *= covariance.precision[i][i];
            }
            covariance.moments[i][i] += variance + values[i] * (values[i] + 2 * drifts[i]);
            for (int j = Math.max(0, i - band); j < i; j++) {
                covariance.moments[i][j] += reversePair(covariance.precision[i][j], one, residuals[j], sigma)
                        + values[i] * (values[j] + drifts[j])
                        + drifts[i] * values[j];
            }
        }
        covariance.uses++;
        for (int i = 0; i < size; i++) {
            residuals[i].reverse(forces[i] + rowTimes(covariance.precision, i, drifts), forces[i], work);
        }
    }

    /** Returns the covariance of two residuals, and adds the derivatives of weight times that by their slopes. */
    private static double reversePair(double weight, Expression one, Expression other, Skyline sigma) {
        double total = 0;
        for (int s = 0; s < one.states.length; s++) {
            double sum = 0;
            for (int t = 0; t < other.states.length; t++) {
                double entry = sigma.values[sigma.position(one.states[s], other.states[t])];
                sum += entry * other.slope[t];
                other.bySlope[t] += weight * entry * one.slope[s];
            }
            one.bySlope[s] += weight * sum;
            total += sum * one.slope[s];
        }
        return total;
    }

    @Override
    void addMixed(Workspace work, boolean withInformation) {
        for (int k = 0; k < parameters.length; k++) {
            double[] change = changes[k];
            if (k < covariance.parameters.length) {
                for (int i = 0; i < size; i++) {
                    change[i] = rowTimes(covariance.precisionChange[k], i, values);
                }
            } else {
                for (int i = 0; i < size; i++) {
                    scratch[i] = uses(i, k) ? Normal.mix(residuals[i], parameters[k], 0, forces[i], work) : 0;
                }
                timesPrecision(scratch, change);
            }
            for (int i = 0; i < size; i++) {
                if (change[i] != 0) {
                    residuals[i].addSlope(change[i], work.mixed[parameters[k]]);
                }
            }
        }
        if (withInformation) {
            addInformation(work);
        }
    }

    private boolean uses(int residual, int k) {
        return Arrays.binarySearch(residuals[residual].parameters, parameters[k]) >= 0;
    }

    private void timesPrecision(double[] x, double[] product) {
        for (int i = 0; i < size; i++) {
            product[i] = rowTimes(covariance.precision, i, x);
        }
    }

    private void addInformation(Workspace work) {
        for (int k = 0; k < parameters.length; k++) {
            if (k >= covariance.parameters.length) {
                for (int i = 0; i < size; i++) {
                    scratch[i] = uses(i, k) ? Normal.effectiveChange(residuals[i], parameters[k]) : 0;
                }
                timesPrecision(scratch, changes[k]);
            }
            covariance.precisionFactor().solveLower(changes[k]);
            for (int l = 0; l <= k; l++) {
                double product = Vectors.dot(changes[k], changes[l], size);
                work.information[parameters[k]][parameters[l]] += product;
                work.information[parameters[l]][parameters[k]] += l < k ? product : 0;
            }
        }
    }
}
