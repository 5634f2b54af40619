package org.otolith.aggregator;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.otolith.core.study.Batches;
import org.otolith.core.summary.FitSource;
import org.otolith.events.BatchId;
import org.otolith.events.FitBatch;
import org.otolith.events.Progress;
import org.otolith.events.Run;
import org.otolith.events.Topics;
import org.otolith.events.UnavailableException;
import org.otolith.events.UnknownRunException;
import org.otolith.events.codec.Codecs;
import org.otolith.events.kafka.Broker;
import org.otolith.events.kafka.TopicAccess;
import org.otolith.events.kafka.TopicFollower;

/**
 * Reads the stored fits. Every aggregator follows all the receipts, which are small, and fetches fits from Kafka by their offsets.
 * So any of them answers for any run, whichever counted its batches.
 */
@ApplicationScoped
class FitStore {

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Broker broker;
    private final TopicAccess topics;
    private final FitCache cache;
    private final ReceiptBook receipts = new ReceiptBook();
    private final DiskSweep sweep = new DiskSweep();
    private final TopicFollower follower;
    private final Map<TopicPartition, Long> endsAtStart = new HashMap<>();
    private volatile boolean ready;

    FitStore(Broker broker, TopicAccess topics, FitCache cache) {
        this.broker = broker;
        this.topics = topics;
        this.cache = cache;
        follower = new TopicFollower(broker, "otolith-receipts", Map.of(Topics.RECEIPTS, this::follow));
    }

    void start(@Observes StartupEvent event) {
        follower.start();
    }

    @PreDestroy
    void stop() {
        follower.close();
    }

    private void follow(ConsumerRecord<String, byte[]> message) {
        Place place = Place.ofKey(String.valueOf(message.key()));
        if (message.value() == null) {
            receipts.accept(place, null);
            sweep.note(place.batch(), Instant.ofEpochMilli(message.timestamp()));
        } else {
            receipts.accept(place, Codecs.RECEIPT.decode(message.value()));
        }
    }

    /** Whether this process has the receipt of every fit that was on the topic when it started. The first release wrote none. */
    boolean checkReady() {
        if (!ready) {
            List<Broker.Backlog> partitions = partitions();
            partitions.forEach(backlog -> endsAtStart.putIfAbsent(backlog.partition(), backlog.end()));
            if (partitions.stream()
                    .allMatch(backlog -> backlog.acknowledged() >= endsAtStart.getOrDefault(backlog.partition(), 0L))) {
                catchUp();
                ready = true;
            }
        }
        return ready;
    }

    List<Broker.Backlog> partitions() {
        return broker.backlog(Topics.FITS, Topics.FITS_GROUP, PATIENCE);
    }

    /** Waits until all that another aggregator may have told a caller is known here. */
    void catchUp() {
        follower.catchUp(Topics.RECEIPTS);
    }

    ReceiptBook receipts() {
        return receipts;
    }

    DiskSweep sweep() {
        return sweep;
    }

    Progress progress(Run run) {
        if (!ready) {
            throw new UnavailableException("The aggregator is not ready to read its fits. Try again shortly.", null);
        }
        return receipts.progress(run.id());
    }

    /** The fits in the batches that {@code progress} lists, so that batches which arrive meanwhile change nothing. */
    FitSource source(Run run, Progress progress) {
        Batches batches = run.batches();
        return (scenario, action) -> {
            for (Batches.Batch batch : batches.ofScenario(scenario)) {
                if (progress.has(batch.number())) {
                    batch(new BatchId(run.id(), batch.number())).replicates().forEach(action);
                }
            }
        };
    }

    /** A batch that the run's progress lists. It has no receipt only if the run has since been deleted. */
    FitBatch batch(BatchId id) {
        ReceiptBook.Copy copy =
                receipts.copies(id).stream().findFirst().orElseThrow(() -> new UnknownRunException(id.run()));
        // Compaction removes a message once a repeat of it has come, whose receipt then follows.
        return Codecs.FITS.decode(read(copy)
                .orElseThrow(() ->
                        new UnavailableException("The fits of " + id.key() + " have moved. Try again shortly.", null)));
    }

    /** Empty if compaction has removed the message. */
    Optional<byte[]> read(ReceiptBook.Copy copy) {
        int partition = copy.partition();
        long offset = copy.receipt().offset();
        return cache.find(partition, offset).or(() -> {
            List<ConsumerRecord<String, byte[]>> messages =
                    topics.readFrom(new TopicPartition(Topics.FITS, partition), offset).stream()
                            .filter(message -> message.value() != null)
                            .toList();
            messages.forEach(message -> cache.keep(partition, message.offset(), message.value()));
            return messages.stream()
                    .filter(message -> message.offset() == offset)
                    .map(ConsumerRecord::value)
                    .findFirst();
        });
    }
}
