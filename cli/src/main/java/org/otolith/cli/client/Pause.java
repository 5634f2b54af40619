package org.otolith.cli.client;

/** The wait between two looks at something that is changing. */
public final class Pause {

    private static final long MILLISECONDS = 200;

    private Pause() {}

    public static void briefly() {
        try {
            Thread.sleep(MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new WorkFailedException("Interrupted.");
        }
    }
}
