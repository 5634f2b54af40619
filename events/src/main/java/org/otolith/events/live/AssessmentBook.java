package org.otolith.events.live;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.otolith.core.live.LiveAssessment;
import org.otolith.core.live.RowChange;
import org.otolith.events.codec.LiveJson;

/** Every published assessment, by its stock's id. One that is no newer than its stock's last is passed over, so a slow fit replaces nothing. */
public final class AssessmentBook {

    private final Map<String, NavigableMap<Integer, Published>> byStock = new ConcurrentHashMap<>();
    private final ConcurrentNavigableMap<Long, Published> byOffset = new ConcurrentSkipListMap<>();

    /** An assessment as its message, which takes far less memory than its objects. {@code stock} is an id. */
    public record Published(
            long offset, String stock, int version, boolean failed, List<RowChange> slips, String json) {

        public LiveAssessment read() {
            return LiveJson.assessment(json.getBytes(StandardCharsets.UTF_8));
        }
    }

    public void accept(long offset, byte[] message) {
        LiveAssessment read = LiveJson.assessment(message);
        String id = Objects.requireNonNullElse(read.id(), read.stock());
        if (read.version() > newestVersion(id)) {
            List<RowChange> slips = read.changes().surprises().stream()
                    .filter(row -> row.slip() != null)
                    .toList();
            Published published = new Published(
                    offset, id, read.version(), read.failed(), slips, new String(message, StandardCharsets.UTF_8));
            byStock.computeIfAbsent(id, unused -> new ConcurrentSkipListMap<>()).put(read.version(), published);
            byOffset.put(offset, published);
        }
    }

    /** A stock's assessments by version. */
    public NavigableMap<Integer, Published> of(String stock) {
        return Collections.unmodifiableNavigableMap(byStock.getOrDefault(stock, Collections.emptyNavigableMap()));
    }

    /** The newest version that has been assessed, well or not; 0 for none. */
    public int newestVersion(String stock) {
        return Objects.requireNonNullElse(of(stock).floorKey(Integer.MAX_VALUE), 0);
    }

    /** The newest good assessment of this version or an earlier one. */
    public Optional<Published> lastGood(String stock, int upTo) {
        return of(stock).headMap(upTo, true).descendingMap().values().stream()
                .filter(one -> !one.failed())
                .findFirst();
    }

    /** The values that were flagged as slips when they arrived, up to a version and the newest first. */
    public List<RowChange> slips(String stock, int upTo) {
        return of(stock).headMap(upTo, true).descendingMap().values().stream()
                .flatMap(one -> one.slips().stream())
                .toList();
    }

    /** The offset of the last that was published; -1 for none. */
    public long lastOffset() {
        return Objects.requireNonNullElse(byOffset.floorKey(Long.MAX_VALUE), -1L);
    }

    /** Those published after an offset, in order. */
    public Stream<Published> after(long offset) {
        return byOffset.tailMap(offset, false).values().stream();
    }
}
