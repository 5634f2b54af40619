package org.otolith.core.live;

import java.util.Locale;

/** Why one observation cannot be taken. */
public final class BadRowException extends RuntimeException {

    private static final long serialVersionUID = 1;

    private final Reason reason;

    /** The ids appear on the rejects topic and in metrics. */
    public enum Reason {
        MALFORMED,
        UNKNOWN_STOCK,
        UNKNOWN_SERIES,
        BAD_YEAR,
        BAD_AGE,
        BAD_VALUE;

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public BadRowException(Reason reason, String problem) {
        super(problem, null, false, false);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }

    public String problem() {
        return String.valueOf(getMessage());
    }
}
