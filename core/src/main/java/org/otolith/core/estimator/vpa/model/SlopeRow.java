package org.otolith.core.estimator.vpa.model;

/** One row of a Jacobian. Most rows touch few parameters, so it keeps the range outside which it is zero. */
public final class SlopeRow {

    private final double[] values;
    private int from;
    private int to;

    SlopeRow(int size) {
        values = new double[size];
        from = size;
    }

    public void add(int parameter, double value) {
        values[parameter] += value;
        from = Math.min(from, parameter);
        to = Math.max(to, parameter + 1);
    }

    /** target += scale × this. */
    void addTo(double[] target, double scale) {
        for (int i = from; i < to; i++) {
            target[i] += scale * values[i];
        }
    }

    /** Adds the row's outer product to a curvature in the form that an objective gives it, and empties the row. */
    void moveSquareTo(double[][] halfHessian) {
        for (int i = to - 1; i >= from; i--) {
            double value = values[i];
            double[] target = halfHessian[i];
            target[i] += value * value;
            for (int j = from; j < i; j++) {
                target[j] += 2 * value * values[j];
            }
            values[i] = 0;
        }
        from = values.length;
        to = 0;
    }
}
