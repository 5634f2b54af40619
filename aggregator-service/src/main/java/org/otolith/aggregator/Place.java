package org.otolith.aggregator;

import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.otolith.events.BatchId;
import org.otolith.events.Topics;

/** A batch on one partition of the fits topic. After partitions are added, a batch that is sent again may be on two. */
record Place(BatchId batch, int partition) {

    /** The key of its receipt. */
    String key() {
        return batch.key() + "@" + partition;
    }

    static Place ofKey(String key) {
        int at = key.lastIndexOf('@');
        return new Place(BatchId.ofKey(key.substring(0, Math.max(0, at))), Integer.parseInt(key.substring(at + 1)));
    }

    /** A message that takes the place of whatever is here. A null value is a tombstone, which deletes it. */
    ProducerRecord<String, byte[]> overwrite(byte @Nullable [] value) {
        return new ProducerRecord<>(Topics.FITS, partition, batch.key(), value);
    }
}
