package org.otolith.core.estimator.statespace;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.statespace.model.Trajectory;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Population;
import org.otolith.core.population.StateErrors;

/** The errors of a state-space fit's last state, from joint draws of its parameters and states. */
final class DrawnErrors implements StateErrors {

    private final Solution solution;
    private final double[] estimate;

    DrawnErrors(Solution solution) {
        this.solution = solution;
        estimate = StateErrors.logState(population(solution.estimate(), () -> 0));
    }

    /** Unless a survey has seen them, the survivors of the last catch have a year's process error too. */
    private Population population(Trajectory stock, DoubleSupplier normal) {
        int lastCatch = solution.model.data.years().last();
        if (stock.years().last() == lastCatch) {
            stock.advance(stock.fishing(lastCatch), normal);
        }
        return stock.population(lastCatch + 1, lastCatch);
    }

    @Override
    public double[] draw(DoubleSupplier normal) {
        return StateErrors.between(estimate, population(solution.draw(normal), normal));
    }

    @Override
    public List<Double> survivalSd() {
        return IntStream.of(solution.model.abundance.sds)
                .mapToObj(parameter -> Elementary.exp(solution.theta[parameter]))
                .toList();
    }

    /** Equal if they are about the same optimum, so that equal fits are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DrawnErrors errors
                && Arrays.equals(estimate, errors.estimate)
                && Arrays.equals(solution.theta, errors.solution.theta);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(estimate);
    }
}
