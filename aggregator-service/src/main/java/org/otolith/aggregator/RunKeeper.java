package org.otolith.aggregator;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;
import org.otolith.events.Progress;
import org.otolith.events.Run;
import org.otolith.events.Topics;
import org.otolith.events.codec.Codecs;
import org.otolith.events.kafka.KafkaSettings;
import org.otolith.events.kafka.RunLog;
import org.otolith.events.kafka.Sender;
import org.otolith.events.kafka.Tickers;

/**
 * Tells the scenario service what is stored, and tidies the fits topic. Of several aggregators, the one with the first partition
 * does this.
 */
@ApplicationScoped
class RunKeeper {

    private static final Duration PAUSE = Duration.ofMillis(200);

    /** Time for a message to come back as a receipt. Whatever still needs it after that arrived late, and gets it in turn. */
    private static final Duration ROUND_TRIP = Duration.ofSeconds(3);

    private final RunLog runs;
    private final FitStore store;
    private final FitTopology topology;
    private final KafkaSettings settings;
    private final Sender progressTopic;
    private final Sender fitsTopic;
    private final Map<String, Progress> published = new ConcurrentHashMap<>();
    private Instant lastTidied = Instant.EPOCH;

    RunKeeper(
            RunLog runs,
            FitStore store,
            FitTopology topology,
            KafkaSettings settings,
            @Channel("aggregator-progress") MutinyEmitter<Record<String, byte[]>> progress,
            @Channel("aggregator-removals") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<Record<String, byte[]>> removals) {
        this.runs = runs;
        this.store = store;
        this.topology = topology;
        this.settings = settings;
        progressTopic = new Sender(progress);
        fitsTopic = new Sender(removals);
    }

    void start(
            @Observes StartupEvent event,
            Tickers tickers,
            MeterRegistry metrics,
            @ConfigProperty(name = "otolith.aggregator.state-dir") String stateDir) {
        Gauge.builder("otolith.run.keeper", () -> topology.hasFirstPartition() ? 1 : 0)
                .register(metrics);
        tickers.repeat("otolith-run-keeper", PAUSE, this::tend);
        // The first release kept a copy of every fit here.
        Path copy = Path.of(stateDir, Topics.FITS_GROUP, "global");
        try {
            Utils.delete(copy.toFile());
        } catch (IOException e) {
            Logger.getLogger(RunKeeper.class).warnf("%s is no longer used, and could not be deleted: %s", copy, e);
        }
    }

    private void tend() {
        if (!store.checkReady() || !topology.hasFirstPartition()) {
            // Another process may publish meanwhile.
            published.clear();
            return;
        }
        runs.all().stream().filter(run -> run.state() != Run.State.DELETED).forEach(this::publishProgress);
        if (Instant.now().isAfter(lastTidied.plus(ROUND_TRIP))) {
            List<ProducerRecord<String, byte[]>> messages = Stream.of(repairs(), removals(), sweeps())
                    .flatMap(each -> each)
                    .toList();
            fitsTopic.route(messages);
            lastTidied = messages.isEmpty() ? Instant.EPOCH : Instant.now();
        }
    }

    /** Publishes the run's progress if it has changed, and returns it. */
    synchronized Progress publishProgress(Run run) {
        Progress progress = store.progress(run);
        if (!progress.equals(published.get(run.id()))) {
            progressTopic.send(Map.of(run.id(), Codecs.PROGRESS.encode(progress)));
            published.put(run.id(), progress);
        }
        return progress;
    }

    /** Fits that junk has followed are sent again. If they are already gone, so is their receipt, and they are fitted again. */
    private Stream<ProducerRecord<String, byte[]>> repairs() {
        return store.receipts().spoiled().stream()
                .map(place -> place.overwrite(
                        store.receipts().at(place).flatMap(store::read).orElse(null)));
    }

    private Stream<ProducerRecord<String, byte[]>> removals() {
        return runs.all().stream()
                .filter(run -> run.state() == Run.State.DELETED)
                .flatMap(run -> store.receipts().places(run.id()).stream())
                .map(place -> place.overwrite(null));
    }

    private Stream<ProducerRecord<String, byte[]>> sweeps() {
        if (!store.sweep().isDue(settings.compactionLag(), Instant.now())) {
            return Stream.empty();
        }
        return store.partitions().stream()
                .map(backlog -> new Place(DiskSweep.KEY, backlog.partition().partition()).overwrite(null));
    }
}
