package org.otolith.core.estimator.catchatage;

import java.util.Locale;
import org.otolith.core.numeric.Elementary;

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

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean ofFleet() {
        return compareTo(FISHING) <= 0;
    }

    /** The lower and the upper bound. */
    double[] ends(FleetSettings settings, String fleet, int ages) {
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
        String key = FleetSettings.BOUNDS + "." + id();
        return new double[] {
            settings.number(fleet, key + ".low", usual[0]), settings.number(fleet, key + ".high", usual[1])
        };
    }

    /** The log of the factor on the starting value that the data suggest. */
    double logStartFactor(FleetSettings settings, String fleet) {
        return Elementary.log(settings.number(fleet, FleetSettings.START_FACTORS + "." + id(), 1));
    }
}
