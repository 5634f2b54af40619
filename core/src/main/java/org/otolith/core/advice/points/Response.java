package org.otolith.core.advice.points;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A statistic of the simulated values, on a grid of F. A step of the grid is simulated when it is first asked for. The statistic is
 * kept for all the populations and for each tenth of them, whose spread gives the Monte Carlo error.
 */
final class Response {

    static final double STEP = 0.02;
    /** An Fbar of 5. */
    static final int LAST_STEP = 250;

    static final int BATCHES = 10;
    /** The number that stands for all the batches together. */
    static final int ALL = BATCHES;

    private final DoubleFunction<double[]> simulate;
    private final ToDoubleFunction<double[]> statistic;
    private final boolean batched;
    private final Map<Integer, double[]> known = new HashMap<>();

    Response(DoubleFunction<double[]> simulate, ToDoubleFunction<double[]> statistic, boolean batched) {
        this.simulate = simulate;
        this.statistic = statistic;
        this.batched = batched;
    }

    double at(int step, int batch) {
        return known.computeIfAbsent(step, each -> {
            double[] values = simulate.apply(step * STEP);
            return IntStream.rangeClosed(0, ALL)
                    .mapToDouble(
                            part -> batched || part == ALL ? statistic.applyAsDouble(batch(values, part)) : Double.NaN)
                    .toArray();
        })[batch];
    }

    static double[] batch(double[] values, int batch) {
        int size = values.length / BATCHES;
        return batch == ALL ? values : Arrays.copyOfRange(values, batch * size, (batch + 1) * size);
    }

    /**
     * The F at which a rising statistic passes a level, interpolated between two steps. It is −∞ if the statistic is past it without
     * fishing, and +∞ if it never passes.
     */
    double crossing(double level, int batch) {
        int low = 0;
        int high = 16;
        while (at(high, batch) < level) {
            if (high == LAST_STEP) {
                return Double.POSITIVE_INFINITY;
            }
            low = high;
            high = Math.min(2 * high, LAST_STEP);
        }
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (at(middle, batch) < level) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double before = at(low, batch);
        return before < level ? STEP * (low + (level - before) / (at(high, batch) - before)) : Double.NEGATIVE_INFINITY;
    }
}
