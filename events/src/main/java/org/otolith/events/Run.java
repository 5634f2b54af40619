package org.otolith.events;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.otolith.core.Version;
import org.otolith.core.io.Sha256;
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

    private static final int ID_DIGITS = 8;

    public static final Comparator<Run> OLDEST_FIRST =
            Comparator.comparing(Run::submittedAt).thenComparing(Run::id);

    /** What is wanted of a run. Whether it has finished follows from its {@link Progress}. */
    public enum State {
        RUNNING,
        INTERRUPTED,
        CANCELLED,
        DELETED
    }

    /** Any edit, another number of replicates or seed, or another release gives another fingerprint. */
    public static String fingerprint(String studyText, Study.Size size) {
        return sha256(Version.current() + "\n" + size.replicates() + "\n" + size.seed() + "\n" + studyText);
    }

    /** The id of a study's run, after so many earlier runs of the same study. Two services given the same study agree on it. */
    public static String id(String name, String fingerprint, int earlierRuns) {
        return name + "-" + sha256(fingerprint + earlierRuns).substring(0, ID_DIGITS);
    }

    private static String sha256(String text) {
        return Sha256.of(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Whether another release started it. This one may fit differently, and so must add nothing to it. */
    public boolean isOfAnotherRelease() {
        return state != State.DELETED && !fingerprint.equals(fingerprint(studyText, size));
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
