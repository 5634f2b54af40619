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
    /** Which worker is fitting a batch. It has one partition, so that all agree on which claim came first. Expires. */
    public static final String CLAIMS = "otolith.claims";
    /** Fits, by batch. Kept until their run is deleted. */
    public static final String FITS = "otolith.fits";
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

    /** Versions to assess, by stock. Expires. */
    public static final String ASSESSMENT_JOBS = "otolith.assessment-jobs";

    /** What came of them, on its way to the aggregator. Expires. */
    public static final String ASSESSMENT_RESULTS = "otolith.assessment-results";

    /** Each assessment and what it changed, as JSON. Public, and kept. */
    public static final String ASSESSMENTS = "otolith.assessments";

    /** Each assessment's output files. Kept. */
    public static final String ASSESSMENT_FILES = "otolith.assessment-files";

    private Topics() {}
}
