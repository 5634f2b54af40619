package org.otolith.estimator;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/** Lets so many batches be fitted at once, each on a thread of its own, and holds the channel back while all seats are taken. */
final class FitPool {

    private final Semaphore seats;
    private final ExecutorService threads;

    /** The right to use a core. A batch gives it up while it waits for the broker or for another worker. */
    final class Seat {

        private boolean taken;

        void take() throws InterruptedException {
            if (!taken) {
                seats.acquire();
                taken = true;
            }
        }

        void leave() {
            if (taken) {
                taken = false;
                seats.release();
            }
        }
    }

    FitPool(String name, int width) {
        seats = new Semaphore(width, true);
        threads = Supervisor.daemons("otolith-" + name);
    }

    /** Runs the work once there is a seat for it. The stage completes as it starts, which asks for the next message. */
    CompletionStage<Void> admit(Consumer<Seat> work) {
        CompletableFuture<Void> started = new CompletableFuture<>();
        if (!threads.isShutdown()) {
            threads.execute(() -> seat(work, started));
        }
        return started;
    }

    private void seat(Consumer<Seat> work, CompletableFuture<Void> started) {
        Seat seat = new Seat();
        try {
            seat.take();
            started.complete(null);
            work.accept(seat);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            seat.leave();
        }
    }

    void close() {
        threads.shutdownNow();
    }
}
