package org.otolith.core.advice.recruitment;

import org.otolith.core.numeric.Elementary;
import org.otolith.core.settings.Form;

/** Median recruitment from spawning biomass S, as a × shape(S, b). */
public enum RecruitmentModel {
    /** S exp(−b S). */
    RICKER,
    /** S / (1 + b S). */
    BEVERTON_HOLT,
    /** min(S, b). */
    SEGMENTED;

    public String id() {
        return Form.id(this);
    }

    double shape(double ssb, double b) {
        return switch (this) {
            case RICKER -> ssb * Elementary.exp(-b * ssb);
            case BEVERTON_HOLT -> ssb / (1 + b * ssb);
            case SEGMENTED -> Math.min(ssb, b);
        };
    }
}
