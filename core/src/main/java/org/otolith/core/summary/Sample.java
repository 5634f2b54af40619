package org.otolith.core.summary;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** Values in ascending order, so that no statistic depends on the order in which they arrived. */
final class Sample {

    private final float[] sorted;

    private Sample(float[] sorted) {
        this.sorted = sorted;
    }

    /** Keeps the finite values. */
    static Sample of(float[] values) {
        float[] finite = new float[values.length];
        int count = 0;
        for (float value : values) {
            if (Float.isFinite(value)) {
                finite[count++] = value;
            }
        }
        float[] sorted = count == finite.length ? finite : Arrays.copyOf(finite, count);
        Arrays.sort(sorted);
        return new Sample(sorted);
    }

    /** The same as {@code of(values).median()}, found by selection, which is quicker than sorting. */
    static double medianOf(float[] values) {
        double[] finite = new double[values.length];
        int count = 0;
        for (float value : values) {
            if (Float.isFinite(value)) {
                finite[count++] = value;
            }
        }
        if (count == 0) {
            return Double.NaN;
        }
        double[] work = count == finite.length ? finite : Arrays.copyOf(finite, count);
        double below = new KthSelector().select(work, null, (count - 1) / 2);
        // Selection leaves no smaller value after the one that it finds.
        double above = work[count / 2];
        for (int i = count / 2; i < count; i++) {
            above = work[i] < above ? work[i] : above;
        }
        return below + (above - below) / 2;
    }

    int size() {
        return sorted.length;
    }

    double get(int rank) {
        return sorted[rank];
    }

    double median() {
        return quantile(0.5);
    }

    /** Interpolates between order statistics, as R does by default (type 7). */
    double quantile(double probability) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double position = probability * (sorted.length - 1);
        int below = (int) position;
        return get(below) + (position - below) * (get(Math.min(below + 1, sorted.length - 1)) - get(below));
    }

    /** The absolute values, merged inwards from both ends. */
    Sample absolute() {
        float[] merged = new float[sorted.length];
        int low = 0;
        int high = sorted.length - 1;
        for (int i = sorted.length - 1; i >= 0; i--) {
            merged[i] = Math.abs(-sorted[low] > sorted[high] ? sorted[low++] : sorted[high--]);
        }
        return new Sample(merged);
    }
}
