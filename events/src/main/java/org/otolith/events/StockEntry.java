package org.otolith.events;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.live.DataCell;
import org.otolith.core.live.DataRow;
import org.otolith.core.live.StockChoices;
import org.otolith.core.live.StockSnapshot;

/** One entry of the log of live stocks. */
public sealed interface StockEntry {

    String stock();

    Instant acceptedAt();

    /** A whole stock. Unless it may {@code replace}, it has no effect on a stock of that name that exists. */
    record Registration(Instant acceptedAt, boolean replace, StockSnapshot snapshot) implements StockEntry {
        @Override
        public String stock() {
            return snapshot.name();
        }
    }

    /** Other settings for a stock, whose data stay as they are. */
    record Settings(Instant acceptedAt, String stock, StockChoices choices) implements StockEntry {}

    /** Rows that were checked, and take effect together. {@code relayed} is null if they came over REST. */
    record Observations(
            Instant acceptedAt, String stock, @Nullable Relayed relayed, List<DataRow> rows) implements StockEntry {}

    /** Declares a value, or a year of values, to be right. */
    record Confirmation(Instant acceptedAt, String stock, DataCell place) implements StockEntry {}

    /** It has no effect if another stock has the new name. */
    record Renaming(Instant acceptedAt, String stock, String name) implements StockEntry {}

    /** Ends a stock, and frees its name. */
    record Deletion(Instant acceptedAt, String stock) implements StockEntry {}

    /** The last message of the public topic that an entry holds, by which one that is delivered again is known. */
    record Relayed(int partition, long offset, long timestamp) {

        /** The time tells a repeat from a message on a topic that was made anew, whose offsets start again. */
        public boolean covers(Relayed other) {
            return other.offset <= offset && other.timestamp <= timestamp;
        }

        /** The position after both. */
        public Relayed then(Relayed next) {
            return new Relayed(partition, next.offset, Math.max(timestamp, next.timestamp));
        }
    }
}
