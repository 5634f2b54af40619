package org.otolith.core.simulation.age;

import java.util.function.DoubleSupplier;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Table;

/** Observes q[a] x[y,a] with an independent lognormal error in every cell (Radomski et al. 2005, eqs. A9 and A10). */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CellObservation(String series, double[] catchability, LognormalError error) implements Observation {

    @Override
    public Table observe(Table truth, RandomStreams random) {
        DoubleSupplier normal = random.normal(series + " error");
        double[] values = truth.values();
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] *= catchability[cell % catchability.length] * error.draw(normal);
        }
        return Table.of(truth.years(), truth.ages(), values);
    }

    @Override
    public Precision precision() {
        return Precision.lognormal(error.logSd());
    }
}
