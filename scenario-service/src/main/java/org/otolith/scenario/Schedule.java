package org.otolith.scenario;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.otolith.core.study.Batches;
import org.otolith.events.Progress;

/**
 * Decides which of one run's batches to plan next. Only a window of batches is in flight at once, which keeps the queues
 * short: runs share the workers, a cancelled run stops at once, and simulated data never pile up on disk.
 */
final class Schedule {

    private final List<Batches.Batch> order;
    private final int window;
    private final Duration replanAfter;
    private final Set<Integer> inFlight = new HashSet<>();
    private int next;
    private Instant lastChange = Instant.EPOCH;

    Schedule(Batches batches, int window, Duration replanAfter) {
        this.order = batches.inWorkingOrder();
        this.window = window;
        this.replanAfter = replanAfter;
    }

    /** The batches to plan now, which from here on count as in flight. */
    List<Batches.Batch> release(Progress progress, Instant now) {
        if (inFlight.removeIf(progress::has)) {
            lastChange = now;
        }
        if (now.isAfter(lastChange.plus(replanAfter))) {
            startOver();
            lastChange = now;
        }
        List<Batches.Batch> released = new ArrayList<>();
        for (; next < order.size() && inFlight.size() < window; next++) {
            Batches.Batch batch = order.get(next);
            if (!progress.has(batch.number())) {
                inFlight.add(batch.number());
                released.add(batch);
            }
        }
        return released;
    }

    /** Forgets what is in flight, so that every batch not yet stored is released again. */
    void startOver() {
        inFlight.clear();
        next = 0;
    }
}
