package org.otolith.events.kafka;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Repeats a task on a thread of its own. A failure is logged, and the task is tried again. */
public final class Ticker implements AutoCloseable {

    private static final Logger LOG = Logger.getLogger(Ticker.class);

    private final ScheduledExecutorService thread;
    private final Future<?> schedule;

    public Ticker(String name, Duration pause, Runnable task) {
        thread = Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, name));
        schedule = thread.scheduleWithFixedDelay(() -> attempt(name, task), 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void attempt(String name, Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            if (!thread.isShutdown()) {
                LOG.warnf(e, "%s failed, and will try again", name);
            }
        }
    }

    @Override
    public void close() {
        thread.shutdown();
        schedule.cancel(true);
    }
}
