package org.otolith.events;

import org.otolith.core.settings.Suggestions;

/** A run id that names no run. */
public final class UnknownRunException extends RuntimeException {

    private static final long serialVersionUID = 1;

    public UnknownRunException(String id) {
        super("There is no run " + Suggestions.quote(id) + ". 'otolith runs' lists them.");
    }
}
