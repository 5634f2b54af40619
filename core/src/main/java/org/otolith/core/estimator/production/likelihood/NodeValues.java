package org.otolith.core.estimator.production.likelihood;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Values on a run of a grid's nodes, such as probabilities. The other nodes have 0. */
public final class NodeValues {

    final int first;
    final double[] values;

    public NodeValues(int first, double[] values) {
        this.first = first;
        this.values = values;
    }

    /** The node after the last. */
    int end() {
        return first + values.length;
    }

    double at(int node) {
        return node >= first && node < end() ? values[node - first] : 0;
    }

    /** Other values on the same nodes. */
    NodeValues map(IntToDoubleFunction byNode) {
        double[] mapped = new double[values.length];
        for (int i = 0; i < mapped.length; i++) {
            mapped[i] = byNode.applyAsDouble(first + i);
        }
        return new NodeValues(first, mapped);
    }

    /** Σ value × f(node). */
    public double expect(IntToDoubleFunction byNode) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * byNode.applyAsDouble(first + i);
        }
        return sum;
    }

    /** Scales the values to sum to 1, and returns what their sum was. */
    public double normalise() {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        for (int i = 0; i < values.length; i++) {
            values[i] /= sum;
        }
        return sum;
    }

    /** Without the values at either end that are below this. */
    NodeValues trimmed(double least) {
        int from = 0;
        int to = values.length;
        while (from < to && values[from] < least) {
            from++;
        }
        while (to > from && values[to - 1] < least) {
            to--;
        }
        return new NodeValues(first + from, Arrays.copyOfRange(values, from, to));
    }
}
