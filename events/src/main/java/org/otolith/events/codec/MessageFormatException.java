package org.otolith.events.codec;

import org.jspecify.annotations.Nullable;

/** Bytes that are not a message which this release can read. */
public final class MessageFormatException extends RuntimeException {

    private static final long serialVersionUID = 1;

    MessageFormatException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
