package org.otolith.scenario;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.otolith.core.study.Batches;
import org.otolith.events.Progress;

/**
 * Decides which of one run's batches to plan next. Only a window of batches is in flight at once, which keeps the queues
 * short: runs share the workers, a cancelled run stops at once, and simulated data never pile up on disk.
 */
final class Schedule {

    /** A slow batch takes this many places in the window. Fewer keep the workers busy, and other slow runs wait less. */
    private static final int SLOW_PLACES = 4;

    private final List<Batches.Batch> order;
    private final Predicate<Batches.Batch> isSlow;
    private final Duration replanAfter;
    private final Map<Integer, Batches.Batch> inFlight = new HashMap<>();
    private final Map<Integer, Integer> failures = new HashMap<>();
    private int next;
    private Instant lastChange = Instant.EPOCH;

    Schedule(Batches batches, Predicate<Batches.Batch> isSlow, Duration replanAfter) {
        this.order = batches.inWorkingOrder();
        this.isSlow = isSlow;
        this.replanAfter = replanAfter;
    }

    /** The batches to plan now, which from here on count as in flight. */
    List<Batches.Batch> release(Progress progress, int window, Instant now) {
        if (inFlight.keySet().removeIf(progress::has)) {
            failures.keySet().removeIf(progress::has);
            lastChange = now;
        }
        if (now.isAfter(lastChange.plus(replanAfter))) {
            startOver();
            lastChange = now;
        }
        List<Batches.Batch> released = new ArrayList<>();
        int taken = inFlight.values().stream().mapToInt(this::places).sum();
        for (; next < order.size() && taken < window; next++) {
            Batches.Batch batch = order.get(next);
            if (!progress.has(batch.number())) {
                inFlight.put(batch.number(), batch);
                released.add(batch);
                taken += places(batch);
            }
        }
        return released;
    }

    private int places(Batches.Batch batch) {
        return isSlow.test(batch) ? SLOW_PLACES : 1;
    }

    Optional<Batches.Batch> inFlight(int number) {
        return Optional.ofNullable(inFlight.get(number));
    }

    /** How often the batch has come back as a dead letter. */
    int failures(int number) {
        return failures.getOrDefault(number, 0);
    }

    void countFailure(int number) {
        failures.merge(number, 1, Integer::sum);
    }

    /** Forgets what is in flight, so that every batch not yet stored is released again. */
    void startOver() {
        inFlight.clear();
        next = 0;
    }
}
