package org.otolith.core.numeric;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A stage of a long calculation, which another thread can watch. A stage lies within the one that its thread was in when it began,
 * so, like an {@link Interruption}, it needs no parameter in the methods between them. No result depends on it.
 */
public final class Progress implements AutoCloseable {

    private static final ThreadLocal<Progress> CURRENT = new ThreadLocal<>();

    private final String name;
    private final int parts;
    private final @Nullable Progress outer;
    private final long startNanos = System.nanoTime();
    private final AtomicInteger done = new AtomicInteger();
    private final LongAdder evaluations = new LongAdder();
    private volatile @Nullable Progress inner;

    /**
     * How far a stage has got.
     *
     * @param parts 0 if their number is not known
     * @param evaluations those of an objective, outside any inner stage
     */
    public record Reading(String name, int done, int parts, long evaluations, Duration elapsed) {}

    private Progress(String name, int parts, @Nullable Progress outer) {
        this.name = name;
        this.parts = parts;
        this.outer = outer;
    }

    /** Begins a stage of so many parts, or of 0 if that is not known. The same thread must close it. */
    public static Progress begin(String name, int parts) {
        Progress stage = new Progress(name, parts, CURRENT.get());
        if (stage.outer != null) {
            stage.outer.inner = stage;
        }
        CURRENT.set(stage);
        return stage;
    }

    /** Does the work as a stage of its own. */
    public static <T> T during(String name, Supplier<T> work) {
        try (Progress stage = begin(name, 0)) {
            return stage.part(work);
        }
    }

    /** Counts an evaluation of an objective, the only measure of a search whose end is not known. */
    public static void countEvaluation() {
        Progress stage = CURRENT.get();
        if (stage != null) {
            stage.evaluations.increment();
        }
    }

    /** Counts one part as done. */
    public void advance() {
        done.incrementAndGet();
    }

    /** Does one part, on any thread. */
    public <T> T part(Supplier<T> work) {
        Progress before = CURRENT.get();
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            advance();
            CURRENT.set(before);
        }
    }

    /** This stage and those now within it, from the outside in. Of stages that run side by side, it follows the latest. */
    public List<Reading> read() {
        List<Reading> readings = new ArrayList<>();
        for (Progress stage = this; stage != null; stage = stage.inner) {
            readings.add(new Reading(
                    stage.name,
                    stage.done.get(),
                    stage.parts,
                    stage.evaluations.sum(),
                    Duration.ofNanos(System.nanoTime() - stage.startNanos)));
        }
        return readings;
    }

    @Override
    public void close() {
        if (outer == null) {
            CURRENT.remove();
            return;
        }
        CURRENT.set(outer);
        if (equals(outer.inner)) {
            outer.inner = null;
        }
    }
}
