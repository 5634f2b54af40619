package org.otolith.core.estimator.production.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otolith.core.numeric.Elementary;

/** The limits of each parameter. One whose limits are equal is fixed. */
public final class Bounds {

    /** On a log scale. A search comes far closer than this to a bound that holds it. */
    private static final double TOUCHING = 1e-3;

    private final double[] lower;
    private final double[] upper;

    private Bounds(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
    }

    static Bounds none(int size) {
        Bounds bounds = new Bounds(new double[size], new double[size]);
        Arrays.fill(bounds.lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(bounds.upper, Double.POSITIVE_INFINITY);
        return bounds;
    }

    public static Bounds of(ProductionSettings settings, ProductionData data) {
        Bounds bounds = none(ParameterIndex.count(data));
        bounds.set(
                ParameterIndex.GROWTH_RATE,
                settings.growthRate().least(),
                settings.growthRate().most());
        bounds.set(
                ParameterIndex.CAPACITY,
                settings.capacity().least() * data.largestCatch(),
                settings.capacity().most() * data.largestCatch());
        bounds.set(
                ParameterIndex.INITIAL_DEPLETION,
                settings.initialDepletion().least(),
                settings.initialDepletion().most());
        double floor = settings.sigmas().floor();
        if (settings.method().isStateSpace()) {
            bounds.set(ParameterIndex.PROCESS_SD, floor, Double.POSITIVE_INFINITY);
        } else {
            bounds.set(ParameterIndex.PROCESS_SD, 0, 0);
        }
        for (int i = 0; i < data.indices().size(); i++) {
            if (settings.sigmas().stated()) {
                double stated = Math.max(
                        floor, data.indices().get(i).survey().precision().logSd());
                bounds.set(ParameterIndex.observationSd(i), stated, stated);
            } else {
                // The total-error estimator has one standard deviation, which stands with the first index.
                boolean unused = settings.method() == Method.TOTAL && i > 0;
                bounds.set(ParameterIndex.observationSd(i), floor, unused ? floor : Double.POSITIVE_INFINITY);
            }
        }
        return bounds;
    }

    private void set(int slot, double least, double most) {
        lower[slot] = Elementary.log(least);
        upper[slot] = Elementary.log(most);
    }

    /** With further parameters that have no limits, up to this many in all. */
    public Bounds extendedTo(int size) {
        Bounds extended = none(size);
        System.arraycopy(lower, 0, extended.lower, 0, lower.length);
        System.arraycopy(upper, 0, extended.upper, 0, upper.length);
        return extended;
    }

    /** With one parameter held within these logarithms too. */
    public Bounds narrowed(int slot, double least, double most) {
        Bounds narrowed = new Bounds(lower.clone(), upper.clone());
        narrowed.lower[slot] = clamp(slot, least);
        narrowed.upper[slot] = clamp(slot, most);
        return narrowed;
    }

    /** With no limits on one parameter. */
    public Bounds without(int slot) {
        Bounds widened = new Bounds(lower.clone(), upper.clone());
        widened.lower[slot] = Double.NEGATIVE_INFINITY;
        widened.upper[slot] = Double.POSITIVE_INFINITY;
        return widened;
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

    public int freeCount() {
        return (int) IntStream.range(0, lower.length).filter(this::isFree).count();
    }

    /** Whether a free parameter is against one of its limits. */
    public boolean touches(int slot, double[] x) {
        return isFree(slot) && (x[slot] < lower[slot] + TOUCHING || x[slot] > upper[slot] - TOUCHING);
    }

    /** Whether a parameter is fixed, or against a limit. */
    public boolean holds(int slot, double[] x) {
        return !isFree(slot) || touches(slot, x);
    }
}
