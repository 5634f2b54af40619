package org.otolith.aggregator;

import jakarta.enterprise.context.ApplicationScoped;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;
import org.otolith.core.study.Batches;
import org.otolith.core.summary.FitSource;
import org.otolith.events.BatchId;
import org.otolith.events.FitBatch;
import org.otolith.events.Progress;
import org.otolith.events.Run;
import org.otolith.events.UnavailableException;
import org.otolith.events.UnknownRunException;
import org.otolith.events.codec.Codecs;

/** Reads the stored fits. */
@ApplicationScoped
class FitStore {

    private final KafkaStreams streams;

    FitStore(KafkaStreams streams) {
        this.streams = streams;
    }

    /** Whether the store holds every fit that was on the topic when this process started. */
    boolean isReady() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    Progress progress(Run run) {
        return FitTopology.progress(get(FitTopology.progressKey(run.id())));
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

    /** A batch that the run's progress lists. It is missing only if the run has since been deleted. */
    FitBatch batch(BatchId id) {
        byte[] stored = get(id.key());
        if (stored == null) {
            throw new UnknownRunException(id.run());
        }
        return Codecs.FITS.decode(stored);
    }

    private byte @Nullable [] get(String key) {
        if (!isReady()) {
            throw new UnavailableException("The aggregator is not ready to read its fits. Try again shortly.", null);
        }
        try {
            ReadOnlyKeyValueStore<String, byte[]> store = streams.store(
                    StoreQueryParameters.fromNameAndType(FitTopology.STORE, QueryableStoreTypes.keyValueStore()));
            return store.get(key);
        } catch (InvalidStateStoreException e) {
            throw new UnavailableException("The aggregator's store is closed. Try again shortly.", e);
        }
    }
}
