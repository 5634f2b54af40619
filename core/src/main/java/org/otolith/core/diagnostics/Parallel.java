package org.otolith.core.diagnostics;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.numeric.Progress;
import org.otolith.core.stock.StockData;

/** Runs independent refits side by side, and returns their results in order. */
public final class Parallel {

    private static final int MOST_THREADS = 8;
    /** A fit that takes longer has matrices too large to hold several times over. */
    private static final double LARGE_FIT_MICROSECONDS = 3e6;

    private Parallel() {}

    /** The results of the tasks numbered from 1 to {@code count}, each about as large as one fit of the estimator to the data. */
    public static <T> List<T> map(Estimator estimator, StockData data, int count, IntFunction<T> task) {
        return map("refits", estimator, data, count, task);
    }

    /** The same, with a name for the tasks under which their progress is shown. */
    public static <T> List<T> map(String name, Estimator estimator, StockData data, int count, IntFunction<T> task) {
        int threads = estimator.cost(data) > LARGE_FIT_MICROSECONDS
                ? 1
                : Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (Progress stage = Progress.begin(name, count)) {
            return IntStream.rangeClosed(1, count)
                    .mapToObj(number -> pool.submit(() -> stage.part(() -> task.apply(number))))
                    .toList()
                    .stream()
                    .map(Parallel::await)
                    .toList();
        } finally {
            pool.shutdownNow();
        }
    }

    /** An interruption ends the wait, and with it every task. */
    private static <T> T await(Future<T> result) {
        try {
            return result.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The refits were stopped");
        }
    }
}
