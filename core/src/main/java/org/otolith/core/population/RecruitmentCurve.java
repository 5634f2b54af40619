package org.otolith.core.population;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.numeric.Elementary;

/** Recruits from spawners G, as R = α G g(β G). */
public enum RecruitmentCurve {
    /** g(u) = exp(−u). */
    RICKER("ricker"),
    /** g(u) = 1 / (1 + u). */
    BEVERTON_HOLT("beverton-holt");

    private final String id;

    RecruitmentCurve(String id) {
        this.id = id;
    }

    public String id() {
        return id;
    }

    public static List<String> ids() {
        return Arrays.stream(values()).map(RecruitmentCurve::id).toList();
    }

    public static RecruitmentCurve withId(String id) {
        return values()[ids().indexOf(id)];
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
