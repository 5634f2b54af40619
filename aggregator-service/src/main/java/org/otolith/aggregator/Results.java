package org.otolith.aggregator;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.study.Study;
import org.otolith.core.summary.FitSource;
import org.otolith.events.Progress;
import org.otolith.events.Run;
import org.otolith.events.UnknownRunException;
import org.otolith.events.api.RunStatus;
import org.otolith.events.kafka.RunLog;

/** Answers questions about runs from the stored fits. */
@ApplicationScoped
class Results {

    private final RunLog runs;
    private final FitStore store;
    private final RunKeeper keeper;
    private @Nullable Snapshot latest;

    /** A run as it stood at one moment. */
    record Snapshot(Run run, Progress progress, FitSource fits, Study study, RunFiles files) {}

    Results(RunLog runs, FitStore store, RunKeeper keeper) {
        this.runs = runs;
        this.store = store;
        this.keeper = keeper;
    }

    List<RunStatus> list() {
        runs.catchUp();
        store.catchUp();
        return runs.all().stream()
                .filter(run -> run.state() != Run.State.DELETED)
                .map(run -> RunStatus.of(run, store.progress(run)))
                .toList();
    }

    /** A deleted run still has a status until its last fit is gone. */
    RunStatus status(String id) {
        Run run = runs.get(id).value();
        if (run.state() != Run.State.RUNNING) {
            // It may have been resumed a moment ago.
            runs.catchUp();
            run = runs.get(id).value();
        }
        Progress progress = store.progress(run);
        if (run.state() == Run.State.DELETED && progress.fits() == 0) {
            throw new UnknownRunException(id);
        }
        // Whoever is told that a run has finished may stop everything, so Kafka must hear of it first.
        return RunStatus.of(run, run.isFinished(progress) ? keeper.publishProgress(run) : progress);
    }

    /** Summarises what is stored, one run at a time to bound memory. A run's files are asked for together, so the last is kept. */
    synchronized Snapshot snapshot(String id) {
        Run run = runs.existing(id);
        if (!run.isFinished(store.progress(run))) {
            store.catchUp();
        }
        Progress progress = store.progress(run);
        if (latest == null
                || !latest.run().id().equals(id)
                || !latest.progress().equals(progress)) {
            FitSource fits = store.source(run, progress);
            Study study = run.readStudy();
            latest = new Snapshot(run, progress, fits, study, RunFiles.of(id, study, fits));
        }
        return latest;
    }
}
