package org.otolith.aggregator;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jspecify.annotations.Nullable;
import org.otolith.events.BatchId;
import org.otolith.events.Progress;
import org.otolith.events.Run;
import org.otolith.events.codec.Codecs;
import org.otolith.events.kafka.RunLog;
import org.otolith.events.kafka.Sender;
import org.otolith.events.kafka.Tickers;

/** Tells the scenario service what is stored, and removes the fits of deleted runs from Kafka, late arrivals too. */
@ApplicationScoped
class RunKeeper {

    private static final Duration PAUSE = Duration.ofMillis(200);

    /** Time for removals to come back through the topic. Whatever is stored after that arrived late, and is removed in turn. */
    private static final Duration REMOVAL_PAUSE = Duration.ofSeconds(3);

    private final RunLog runs;
    private final FitStore store;
    private final UnreadableFits unreadable;
    private final Sender progressTopic;
    private final Sender fitsTopic;
    private final Map<String, Progress> published = new HashMap<>();
    private final Map<String, Instant> lastRemoval = new HashMap<>();

    RunKeeper(
            RunLog runs,
            FitStore store,
            UnreadableFits unreadable,
            @Channel("aggregator-progress") MutinyEmitter<Record<String, byte[]>> progress,
            @Channel("aggregator-removals") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<Record<String, byte[]>> removals) {
        this.runs = runs;
        this.store = store;
        this.unreadable = unreadable;
        progressTopic = new Sender(progress);
        fitsTopic = new Sender(removals);
    }

    void start(@Observes StartupEvent event, Tickers tickers) {
        tickers.repeat("otolith-run-keeper", PAUSE, this::tend);
    }

    private void tend() {
        if (!store.isReady()) {
            return;
        }
        for (Run run : runs.all()) {
            if (run.state() == Run.State.DELETED) {
                removeFits(run);
            } else {
                publishProgress(run);
            }
        }
        fitsTopic.route(unreadable.take());
    }

    /** Publishes the run's progress if it has changed, and returns it. */
    synchronized Progress publishProgress(Run run) {
        Progress progress = store.progress(run);
        if (!progress.equals(published.getOrDefault(run.id(), Progress.NONE))) {
            progressTopic.send(Map.of(run.id(), Codecs.PROGRESS.encode(progress)));
            published.put(run.id(), progress);
        }
        return progress;
    }

    private void removeFits(Run run) {
        BitSet stored = store.progress(run).stored();
        if (stored.isEmpty()
                || Instant.now()
                        .isBefore(lastRemoval
                                .getOrDefault(run.id(), Instant.EPOCH)
                                .plus(REMOVAL_PAUSE))) {
            return;
        }
        Map<String, byte @Nullable []> tombstones = new HashMap<>();
        stored.stream().forEach(batch -> tombstones.put(new BatchId(run.id(), batch).key(), null));
        fitsTopic.send(tombstones);
        lastRemoval.put(run.id(), Instant.now());
    }
}
