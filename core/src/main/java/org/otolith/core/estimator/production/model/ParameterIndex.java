package org.otolith.core.estimator.production.model;

/**
 * Where each parameter stands in a vector. All are logarithms. The state of the stock is u = ln(B / K), and an index is
 * ln I = ln(qK) + u + η, so that a change in K alone moves the fit only through the weight of the catch.
 */
public final class ParameterIndex {

    public static final int GROWTH_RATE = 0;
    public static final int CAPACITY = 1;
    public static final int INITIAL_DEPLETION = 2;
    public static final int PROCESS_SD = 3;

    private static final int FIRST_INDEX = 4;

    private ParameterIndex() {}

    /** qK: what the index would be at the carrying capacity. */
    public static int scale(int index) {
        return FIRST_INDEX + 2 * index;
    }

    public static int observationSd(int index) {
        return scale(index) + 1;
    }

    /** The number of parameters that every method has. The total-error estimator's states follow them. */
    public static int count(ProductionData data) {
        return scale(data.indices().size());
    }
}
