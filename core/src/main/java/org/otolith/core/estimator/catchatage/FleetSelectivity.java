package org.otolith.core.estimator.catchatage;

import org.otolith.core.estimator.catchatage.mortality.DoubleLogisticFishing;

/** How a fleet's selectivity changes over the years (Linton 2007, chapters 1 and 3). */
enum FleetSelectivity {
    CONSTANT,
    QUADRATIC,
    DL1,
    DL2,
    DL4,

    /** Each age on a walk of its own, with no curve. */
    ASP;

    /** The path of one of the double logistic's parameters. */
    DoubleLogisticFishing.Path path(BoundedParameter parameter) {
        boolean first = parameter == BoundedParameter.RISE_AGE;
        if (this == DL4 || (this == DL2 && parameter.isAge()) || (this == DL1 && first)) {
            return DoubleLogisticFishing.Path.WALK;
        }
        return this == QUADRATIC && first ? DoubleLogisticFishing.Path.TREND : DoubleLogisticFishing.Path.CONSTANT;
    }

    /** The parameters of F in each year. */
    int yearlyParameters(int ages) {
        return this == ASP
                ? ages
                : 1
                        + (int) BoundedParameter.OF_CURVE.stream()
                                .filter(parameter -> path(parameter) == DoubleLogisticFishing.Path.WALK)
                                .count();
    }
}
