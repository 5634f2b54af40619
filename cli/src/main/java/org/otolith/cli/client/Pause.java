package org.otolith.cli.client;

import java.time.Duration;

/** The wait between two looks at something that is changing. */
public final class Pause {

    private static final long MILLISECONDS = 200;

    private Pause() {}

    public static void briefly() {
        of(Duration.ofMillis(MILLISECONDS));
    }

    static void of(Duration length) {
        try {
            Thread.sleep(length.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new WorkFailedException("Interrupted.");
        }
    }
}
