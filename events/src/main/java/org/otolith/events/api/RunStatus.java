package org.otolith.events.api;

import java.util.Locale;
import org.otolith.events.Progress;
import org.otolith.events.Run;

/**
 * Where a run stands.
 *
 * @param state {@code running}, {@code finished}, {@code interrupted}, {@code cancelled} or {@code deleted}
 * @param submittedAt an ISO 8601 instant
 * @param otherRelease whether another release of Otolith started it, so that this one cannot resume it
 */
public record RunStatus(
        String id,
        String state,
        String submittedAt,
        int replicates,
        long seed,
        long fits,
        long failedFits,
        long totalFits,
        boolean otherRelease) {

    public static final String RUNNING = "running";
    public static final String FINISHED = "finished";
    public static final String INTERRUPTED = "interrupted";

    /** What to tell a user of an unfinished run that another release started. */
    public static String cannotResume(String id) {
        return "Another release of Otolith started " + id + ", so this one cannot resume it. 'otolith report " + id
                + "' gives its results so far, and running its study again starts a new run.";
    }

    /** Whether it has stopped short, and cannot be resumed. */
    public boolean stranded() {
        return otherRelease && !state.equals(RUNNING) && !state.equals(FINISHED);
    }

    public static RunStatus of(Run run, Progress progress) {
        boolean finished = run.isFinished(progress) && run.state() != Run.State.DELETED;
        return new RunStatus(
                run.id(),
                finished ? FINISHED : run.state().name().toLowerCase(Locale.ROOT),
                run.submittedAt().toString(),
                run.size().replicates(),
                run.size().seed(),
                progress.fits(),
                progress.failedFits(),
                run.totalFits(),
                run.isOfAnotherRelease());
    }
}
