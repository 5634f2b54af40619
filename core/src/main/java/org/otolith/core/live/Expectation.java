package org.otolith.core.live;

import org.otolith.core.numeric.Elementary;

/** What a value was expected to be, and the standard deviation of the log of its ratio to that. */
record Expectation(double value, double logSd) {

    boolean isUsable() {
        return value > 0 && Double.isFinite(value) && logSd > 0 && Double.isFinite(logSd);
    }

    double logRatio(double observed) {
        return Elementary.log(observed / value);
    }
}
