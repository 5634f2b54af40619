package org.otolith.core.estimator.statespace;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.statespace.model.Trajectory;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.StateErrors;

/** The errors of a state-space fit's last state, from joint draws of its parameters and states. */
final class DrawnErrors implements StateErrors {

    private final Solution solution;
    private final double[] estimate;

    DrawnErrors(Solution solution) {
        this.solution = solution;
        estimate = logState(solution.estimate(), () -> 0);
    }

    /** Unless a survey has seen them, the survivors of the last catch have a year's process error too. */
    private double[] logState(Trajectory stock, DoubleSupplier normal) {
        int lastCatch = solution.model.data.years().last();
        if (stock.years().last() == lastCatch) {
            stock.advance(stock.fishing(lastCatch), normal);
        }
        return DoubleStream.concat(Arrays.stream(stock.numbers(lastCatch + 1)), Arrays.stream(stock.fishing(lastCatch)))
                .map(Elementary::log)
                .toArray();
    }

    @Override
    public double[] draw(DoubleSupplier normal) {
        return StateErrors.between(estimate, logState(solution.draw(normal), normal));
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
