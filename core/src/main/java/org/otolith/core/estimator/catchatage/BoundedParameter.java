package org.otolith.core.estimator.catchatage;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.otolith.core.estimator.catchatage.model.SoftBounds;
import org.otolith.core.settings.Values;

/** The parameters of a {@link FleetScaa} whose bounds and starting values can be set. Ages are counted with the youngest as 1. */
enum BoundedParameter {
    RISE_AGE,
    RISE_SLOPE,
    FALL_AGE,
    FALL_SLOPE,
    /** A fleet's fully selected F at its usual effort, and so its catchability. */
    FISHING,
    /** As a multiple of the data's. */
    NATURAL_MORTALITY,
    /** Recruits per spawner in a small stock, as a multiple of the usual number in a rough cohort analysis. */
    PRODUCTIVITY,
    /** β times the usual spawners in that analysis. */
    DENSITY_DEPENDENCE,
    /** A year class as a multiple of the usual one. */
    YEAR_CLASSES;

    static final Set<BoundedParameter> OF_CURVE = EnumSet.range(RISE_AGE, FALL_SLOPE);

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    static List<String> ids(boolean ofFleet) {
        return EnumSet.range(RISE_AGE, ofFleet ? FISHING : YEAR_CLASSES).stream()
                .map(BoundedParameter::id)
                .toList();
    }

    boolean isAge() {
        return this == RISE_AGE || this == FALL_AGE;
    }

    /** Its bounds and starting value under some settings; {@code owner} follows its name in a warning. */
    SoftBounds.Range range(Values settings, String owner, int ages) {
        double[] usual = switch (this) {
            case RISE_AGE -> new double[] {0.5, ages};
            case RISE_SLOPE -> new double[] {0.2, 8};
            case FALL_AGE -> new double[] {ages / 4.0, ages};
            case FALL_SLOPE -> new double[] {0.05, 4};
            case FISHING -> new double[] {0.005, 20};
            case NATURAL_MORTALITY -> new double[] {0.1, 10};
            case PRODUCTIVITY -> new double[] {0.05, 200};
            case DENSITY_DEPENDENCE -> new double[] {0.01, 30};
            case YEAR_CLASSES -> new double[] {0.05, 20};
        };
        Values given = settings.get(FleetKeys.BOUNDS).get(FleetKeys.ends(id()));
        return new SoftBounds.Range(
                id() + owner,
                given.find(FleetKeys.LOW).orElse(usual[0]),
                given.find(FleetKeys.HIGH).orElse(usual[1]),
                settings.get(FleetKeys.START_FACTORS).get(FleetKeys.factor(id())));
    }
}
