package org.otolith.events;

import org.jspecify.annotations.Nullable;

/** Kafka or a store did not answer in time. Trying again later may succeed. */
public final class UnavailableException extends RuntimeException {

    private static final long serialVersionUID = 1;

    public UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
