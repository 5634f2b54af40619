package org.otolith.core.selectivity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Span;

/** S[a] = logistic(αi + βi a) logistic(αd + βd a), over its value at a reference age (Bence et al. 1993, eq. 4). */
record DoubleLogistic(Limb rising, Limb falling, int referenceAge) {

    /** logistic(α + β a). */
    record Limb(double intercept, double slope) {

        /** The logarithm, in a form that does not overflow however far the age lies from the midpoint. */
        double logAt(int age) {
            double x = intercept + slope * age;
            return Math.min(x, 0) - Elementary.log(1 + Elementary.exp(-Math.abs(x)));
        }
    }

    double[] at(Span ages) {
        double[] selectivity = new double[ages.size()];
        Arrays.setAll(selectivity, a -> Elementary.exp(logAt(ages.first() + a) - logAt(referenceAge)));
        return selectivity;
    }

    /** The curve over its highest value, whichever age has that. */
    double[] overHighest(Span ages) {
        int peak = IntStream.rangeClosed(ages.first(), ages.last())
                .boxed()
                .max(Comparator.comparingDouble(this::logAt))
                .orElseThrow();
        return new DoubleLogistic(rising, falling, peak).at(ages);
    }

    private double logAt(int age) {
        return rising.logAt(age) + falling.logAt(age);
    }
}
