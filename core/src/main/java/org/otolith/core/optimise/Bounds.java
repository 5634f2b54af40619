package org.otolith.core.optimise;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The limits of each parameter, which may be infinite. One whose limits are equal is fixed. */
public final class Bounds {

    /** On a log scale. A search comes far closer than this to a bound that holds it. */
    private static final double TOUCHING = 1e-3;

    private final double[] lower;
    private final double[] upper;

    private Bounds(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
    }

    public static Bounds none(int size) {
        Bounds none = new Bounds(new double[size], new double[size]);
        Arrays.fill(none.lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(none.upper, Double.POSITIVE_INFINITY);
        return none;
    }

    /** Lower limits alone. */
    public static Bounds above(double[] lower) {
        return new Bounds(lower.clone(), none(lower.length).upper);
    }

    /** With these limits on one parameter, in place of those that it had. */
    public Bounds with(int slot, double least, double most) {
        Bounds changed = new Bounds(lower.clone(), upper.clone());
        changed.lower[slot] = least;
        changed.upper[slot] = most;
        return changed;
    }

    /** With one parameter held within these limits too. */
    public Bounds narrowed(int slot, double least, double most) {
        return with(slot, clamp(slot, least), clamp(slot, most));
    }

    public double lower(int slot) {
        return lower[slot];
    }

    public double upper(int slot) {
        return upper[slot];
    }

    public double clamp(int slot, double value) {
        return Math.max(lower[slot], Math.min(upper[slot], value));
    }

    public boolean isFree(int slot) {
        return lower[slot] < upper[slot];
    }

    /** The parameters that are not fixed. */
    public int[] free() {
        return IntStream.range(0, lower.length).filter(this::isFree).toArray();
    }

    /** Whether a free parameter is against one of its limits. */
    public boolean touches(int slot, double[] x) {
        return isFree(slot) && (x[slot] < lower[slot] + TOUCHING || x[slot] > upper[slot] - TOUCHING);
    }

    double[] lowers() {
        return lower.clone();
    }

    boolean hasUpper() {
        for (double limit : upper) {
            if (limit < Double.POSITIVE_INFINITY) {
                return true;
            }
        }
        return false;
    }
}
