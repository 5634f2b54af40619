package org.otolith.aggregator;

import jakarta.inject.Singleton;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The messages of the fits topic that were seen last. What is at an offset never changes, so none goes stale. */
@Singleton
final class FitCache {

    private static final long MOST_BYTES = 64 << 20;

    /** From the one that was used longest ago. */
    private final Map<Position, byte[]> values = new LinkedHashMap<>(16, 0.75f, true);

    private long bytes;

    private record Position(int partition, long offset) {}

    synchronized void keep(int partition, long offset, byte[] value) {
        if (values.putIfAbsent(new Position(partition, offset), value) == null) {
            bytes += value.length;
        }
        Iterator<byte[]> oldest = values.values().iterator();
        while (bytes > MOST_BYTES) {
            bytes -= oldest.next().length;
            oldest.remove();
        }
    }

    synchronized Optional<byte[]> find(int partition, long offset) {
        return Optional.ofNullable(values.get(new Position(partition, offset)));
    }
}
