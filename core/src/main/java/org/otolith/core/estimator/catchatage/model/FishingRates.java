package org.otolith.core.estimator.catchatage.model;

import org.otolith.core.estimator.cohort.CohortGrid;

/**
 * Fishing mortality in each cell, and the sparse derivatives of its logarithm. Every cell has the same number of derivative
 * slots; a slot that is not needed has slope 0.
 */
public final class FishingRates {

    public final int slots;
    public final double[] rate;
    public final double[] logRate;
    /** The parameter behind slot k of a cell is at {@code cell * slots + k}. */
    public final int[] parameter;
    /** ∂ ln F / ∂ parameter, laid out like {@link #parameter}. */
    public final double[] slope;

    private final int ages;

    public FishingRates(CohortGrid grid, int slots) {
        this.slots = slots;
        ages = grid.ages();
        rate = new double[grid.cells()];
        logRate = new double[grid.cells()];
        parameter = new int[grid.cells() * slots];
        slope = new double[grid.cells() * slots];
    }

    /** Gives the year after the last catch the last year's rates, for a survey or spawning that comes partway through it. */
    public FishingRates repeatLastYear() {
        int next = rate.length - ages;
        System.arraycopy(rate, next - ages, rate, next, ages);
        System.arraycopy(logRate, next - ages, logRate, next, ages);
        System.arraycopy(parameter, (next - ages) * slots, parameter, next * slots, ages * slots);
        System.arraycopy(slope, (next - ages) * slots, slope, next * slots, ages * slots);
        return this;
    }

    /** row += scale × ∇ ln F. */
    public void addGradient(int cell, double scale, double[] row) {
        for (int at = cell * slots; at < (cell + 1) * slots; at++) {
            row[parameter[at]] += scale * slope[at];
        }
    }

    /** row += Σ scale × ∇ ln F over all cells. Neighbours often share a parameter, and their terms are added up before it is stored. */
    void addGradients(double[] scales, double[] row) {
        for (int slot = 0; slot < slots; slot++) {
            int current = parameter[slot];
            double sum = 0;
            for (int cell = 0, at = slot; cell < scales.length; cell++, at += slots) {
                if (parameter[at] != current) {
                    row[current] += sum;
                    current = parameter[at];
                    sum = 0;
                }
                sum += scales[cell] * slope[at];
            }
            row[current] += sum;
        }
    }
}
