package org.otolith.core.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.otolith.core.population.Population;
import org.otolith.core.random.RandomStreams;

/**
 * How one fit is to be made.
 *
 * @param start this method's fit to similar data, such as the previous peel, or null to start from the data alone
 * @param jitter the source of random changes to the starting values, or null for none
 * @param detail how much the fit is to report
 * @param rivals in a study, the estimators listed before this one and their fits to the same data, for a rule that picks among them
 */
public record FitRequest(
        @Nullable Fit start, @Nullable RandomStreams jitter, Detail detail, List<CandidateFit> rivals) {

    /** From the data, for estimates alone: what a simulation study asks. */
    public static final FitRequest PLAIN = new FitRequest(null, null, Detail.ESTIMATES);

    /** A jitter moves each parameter by about 30%. */
    private static final double JITTER_LOG_SD = 0.3;

    /** Each level adds to the one before. */
    public enum Detail {
        ESTIMATES,
        /** {@link FitDetails}, without standard errors. */
        FITTED_VALUES,
        STANDARD_ERRORS
    }

    public FitRequest(@Nullable Fit start, @Nullable RandomStreams jitter, Detail detail) {
        this(start, jitter, detail, List.of());
    }

    public FitRequest among(List<CandidateFit> others) {
        return new FitRequest(start, jitter, detail, others);
    }

    public FitRequest from(@Nullable Fit other) {
        return new FitRequest(other, jitter, detail, rivals);
    }

    public FitRequest with(Detail other) {
        return new FitRequest(start, jitter, other, rivals);
    }

    public @Nullable Population startingPopulation() {
        return start == null ? null : start.population();
    }

    /** Jitters starting values, which are on a log scale, if that was asked for; and returns them. */
    public double[] jittered(double[] x) {
        if (jitter != null) {
            DoubleSupplier normal = jitter.normal("jitter");
            Arrays.setAll(x, i -> x[i] + JITTER_LOG_SD * normal.getAsDouble());
        }
        return x;
    }
}
