package org.otolith.events.kafka;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Repeats tasks, each on a thread of its own, until the process stops. A failure is logged, and the task is tried again. */
@Singleton
public final class Tickers {

    private static final Logger LOG = Logger.getLogger(Tickers.class);

    private final List<ScheduledExecutorService> threads = new ArrayList<>();
    private volatile boolean stopped;

    @SuppressWarnings("FutureReturnValueIgnored") // The task ends with its thread, and its failures are logged.
    public synchronized void repeat(String name, Duration pause, Runnable task) {
        if (!stopped) {
            ScheduledExecutorService thread =
                    Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, name));
            thread.scheduleWithFixedDelay(() -> attempt(name, task), 0, pause.toMillis(), TimeUnit.MILLISECONDS);
            threads.add(thread);
        }
    }

    private void attempt(String name, Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            if (!stopped) {
                LOG.warnf(e, "%s failed, and will try again", name);
            }
        }
    }

    /** Comes before the things that the tasks use are closed. */
    synchronized void stop(@Observes @Priority(1) ShutdownEvent event) {
        stopped = true;
        threads.forEach(ScheduledExecutorService::shutdownNow);
    }
}
