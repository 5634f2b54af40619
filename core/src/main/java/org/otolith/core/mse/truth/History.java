package org.otolith.core.mse.truth;

import java.util.function.DoubleSupplier;
import org.otolith.core.population.Population;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Table;

/** One past that the data allow, with the errors by which its future is observed. It belongs to one thread. */
interface History {

    /** A year of the true stock, by age. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and its arrays are copies.
    record Year(int year, double[] numbers, double[] fishing, double[] kill) {}

    /** Gives the observations of a year, each with its error. */
    interface Observer {

        double[] catchAtAge(Year truth, DoubleSupplier normal);

        /** A value for each column of the index of the survey at this position in the data. */
        double[] index(int survey, Year truth, DoubleSupplier normal);
    }

    /** With numbers up to the year after the last catch. */
    Population population();

    /** The process error in the log of the survivors that reach each age. */
    double[] survivalSd();

    /** For a future with this true biology and these weights in the catch. */
    Observer observer(Biology biology, Table catchWeight);

    /** How many draws gave no population before this one. */
    default int redraws() {
        return 0;
    }
}
