package org.otolith.aggregator;

import java.time.Duration;
import java.time.Instant;
import org.otolith.events.BatchId;

/**
 * Gets the fits of deleted runs off the disk of an idle deployment. Kafka compacts only closed segments, and closes one only on a
 * write. So once the compaction lag has passed since the last removal, each partition is sent one more tombstone.
 */
final class DiskSweep {

    /** The key of those tombstones. No run has this id, which lacks the digits. */
    static final BatchId KEY = new BatchId("sweep", 0);

    private volatile Instant removed = Instant.MIN;
    private volatile Instant swept = Instant.MIN;

    /** Takes note of a tombstone among the receipts. */
    void note(BatchId batch, Instant time) {
        if (batch.equals(KEY)) {
            swept = time;
        } else {
            removed = time;
        }
    }

    boolean isDue(Duration lag, Instant now) {
        Instant due = removed.plus(lag);
        return !removed.equals(Instant.MIN) && now.isAfter(due) && !swept.isAfter(due);
    }
}
