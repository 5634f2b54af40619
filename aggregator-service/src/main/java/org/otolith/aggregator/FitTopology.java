package org.otolith.aggregator;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;
import org.otolith.events.BatchId;
import org.otolith.events.FitBatch;
import org.otolith.events.Progress;
import org.otolith.events.Topics;
import org.otolith.events.codec.Codecs;
import org.otolith.events.codec.MessageFormatException;

/**
 * Copies the fits topic into a local store. It is a global store: the topic is its own changelog, so no fit is written to
 * Kafka twice, lost state is rebuilt by reading it again, and any aggregator can answer for any run.
 */
@Singleton
class FitTopology {

    static final String STORE = "fits";

    private final UnreadableFits unreadable;

    FitTopology(UnreadableFits unreadable) {
        this.unreadable = unreadable;
    }

    @Produces
    Topology topology() {
        return new Topology()
                .addGlobalStore(
                        Stores.keyValueStoreBuilder(
                                        Stores.persistentKeyValueStore(STORE), Serdes.String(), Serdes.ByteArray())
                                .withLoggingDisabled(),
                        "fit-source",
                        new StringDeserializer(),
                        new ByteArrayDeserializer(),
                        Topics.FITS,
                        "fit-keeper",
                        FitKeeper::new);
    }

    /** The key, beside the batches' own, under which a run's progress is kept. No run id starts with '#'. */
    static String progressKey(String run) {
        return "#" + run;
    }

    static Progress progress(byte @Nullable [] stored) {
        return stored == null ? Progress.NONE : Codecs.PROGRESS.decode(stored);
    }

    /** Stores each batch under its id and counts it once, however often it comes. */
    private final class FitKeeper implements Processor<String, byte[], Void, Void> {

        private @Nullable KeyValueStore<String, byte[]> store;

        @Override
        public void init(ProcessorContext<Void, Void> context) {
            store = context.getStateStore(STORE);
        }

        @Override
        public void process(Record<String, byte[]> message) {
            KeyValueStore<String, byte[]> fits = Objects.requireNonNull(store);
            try {
                BatchId id = BatchId.ofKey(String.valueOf(message.key()));
                try {
                    keep(fits, id, message.value());
                } catch (MessageFormatException e) {
                    Optional.ofNullable(fits.get(id.key())).ifPresent(stored -> unreadable.restore(id.key(), stored));
                    throw e;
                }
            } catch (MessageFormatException | IllegalArgumentException e) {
                unreadable.setAside(message, String.valueOf(e.getMessage()));
            }
        }

        /** Writes in an order such that, after a crash between any two writes, the replayed message puts all right. */
        private static void keep(KeyValueStore<String, byte[]> store, BatchId id, byte @Nullable [] value) {
            String progressKey = progressKey(id.run());
            Progress before = progress(store.get(progressKey));
            if (value != null) {
                FitBatch batch = Codecs.FITS.decode(value);
                if (!before.has(id.number())) {
                    store.put(id.key(), value);
                    store.put(progressKey, Codecs.PROGRESS.encode(before.with(id.number(), batch, true)));
                }
            } else {
                if (before.has(id.number())) {
                    Progress after = before.with(id.number(), Codecs.FITS.decode(store.get(id.key())), false);
                    store.put(progressKey, Codecs.PROGRESS.encode(after));
                }
                store.delete(id.key());
            }
        }
    }
}
