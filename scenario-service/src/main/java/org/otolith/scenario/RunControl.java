package org.otolith.scenario;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.otolith.core.study.Batches;
import org.otolith.core.study.Study;
import org.otolith.events.Run;
import org.otolith.events.api.ProblemException;
import org.otolith.events.api.RunStatus;
import org.otolith.events.api.Submission;
import org.otolith.events.codec.Codecs;
import org.otolith.events.kafka.RunLog;
import org.otolith.events.kafka.Sender;
import org.otolith.events.kafka.Tickers;

/** Starts, resumes, cancels and deletes runs. Each change is on Kafka before it is reported done. */
@ApplicationScoped
class RunControl {

    private static final Duration PLANNING_PAUSE = Duration.ofMillis(100);

    private final RunLog runs;
    private final ProgressLog progress;
    private final Planner planner;
    private final ScenarioSettings settings;
    private final Sender changes;
    private final int mostQueued;
    private volatile boolean recovered;

    RunControl(
            RunLog runs,
            ProgressLog progress,
            Planner planner,
            ScenarioSettings settings,
            @Channel("scenario-runs") MutinyEmitter<Record<String, byte[]>> changes,
            @ConfigProperty(name = "otolith.limits.queued-runs", defaultValue = "100") int mostQueued) {
        this.runs = runs;
        this.progress = progress;
        this.planner = planner;
        this.settings = settings;
        this.changes = new Sender(changes);
        this.mostQueued = mostQueued;
    }

    void start(@Observes StartupEvent event, Tickers tickers, Election election) {
        tickers.repeat("otolith-planner", PLANNING_PAUSE, () -> {
            if (!recovered) {
                catchUp();
            }
            if (election.isWon()) {
                planner.sendDuePlans();
            } else {
                planner.standBy();
            }
        });
    }

    /** Runs a study, or resumes its unfinished run. */
    synchronized Submission submit(String text, Study study) {
        catchUp();
        String fingerprint = Run.fingerprint(text, study.size());
        List<Run> earlier = runs.all().stream()
                .filter(run -> run.fingerprint().equals(fingerprint))
                .toList();
        Optional<Run> unfinished = earlier.stream().filter(this::isUnfinished).findFirst();
        requireRoom(fingerprint);
        Run run = unfinished.orElseGet(() -> new Run(
                Run.id(study.name(), fingerprint, earlier.size()),
                fingerprint,
                Run.State.RUNNING,
                Instant.now(),
                text,
                study.size(),
                study.totalFits(),
                Batches.of(study).sizes()));
        change(run, Run.State.RUNNING);
        return new Submission(run.id(), unfinished.isPresent(), earlier.isEmpty() ? leftUnfinished(run) : null);
    }

    /** The run of the same study that another release left unfinished, if there is one. */
    private @Nullable String leftUnfinished(Run run) {
        return runs.all().stream()
                .filter(other -> isUnfinished(other) && other.isOfAnotherRelease())
                .filter(other ->
                        Run.fingerprint(other.studyText(), other.size()).equals(run.fingerprint()))
                .map(Run::id)
                .findFirst()
                .orElse(null);
    }

    /** A run that is already going takes no more room by being submitted again. */
    private void requireRoom(String fingerprint) {
        long others = runs.all().stream()
                .filter(run -> run.state() == Run.State.RUNNING && isUnfinished(run))
                .filter(run -> !run.fingerprint().equals(fingerprint))
                .count();
        if (others >= mostQueued) {
            throw new ProblemException(
                    429,
                    "Too many runs",
                    "The limit of " + mostQueued
                            + " unfinished runs is reached. Wait for one to finish, or cancel one.");
        }
    }

    synchronized RunStatus cancel(String id) {
        Run run = existing(id);
        return RunStatus.of(isUnfinished(run) ? change(run, Run.State.CANCELLED) : run, progress.of(run));
    }

    synchronized void delete(String id) {
        change(existing(id), Run.State.DELETED);
    }

    private Run existing(String id) {
        catchUp();
        return runs.existing(id);
    }

    /** Learns of every change so far and, the first time, deals with the runs that an earlier process left going. */
    private synchronized void catchUp() {
        runs.catchUp();
        progress.catchUp();
        if (!recovered) {
            runs.all().stream()
                    .filter(run -> run.state() == Run.State.RUNNING && isUnfinished(run))
                    .forEach(this::recover);
        }
        recovered = true;
    }

    private void recover(Run run) {
        if (!settings.resumeOnStart()) {
            change(run, Run.State.INTERRUPTED);
        } else if (run.isOfAnotherRelease()) {
            // Not interrupted, since the command of release 0.1.0 would then submit its study again for ever.
            change(run, Run.State.CANCELLED);
            Logger.getLogger(RunControl.class).warn(RunStatus.cannotResume(run.id()));
        }
    }

    private boolean isUnfinished(Run run) {
        return run.state() != Run.State.DELETED && !run.isFinished(progress.of(run));
    }

    /** Writes a new revision of the run, which voids whatever is still queued for it. */
    private Run change(Run run, Run.State state) {
        changes.send(Map.of(run.id(), Codecs.RUN.encode(run.withState(state))));
        runs.catchUp();
        return runs.get(run.id()).value();
    }
}
