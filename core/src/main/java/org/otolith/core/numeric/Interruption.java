package org.otolith.core.numeric;

import java.util.concurrent.CancellationException;

/** Lets a long calculation be stopped from outside, by interrupting its thread. */
public final class Interruption {
    private Interruption() {}

    /** Throws a {@link CancellationException} if this thread has been interrupted, and leaves it so. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The calculation was stopped");
        }
    }
}
