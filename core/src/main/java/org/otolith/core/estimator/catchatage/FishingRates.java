package org.otolith.core.estimator.catchatage;

/**
 * Fishing mortality in each cell of the years with catch, and the sparse derivatives of its logarithm. Every cell has the
 * same number of derivative slots; a slot that is not needed has slope 0.
 */
final class FishingRates {

    final int slots;
    final double[] rate;
    final double[] logRate;
    /** The parameter behind slot k of a cell is at {@code cell * slots + k}. */
    final int[] parameter;
    /** ∂ ln F / ∂ parameter, laid out like {@link #parameter}. */
    final double[] slope;

    FishingRates(int cells, int slots) {
        this.slots = slots;
        rate = new double[cells];
        logRate = new double[cells];
        parameter = new int[cells * slots];
        slope = new double[cells * slots];
    }
}
