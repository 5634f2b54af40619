package org.otolith.core.selectivity;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.stock.Span;

/** S[a] = logistic(αi + βi a) logistic(αd + βd a), over its value at a reference age (Bence et al. 1993, eq. 4). */
record DoubleLogistic(Limb rising, Limb falling, int referenceAge) {

    /** logistic(α + β a). */
    record Limb(double intercept, double slope) {

        double logAt(int age) {
            return Elementary.logLogistic(intercept + slope * age);
        }
    }

    double[] at(Span ages) {
        return Vectors.of(ages.size(), a -> Elementary.exp(logAt(ages.first() + a) - logAt(referenceAge)));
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
