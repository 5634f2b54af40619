package org.otolith.events;

/** The names of the Kafka topics. */
public final class Topics {

    /** Each submitted study and its state, by run id. Kept. */
    public static final String RUNS = "otolith.runs";
    /** Batches to simulate. Expires. */
    public static final String PLANS = "otolith.plans";
    /** Simulated data to fit. Expires. */
    public static final String DATA_SETS = "otolith.data-sets";
    /** The same for batches that take long, which have threads of their own so that quick ones do not wait. Expires. */
    public static final String SLOW_DATA_SETS = "otolith.slow-data-sets";
    /** Fits, by batch. Kept until their run is deleted. */
    public static final String FITS = "otolith.fits";
    /** Which batches the aggregator holds, by run id. Kept. */
    public static final String PROGRESS = "otolith.progress";
    /** Messages that a worker could not handle, with the reason in their headers. Expires. */
    public static final String DEAD_LETTERS = "otolith.dead-letters";

    private Topics() {}
}
