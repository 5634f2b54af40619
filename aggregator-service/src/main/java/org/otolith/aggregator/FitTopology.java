package org.otolith.aggregator;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.otolith.events.BatchId;
import org.otolith.events.FitReceipt;
import org.otolith.events.Topics;
import org.otolith.events.codec.Codecs;
import org.otolith.events.codec.MessageFormatException;
import org.otolith.events.kafka.WorkHeaders;

/**
 * Checks and counts each batch of fits, and writes a receipt for it. Kafka Streams shares the partitions among the aggregators,
 * and acknowledges a batch only once the broker has its receipt. The fits stay on their topic, so a partition can move to another
 * process at once, with nothing to copy.
 */
@Singleton
class FitTopology {

    private static final Logger LOG = Logger.getLogger(FitTopology.class);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);
    private static final String TALLY = "tally";

    private final FitCache cache;
    private volatile boolean first;

    FitTopology(FitCache cache) {
        this.cache = cache;
    }

    @Produces
    Topology topology() {
        Topology topology = new Topology()
                .addSource(Topics.FITS, new StringDeserializer(), new ByteArrayDeserializer(), Topics.FITS)
                .addProcessor(TALLY, Tally::new, Topics.FITS);
        for (String topic : List.of(Topics.RECEIPTS, Topics.DEAD_LETTERS)) {
            topology.addSink(topic, topic, new StringSerializer(), new ByteArraySerializer(), TALLY);
        }
        return topology;
    }

    /** A thread that gives up, as one does in a long outage, is replaced. It goes on from what was last acknowledged. */
    @Produces
    StreamsUncaughtExceptionHandler onFailure() {
        return failure -> {
            LockSupport.parkNanos(RETRY_PAUSE.toNanos());
            return StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.REPLACE_THREAD;
        };
    }

    /** Whether this process has partition 0. Only one has, which suits it for the chores that need doing once. */
    boolean hasFirstPartition() {
        return first;
    }

    private final class Tally implements Processor<String, byte[], String, byte[]> {

        private @Nullable ProcessorContext<String, byte[]> context;

        @Override
        public void init(ProcessorContext<String, byte[]> context) {
            this.context = context;
            noteOwnership(true);
        }

        @Override
        public void close() {
            noteOwnership(false);
        }

        private void noteOwnership(boolean owned) {
            if (context != null && context.taskId().partition() == 0) {
                first = owned;
            }
        }

        @Override
        public void process(Record<String, byte[]> message) {
            RecordMetadata source =
                    Objects.requireNonNull(context).recordMetadata().orElseThrow();
            try {
                tally(
                        new Place(BatchId.ofKey(String.valueOf(message.key())), source.partition()),
                        source.offset(),
                        message);
            } catch (MessageFormatException | IllegalArgumentException e) {
                setAside(message, String.valueOf(e.getMessage()));
            }
        }

        private void tally(Place place, long offset, Record<String, byte[]> message) {
            if (message.value() == null) {
                issue(place, null);
                return;
            }
            FitReceipt receipt = FitReceipt.ofJunk(offset);
            try {
                receipt = FitReceipt.of(offset, Codecs.FITS.decode(message.value()));
                cache.keep(place.partition(), offset, message.value());
            } finally {
                issue(place, Codecs.RECEIPT.encode(receipt));
            }
        }

        private void issue(Place place, byte @Nullable [] receipt) {
            send(Topics.RECEIPTS, new Record<>(place.key(), receipt, System.currentTimeMillis()));
        }

        /** On a dead letter, the planner asks for the batch again if it still lacks it. */
        private void setAside(Record<String, byte[]> message, String reason) {
            LOG.warnf("%s on %s goes to the dead letters: %s", message.key(), Topics.FITS, reason);
            byte[] value = Objects.requireNonNullElse(message.value(), new byte[0]);
            ProducerRecord<String, byte[]> letter = WorkHeaders.onward(
                    message.headers(),
                    Topics.DEAD_LETTERS,
                    message.key(),
                    Arrays.copyOf(value, Math.min(value.length, WorkHeaders.MOST_BYTES)));
            WorkHeaders.with(WorkHeaders.with(letter, WorkHeaders.SOURCE, Topics.FITS), WorkHeaders.REASON, reason);
            send(
                    letter.topic(),
                    new Record<>(letter.key(), letter.value(), System.currentTimeMillis(), letter.headers()));
        }

        private void send(String topic, Record<String, byte[]> message) {
            Objects.requireNonNull(context).forward(message, topic);
        }
    }
}
