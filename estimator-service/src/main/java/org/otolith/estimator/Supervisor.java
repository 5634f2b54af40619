package org.otolith.estimator;

import jakarta.inject.Singleton;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Runs a calculation on another thread, and interrupts it when it is no longer wanted or runs out of time. Java cannot end a
 * thread that ignores this. Such a one is left behind and counted, and the work goes on without it.
 */
@Singleton
final class Supervisor {

    private static final Duration GLANCE = Duration.ofMillis(100);
    private static final Duration PARTING = Duration.ofSeconds(2);

    private final ExecutorService threads = daemons("otolith-fitting");
    private final AtomicInteger running = new AtomicInteger();
    private final AtomicInteger watched = new AtomicInteger();

    static ExecutorService daemons(String name) {
        return Executors.newCachedThreadPool(work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** The result, or empty at the time limit. Throws a {@link CancellationException} once it is not wanted. */
    <T> Optional<T> run(Supplier<T> calculation, Duration limit, BooleanSupplier wanted) {
        return run(calculation, limit, limit, wanted);
    }

    /** The same with a second limit, on the CPU time of the calculation's thread, which a busy machine does not stretch. */
    <T> Optional<T> run(Supplier<T> calculation, Duration limit, Duration cpuLimit, BooleanSupplier wanted) {
        long start = System.nanoTime();
        AtomicReference<LongSupplier> cpu = new AtomicReference<>(() -> 0);
        Future<T> result = threads.submit(() -> {
            cpu.set(cpuClock());
            return counted(calculation);
        });
        watched.incrementAndGet();
        try {
            while (wanted.getAsBoolean()) {
                Optional<T> ready = glance(result);
                if (ready.isPresent()
                        || System.nanoTime() - start > limit.toNanos()
                        || Objects.requireNonNull(cpu.get()).getAsLong() > cpuLimit.toNanos()) {
                    return ready;
                }
            }
            throw new CancellationException("The work is no longer wanted");
        } finally {
            result.cancel(true);
            watched.decrementAndGet();
        }
    }

    /** The nanoseconds of CPU that this thread uses from now on. It stays at 0 where Java cannot tell. */
    private static LongSupplier cpuClock() {
        ThreadMXBean clocks = ManagementFactory.getThreadMXBean();
        if (!clocks.isThreadCpuTimeSupported()) {
            return () -> 0;
        }
        long thread = Thread.currentThread().getId();
        long start = clocks.getThreadCpuTime(thread);
        return () -> clocks.getThreadCpuTime(thread) - start;
    }

    private <T> T counted(Supplier<T> calculation) {
        running.incrementAndGet();
        try {
            return calculation.get();
        } finally {
            running.decrementAndGet();
        }
    }

    private static <T> Optional<T> glance(Future<T> result) {
        try {
            return Optional.of(result.get(GLANCE.toMillis(), TimeUnit.MILLISECONDS));
        } catch (TimeoutException e) {
            return Optional.empty();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause
                    ? cause
                    : new IllegalStateException(String.valueOf(e.getCause()), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The worker is stopping");
        }
    }

    /** The calculations that have been told to stop, and have not. */
    int abandoned() {
        return Math.max(0, running.get() - watched.get());
    }

    /** Gives the calculations a moment to clear up, as one that runs another program must. */
    void close() throws InterruptedException {
        threads.shutdownNow();
        threads.awaitTermination(PARTING.toSeconds(), TimeUnit.SECONDS);
    }
}
