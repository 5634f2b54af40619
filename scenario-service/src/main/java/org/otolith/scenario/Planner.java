package org.otolith.scenario;

import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;
import org.otolith.core.settings.InputException;
import org.otolith.events.Run;
import org.otolith.events.UnavailableException;
import org.otolith.events.kafka.RunLog;
import org.otolith.events.kafka.Sender;
import org.otolith.events.kafka.TopicView;

/** Sends the plans of every unfinished run, as the aggregator reports room for them. The runs share one window equally. */
@ApplicationScoped
class Planner {

    private static final Logger LOG = Logger.getLogger(Planner.class);

    private final RunLog runs;
    private final ProgressLog progress;
    private final DeadLetters deadLetters;
    private final ScenarioSettings settings;
    private final Sender plans;
    private final Map<String, DrivenRun> driven = new HashMap<>();

    /** The revision of each run that this release cannot plan. */
    private final Map<String, Long> refused = new HashMap<>();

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

    /** Forgets what is in flight, since another process plans. */
    void standBy() {
        driven.clear();
        deadLetters.take();
    }

    void sendDuePlans() {
        List<Run> going = runs.all().stream()
                .filter(run -> run.state() == Run.State.RUNNING && !run.isFinished(progress.of(run)))
                .toList();
        driven.keySet().retainAll(going.stream().map(Run::id).collect(Collectors.toSet()));
        going.forEach(run -> drive(runs.get(run.id())));

        int share = Math.max(1, settings.batchesInFlight() / Math.max(1, driven.size()));
        List<ProducerRecord<String, byte[]>> messages = new ArrayList<>();
        for (Run run : going) {
            Optional.ofNullable(driven.get(run.id()))
                    .ifPresent(entry -> messages.addAll(entry.duePlans(progress.of(run), share, Instant.now())));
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

    /** Starts afresh on a new revision, which has voided whatever is still queued for the run. */
    private void drive(TopicView.Revision<Run> current) {
        Run run = current.value();
        DrivenRun known = driven.get(run.id());
        if (run.state() != Run.State.RUNNING
                || current.number() == (known == null ? refused.getOrDefault(run.id(), -1L) : known.revision())) {
            return;
        }
        if (run.isOfAnotherRelease()) {
            refuse(current, "Another release started it.");
            return;
        }
        try {
            driven.put(run.id(), new DrivenRun(run, current.number(), run.readStudy(), settings.replanAfter()));
        } catch (InputException e) {
            refuse(current, String.valueOf(e.getMessage()));
        }
    }

    private void refuse(TopicView.Revision<Run> current, String reason) {
        String id = current.value().id();
        driven.remove(id);
        refused.put(id, current.number());
        LOG.errorf("This release cannot plan %s. Cancel it, or upgrade the service. %s", id, reason);
    }
}
