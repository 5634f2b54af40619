package org.otolith.events;

import java.util.Map;

/** The names of the Kafka topics. */
public final class Topics {

    /** Each submitted study and its state, by run id. Kept. */
    public static final String RUNS = "otolith.runs";
    /** Batches to simulate. A queue. */
    public static final String PLANS = "otolith.plans";
    /** Simulated data to fit. A queue. */
    public static final String DATA_SETS = "otolith.data-sets";
    /** The same for batches that take long, which have threads of their own so that quick ones do not wait. A queue. */
    public static final String SLOW_DATA_SETS = "otolith.slow-data-sets";
    /** Which worker is fitting a batch. It has one partition, so that all agree on which claim came first. Expires. */
    public static final String CLAIMS = "otolith.claims";
    /** Fits, by batch. Kept until their run is deleted. */
    public static final String FITS = "otolith.fits";
    /** Where on {@link #FITS} each batch is, and how many fits it holds. Kept as long as the fits. */
    public static final String RECEIPTS = "otolith.receipts";

    /** Which batches the aggregator holds, by run id. Kept. */
    public static final String PROGRESS = "otolith.progress";
    /** Messages that a worker could not handle, with the reason in their headers. Expires. */
    public static final String DEAD_LETTERS = "otolith.dead-letters";

    /** Rows for live stocks, as JSON from any producer. Public, and kept. */
    public static final String OBSERVATIONS = "otolith.observations";

    /** The observations that were refused, with the reason, as JSON. Public. Expires. */
    public static final String REJECTS = "otolith.rejects";

    /** Every registration and every accepted row, in the one order from which versions are numbered. Kept. */
    public static final String STOCKS = "otolith.stocks";

    /** Versions to assess, by stock. A queue. */
    public static final String ASSESSMENT_JOBS = "otolith.assessment-jobs";

    /** What came of them, on its way to the aggregator. A queue. */
    public static final String ASSESSMENT_RESULTS = "otolith.assessment-results";

    /** Each assessment and what it changed, as JSON. Public, and kept. */
    public static final String ASSESSMENTS = "otolith.assessments";

    /** Each assessment's output files. Kept. */
    public static final String ASSESSMENT_FILES = "otolith.assessment-files";

    /** The consumer group of each queue. A queue keeps a message until that group has acknowledged it, however long that is. */
    public static final Map<String, String> QUEUES = Map.of(
            PLANS, "otolith-simulator",
            DATA_SETS, "otolith-estimator",
            SLOW_DATA_SETS, "otolith-slow-estimator",
            ASSESSMENT_JOBS, "otolith-assessor",
            ASSESSMENT_RESULTS, "otolith-publisher");

    /** The consumer group in which the aggregators share {@link #FITS}. */
    public static final String FITS_GROUP = "otolith-aggregator";

    private Topics() {}
}
