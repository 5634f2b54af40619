package org.otolith.core.population;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** The joint error of the state in which a fit ends: the survivors at age, and F at age in the last year with catch. */
public interface StateErrors {

    /** One draw of the errors in the {@link #logState}. */
    double[] draw(DoubleSupplier normal);

    /** The process error in the log of the survivors that reach each age; empty for a model without any. */
    default List<Double> survivalSd() {
        return List.of();
    }

    /** ln N at each age in the population's last year of numbers, then ln F at each age in its last year of fishing. */
    static double[] logState(Population population) {
        return DoubleStream.concat(lastYear(population.numbers()), lastYear(population.fishing()))
                .map(Elementary::log)
                .toArray();
    }

    /** How far one log state is from another. A value that is 0 or infinite has no error. */
    static double[] between(double[] logState, double[] other) {
        double[] errors = other.clone();
        Arrays.setAll(errors, i -> Double.isFinite(errors[i] - logState[i]) ? errors[i] - logState[i] : 0);
        return errors;
    }

    private static DoubleStream lastYear(Table table) {
        return Arrays.stream(
                table.valuesOn(new Span(table.years().last(), table.years().last()), table.ages()));
    }
}
