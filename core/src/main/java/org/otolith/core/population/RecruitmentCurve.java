package org.otolith.core.population;

import java.util.Locale;
import org.otolith.core.numeric.Elementary;

/** Recruits from spawners G, as R = α G g(β G). */
public enum RecruitmentCurve {
    /** g(u) = exp(−u). */
    RICKER,
    /** g(u) = 1 / (1 + u). */
    BEVERTON_HOLT;

    public static RecruitmentCurve withId(String id) {
        return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** ln g(u). */
    public double logSurvival(double crowding) {
        return this == RICKER ? -crowding : -Elementary.log(1 + crowding);
    }

    /** ∂ ln g / ∂ ln u. */
    public double logSurvivalSlope(double crowding) {
        return this == RICKER ? -crowding : -crowding / (1 + crowding);
    }
}
