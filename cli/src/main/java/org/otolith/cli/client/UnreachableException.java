package org.otolith.cli.client;

/** A service did not answer, or is not ready. It may be by the next try. */
public final class UnreachableException extends WorkFailedException {

    private static final long serialVersionUID = 1;

    public UnreachableException(String message) {
        super(message);
    }
}
