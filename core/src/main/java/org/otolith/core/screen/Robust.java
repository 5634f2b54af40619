package org.otolith.core.screen;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.stock.Span;

/** Statistics that a few slips do not move. They pass over NaN, and are NaN if nothing is left. */
final class Robust {

    /** The median absolute value of a normal variable with mean 0 is its standard deviation over this. */
    private static final double SD_PER_MEDIAN = 1.4826;

    private static final int NEAREST_YEARS = 6;
    private static final int FEWEST_YEARS = 2;

    /** The stock may be another size by then. */
    private static final int FARTHEST_YEARS = 10;

    private Robust() {}

    /** The median of the nearest other years that have a value. */
    static double usual(int year, IntToDoubleFunction value) {
        double[] nearest = new double[NEAREST_YEARS];
        int count = 0;
        for (int step = 1; step <= 2 * FARTHEST_YEARS && count < NEAREST_YEARS; step++) {
            double one = value.applyAsDouble(year + (step % 2 == 0 ? step / 2 : -(step + 1) / 2));
            if (!Double.isNaN(one)) {
                nearest[count++] = one;
            }
        }
        return count < FEWEST_YEARS ? Double.NaN : median(Arrays.copyOf(nearest, count));
    }

    static IntStream each(Span span) {
        return IntStream.rangeClosed(span.first(), span.last());
    }

    static double[] known(Span span, IntToDoubleFunction value) {
        return each(span).mapToDouble(value).filter(Double::isFinite).toArray();
    }

    static double median(Span span, IntToDoubleFunction value) {
        return median(known(span, value));
    }

    static double median(double... values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Double.isNaN(sorted[count - 1])) {
            count--;
        }
        return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }

    /** The standard deviation about zero. */
    static double spread(double[] values) {
        return SD_PER_MEDIAN * median(Arrays.stream(values).map(Math::abs).toArray());
    }

    /** What two measures of one difference both admit: the one nearer zero, or zero if their signs differ. */
    static double agreed(double one, double other) {
        return median(one, Double.isNaN(other) ? one : other, 0);
    }

    static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
