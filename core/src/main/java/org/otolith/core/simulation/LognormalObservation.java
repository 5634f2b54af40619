package org.otolith.core.simulation;

import java.util.function.DoubleSupplier;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Table;

/**
 * Observes a table as q[a] x[y,a] exp(σ ε), with ε standard normal and independent (Radomski et al. 2005, eqs. A9 and
 * A10). σ is taken to equal the CV, and there is no bias correction, so the median of an observation is the truth.
 */
final class LognormalObservation {

    private final String purpose;
    private final double[] catchability;
    private final double logSd;

    LognormalObservation(String purpose, double[] catchability, double logSd) {
        this.purpose = purpose;
        this.catchability = catchability;
        this.logSd = logSd;
    }

    double logSd() {
        return logSd;
    }

    Table observe(Table truth, RandomStreams random) {
        DoubleSupplier normal = random.normal(purpose);
        double[] values = truth.values();
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] *= catchability[cell % catchability.length] * Elementary.exp(logSd * normal.getAsDouble());
        }
        return Table.of(truth.years(), truth.ages(), values);
    }
}
