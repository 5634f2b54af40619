package org.otolith.events.api;

import java.util.Locale;
import org.otolith.events.Progress;
import org.otolith.events.Run;

/**
 * Where a run stands.
 *
 * @param state {@code running}, {@code finished}, {@code interrupted}, {@code cancelled} or {@code deleted}
 * @param submittedAt an ISO 8601 instant
 */
public record RunStatus(
        String id,
        String state,
        String submittedAt,
        int replicates,
        long seed,
        long fits,
        long failedFits,
        long totalFits) {

    public static final String RUNNING = "running";
    public static final String FINISHED = "finished";
    public static final String INTERRUPTED = "interrupted";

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
                run.totalFits());
    }
}
