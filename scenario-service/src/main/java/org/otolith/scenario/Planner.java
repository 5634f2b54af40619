package org.otolith.scenario;

import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.otolith.core.study.Study;
import org.otolith.events.Progress;
import org.otolith.events.Run;
import org.otolith.events.UnavailableException;
import org.otolith.events.kafka.RunLog;
import org.otolith.events.kafka.Sender;
import org.otolith.events.kafka.TopicView;

/** Sends the plans of the runs that this process drives, as the aggregator reports room for them. */
@ApplicationScoped
class Planner {

    private final RunLog runs;
    private final ProgressLog progress;
    private final DeadLetters deadLetters;
    private final ScenarioSettings settings;
    private final Sender plans;
    private final Map<String, DrivenRun> driven = new ConcurrentHashMap<>();

    Planner(
            RunLog runs,
            ProgressLog progress,
            DeadLetters deadLetters,
            ScenarioSettings settings,
            @Channel("scenario-plans") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<Record<String, byte[]>> plans) {
        this.runs = runs;
        this.progress = progress;
        this.deadLetters = deadLetters;
        this.settings = settings;
        this.plans = new Sender(plans);
    }

    /** Drives a run until it finishes or is stopped. */
    void drive(Run run, long revision, Study study) {
        DrivenRun fresh = new DrivenRun(run, revision, study, settings.batchesInFlight(), settings.replanAfter());
        driven.merge(run.id(), fresh, (old, next) -> old.revision() < revision ? next : old);
    }

    void sendDuePlans() {
        List<ProducerRecord<String, byte[]>> messages = new ArrayList<>();
        for (DrivenRun entry : List.copyOf(driven.values())) {
            Run run = entry.run();
            Progress stored = progress.of(run);
            TopicView.Revision<Run> current = runs.get(run.id());
            if (run.isFinished(stored) || current.value().state() != Run.State.RUNNING) {
                driven.remove(run.id(), entry);
            } else if (current.number() > entry.revision()) {
                // The run's own message, delivered twice, is a new revision that no other process will drive.
                drive(run, current.number(), entry.study());
            } else {
                messages.addAll(entry.duePlans(stored, Instant.now()));
            }
        }
        for (DeadLetters.Letter letter : deadLetters.take()) {
            Optional.ofNullable(driven.get(letter.batch().run()))
                    .flatMap(entry -> entry.answer(letter))
                    .ifPresent(messages::add);
        }
        try {
            plans.route(messages);
        } catch (UnavailableException e) {
            driven.values().forEach(DrivenRun::startOver);
            throw e;
        }
    }
}
