package org.otolith.events;

import java.time.Instant;
import java.util.List;
import org.otolith.core.study.Batches;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;

/**
 * A study that has been accepted, as it is stored.
 *
 * @param fingerprint identifies the study's text, its replicates and seed, and the release that planned it
 * @param studyText the study file; empty once the run is deleted
 * @param batchSizes the replicates in a batch, for each scenario
 */
public record Run(
        String id,
        String fingerprint,
        State state,
        Instant submittedAt,
        String studyText,
        Study.Size size,
        long totalFits,
        List<Integer> batchSizes) {

    /** What is wanted of a run. Whether it has finished follows from its {@link Progress}. */
    public enum State {
        RUNNING,
        INTERRUPTED,
        CANCELLED,
        DELETED
    }

    public Run withState(State next) {
        return new Run(
                id,
                fingerprint,
                next,
                submittedAt,
                next == State.DELETED ? "" : studyText,
                size,
                totalFits,
                batchSizes);
    }

    public Study readStudy() {
        return StudyReader.read(id, studyText, new Overrides(size.replicates(), size.seed()));
    }

    public Batches batches() {
        return new Batches(size.replicates(), batchSizes);
    }

    public boolean isFinished(Progress progress) {
        return progress.fits() >= totalFits;
    }
}
