package org.otolith.core.estimator;

import java.util.Locale;

/**
 * An estimator with one thing changed, for a sensitivity analysis.
 *
 * @param subject what was changed, as the key of its setting
 * @param change how
 */
public record Variation(Kind kind, String subject, String change, Estimator estimator) {

    /** What sort of thing was changed. */
    public enum Kind {
        INPUT,
        START,
        BOUNDS,
        EMPHASIS,
        STRUCTURE;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
