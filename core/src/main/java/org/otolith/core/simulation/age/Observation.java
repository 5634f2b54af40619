package org.otolith.core.simulation.age;

import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Table;

/** How a table at age is observed. */
interface Observation {

    Table observe(Table truth, RandomStreams random);

    /** What an estimator is told of the error. */
    Precision precision();
}
