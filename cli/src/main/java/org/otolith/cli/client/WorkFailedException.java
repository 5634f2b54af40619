package org.otolith.cli.client;

/** Work that could not be done. The message is fit to show to the user as it is. */
public class WorkFailedException extends RuntimeException {

    private static final long serialVersionUID = 1;

    public WorkFailedException(String message) {
        super(message);
    }
}
