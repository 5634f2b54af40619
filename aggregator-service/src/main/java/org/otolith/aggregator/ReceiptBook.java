package org.otolith.aggregator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.otolith.events.BatchId;
import org.otolith.events.FitReceipt;
import org.otolith.events.Progress;

/** Where every stored batch is, as it follows from the receipts in order. A batch counts once, however often it was sent. */
final class ReceiptBook {

    private final Map<String, Page> pages = new HashMap<>();

    /** Places whose fits were followed by junk, which is all that compaction would keep there. */
    private final Set<Place> spoiled = new HashSet<>();

    /** One copy of a batch. */
    record Copy(int partition, FitReceipt receipt) {}

    /** The batches of one run. The first copy of each is the one that is counted and read. */
    private static final class Page {

        private final Map<Integer, List<Copy>> copies = new HashMap<>();
        private final BitSet stored = new BitSet();
        private long fits;
        private long failedFits;
        private @Nullable Progress progress;

        List<Copy> of(int batch) {
            return copies.getOrDefault(batch, List.of());
        }

        void put(int batch, List<Copy> now) {
            count(of(batch), -1);
            count(now, 1);
            copies.compute(batch, (number, before) -> now.isEmpty() ? null : List.copyOf(now));
            stored.set(batch, !now.isEmpty());
            progress = null;
        }

        private void count(List<Copy> batch, long sign) {
            if (!batch.isEmpty()) {
                fits += sign * batch.get(0).receipt().fits();
                failedFits += sign * batch.get(0).receipt().failedFits();
            }
        }

        Progress progress() {
            if (progress == null) {
                progress = new Progress(stored, fits, failedFits);
            }
            return progress;
        }
    }

    /** Takes in the next receipt; null says that the place is empty. */
    synchronized void accept(Place place, @Nullable FitReceipt receipt) {
        if (receipt != null && !receipt.readable()) {
            at(place).ifPresent(copy -> spoiled.add(place));
            return;
        }
        spoiled.remove(place);
        Page page = pages.computeIfAbsent(place.batch().run(), run -> new Page());
        List<Copy> copies = new ArrayList<>(page.of(place.batch().number()));
        copies.removeIf(copy -> copy.partition() == place.partition());
        if (receipt != null) {
            copies.add(new Copy(place.partition(), receipt));
            copies.sort(Comparator.comparingInt(Copy::partition));
        }
        page.put(place.batch().number(), copies);
        if (page.copies.isEmpty()) {
            pages.remove(place.batch().run());
        }
    }

    synchronized Progress progress(String run) {
        Page page = pages.get(run);
        return page == null ? Progress.NONE : page.progress();
    }

    synchronized List<Copy> copies(BatchId batch) {
        Page page = pages.get(batch.run());
        return page == null ? List.of() : page.of(batch.number());
    }

    Optional<Copy> at(Place place) {
        return copies(place.batch()).stream()
                .filter(copy -> copy.partition() == place.partition())
                .findFirst();
    }

    /** Every place that holds fits of the run. */
    synchronized List<Place> places(String run) {
        return progress(run).stored().stream()
                .mapToObj(number -> new BatchId(run, number))
                .flatMap(batch -> copies(batch).stream().map(copy -> new Place(batch, copy.partition())))
                .toList();
    }

    synchronized List<Place> spoiled() {
        return List.copyOf(spoiled);
    }
}
