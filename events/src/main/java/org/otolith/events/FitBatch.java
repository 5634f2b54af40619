package org.otolith.events;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.study.Batches;
import org.otolith.core.study.ReplicateFits;

/**
 * The fits to one batch. Its id is the message's key.
 *
 * @param reasons why fits were set aside, stopped or ended in an error
 */
public record FitBatch(List<ReplicateFits> replicates, List<Reason> reasons) {

    /**
     * What went wrong with a replicate.
     *
     * @param estimator its position in the scenario, or {@link #WHOLE_BATCH}
     */
    public record Reason(int replicate, int estimator, FitStatus status, String text) {

        /** Stands for every estimator and every replicate of the batch. */
        public static final int WHOLE_BATCH = -1;

        private static final int MOST_CHARACTERS = 400;

        public Reason {
            text = text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS - 3) + "..." : text;
        }

        public boolean covers(int number, int position) {
            return estimator == WHOLE_BATCH || (replicate == number && estimator == position);
        }
    }

    public FitBatch(List<ReplicateFits> replicates) {
        this(replicates, List.of());
    }

    /** Stands in for a batch that could not be handled, so that its run can finish and count it. It has no truth. */
    public static FitBatch setAside(Batches.Batch batch, int estimators, int fitsEach, String reason) {
        return new FitBatch(
                IntStream.range(0, batch.replicates())
                        .mapToObj(i -> ReplicateFits.setAside(batch.firstReplicate() + i, estimators, fitsEach))
                        .toList(),
                List.of(new Reason(batch.firstReplicate(), Reason.WHOLE_BATCH, FitStatus.SET_ASIDE, reason)));
    }

    public Stream<Fit> fits() {
        return replicates.stream()
                .flatMap(replicate -> replicate.fits().stream())
                .flatMap(List::stream);
    }
}
