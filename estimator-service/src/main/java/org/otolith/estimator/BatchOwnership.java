package org.otolith.estimator;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import org.otolith.events.Claim;

/**
 * Decides when this worker may fit a batch: not while another is at it, and never again once it has killed too many. The
 * assessment of a live stock counts as a slow batch.
 */
@ApplicationScoped
class BatchOwnership {

    static final int MOST_DEATHS = 3;

    private static final Duration GLANCE = Duration.ofMillis(200);

    private final ClaimLog claims;
    /** A batch has the process to itself for its last turn, so that it is not blamed for what another does. */
    private final ReadWriteLock process = new ReentrantReadWriteLock(true);

    /** Fits a batch and sends the result; false if it gave the batch up instead. */
    interface Work {
        boolean run() throws InterruptedException;
    }

    /**
     * A batch that has come to this worker.
     *
     * @param slow whether it is better to wait for another worker's fits than to make them again
     * @param sent when its message was sent
     */
    record Request(String batch, boolean slow, Instant sent, BooleanSupplier wanted, FitPool.Seat seat) {}

    /** The work has had its last turn. */
    static final class DeadlyWorkException extends IllegalStateException {

        private static final long serialVersionUID = 1L;

        DeadlyWorkException() {
            super("A worker died with this batch in hand " + MOST_DEATHS + " times, the last with no other.");
        }
    }

    BatchOwnership(ClaimLog claims) {
        this.claims = claims;
    }

    void unclaimed(Work work) throws InterruptedException {
        Lock shared = process.readLock();
        shared.lockInterruptibly();
        try {
            work.run();
        } finally {
            shared.unlock();
        }
    }

    /** Returns when the batch has been fitted, here or elsewhere, or is no longer wanted. */
    void claimed(Request request, Work work) throws InterruptedException {
        while (request.wanted().getAsBoolean()) {
            Claims.Standing seen = claims.on(request.batch());
            if (request.slow() && seen.answers(request.sent())) {
                return;
            }
            if (request.slow() && seen.isHeld(Instant.now())) {
                request.seat().leave();
                Thread.sleep(GLANCE.toMillis());
            } else if (seen.deaths() >= MOST_DEATHS) {
                throw new DeadlyWorkException();
            } else if (tryTurn(request, seen, work)) {
                return;
            }
        }
    }

    private boolean tryTurn(Request request, Claims.Standing seen, Work work) throws InterruptedException {
        request.seat().take();
        Lock lock = seen.deaths() == MOST_DEATHS - 1 ? process.writeLock() : process.readLock();
        lock.lockInterruptibly();
        try {
            // The wait for a seat may have been long, and the holder may have been heard from meanwhile.
            if (!claims.on(request.batch()).equals(seen)) {
                return false;
            }
            Optional<ClaimLog.Held> mine = claims.claim(request.batch(), seen);
            if (mine.isPresent()) {
                hold(mine.get(), work);
            }
            return mine.isPresent();
        } finally {
            lock.unlock();
        }
    }

    private void hold(ClaimLog.Held mine, Work work) throws InterruptedException {
        boolean done = false;
        try {
            done = work.run();
        } finally {
            claims.end(mine, done ? Claim.State.DONE : Claim.State.DROPPED);
        }
    }

    void close() {
        claims.close();
    }
}
