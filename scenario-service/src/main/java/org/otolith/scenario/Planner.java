package org.otolith.scenario;

import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.otolith.core.study.Batches;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;
import org.otolith.events.Assignment;
import org.otolith.events.BatchId;
import org.otolith.events.Plan;
import org.otolith.events.Progress;
import org.otolith.events.Run;
import org.otolith.events.UnavailableException;
import org.otolith.events.codec.Codecs;
import org.otolith.events.kafka.RunLog;
import org.otolith.events.kafka.Sender;

/** Sends the plans of the runs that this process drives, as the aggregator reports room for them. */
@ApplicationScoped
class Planner {

    private final RunLog runs;
    private final ProgressLog progress;
    private final ScenarioSettings settings;
    private final Sender plans;
    private final Map<String, Driven> driven = new ConcurrentHashMap<>();

    private record Driven(Run run, long revision, Study study, Schedule schedule) {}

    Planner(
            RunLog runs,
            ProgressLog progress,
            ScenarioSettings settings,
            @Channel("scenario-plans") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<Record<String, byte[]>> plans) {
        this.runs = runs;
        this.progress = progress;
        this.settings = settings;
        this.plans = new Sender(plans);
    }

    /** Drives a run until it finishes or a later revision supersedes this one. */
    void drive(Run run, long revision, Study study) {
        Schedule schedule = new Schedule(run.batches(), settings.batchesInFlight(), settings.replanAfter());
        driven.put(run.id(), new Driven(run, revision, study, schedule));
    }

    void sendDuePlans() {
        for (Driven entry : List.copyOf(driven.values())) {
            Run run = entry.run();
            Progress stored = progress.of(run);
            if (run.isFinished(stored) || runs.isSuperseded(run.id(), entry.revision())) {
                driven.remove(run.id(), entry);
            } else {
                send(entry, entry.schedule().release(stored, Instant.now()));
            }
        }
    }

    private void send(Driven entry, List<Batches.Batch> batches) {
        Study.Size size = entry.study().size();
        Map<String, byte[]> messages = new LinkedHashMap<>();
        for (Batches.Batch batch : batches) {
            Scenario scenario = entry.study().scenarios().get(batch.scenario());
            BatchId id = new BatchId(entry.run().id(), batch.number());
            List<String> estimators = scenario.methods().stream()
                    .map(method -> method.settings().toJson())
                    .toList();
            Plan plan = new Plan(
                    new Assignment(id, entry.revision(), size.peels(), estimators),
                    scenario.operatingModel().toJson(),
                    size.seed(),
                    batch.firstReplicate(),
                    batch.replicates());
            messages.put(id.key(), Codecs.PLAN.encode(plan));
        }
        try {
            plans.send(messages);
        } catch (UnavailableException e) {
            entry.schedule().startOver();
            throw e;
        }
    }
}
