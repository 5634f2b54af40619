package org.otolith.events.api;

import org.otolith.core.settings.InputException;
import org.otolith.events.UnknownRunException;

/** Why a request was not carried out, in the form of RFC 9457. */
public record Problem(int status, String title, String detail) {

    public static final String MEDIA_TYPE = "application/problem+json";

    /** The problem that one of the product's own exceptions stands for. */
    public static Problem of(RuntimeException e) {
        String detail = String.valueOf(e.getMessage());
        if (e instanceof UnknownRunException) {
            return new Problem(404, "No such run", detail);
        }
        return e instanceof InputException
                ? new Problem(400, "Refused", detail)
                : new Problem(503, "Not available", detail);
    }
}
