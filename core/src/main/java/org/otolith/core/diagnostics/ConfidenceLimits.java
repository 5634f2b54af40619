package org.otolith.core.diagnostics;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;

/** The 95% limits of a series of estimates. */
public record ConfidenceLimits(Series low, Series high) {

    /** The 97.5% point of the standard normal distribution. */
    private static final double Z = 1.959963984540054;

    /** Those of an estimate, over its years: from the posterior if that was sampled, or else from the standard errors if there are any. */
    public static Optional<ConfidenceLimits> of(FitDetails details, Quantity quantity, Series estimate) {
        FitDetails.Intervals intervals = details.intervals();
        if (intervals == null) {
            return Optional.ofNullable(details.logStandardErrors().get(quantity))
                    .map(errors -> lognormal(estimate, errors));
        }
        int last = estimate.years().last();
        return Optional.ofNullable(intervals.low().get(quantity))
                .map(low -> new ConfidenceLimits(
                        low.upTo(last),
                        Objects.requireNonNull(intervals.high().get(quantity)).upTo(last)));
    }

    /** The standard error of the logarithm that would give one year's limits, or NaN. */
    public double logError(int year) {
        double error = Elementary.log(high.at(year) / low.at(year)) / (2 * Z);
        return Double.isFinite(error) ? error : Double.NaN;
    }

    /** Symmetric on a log scale. */
    public static ConfidenceLimits lognormal(Series estimate, Series logStandardError) {
        DoubleFunction<Series> side = sign -> {
            double[] values = estimate.values();
            Arrays.setAll(
                    values,
                    y -> values[y]
                            * Elementary.exp(sign
                                    * Z
                                    * logStandardError.at(estimate.years().first() + y)));
            return new Series(estimate.years().first(), values);
        };
        return new ConfidenceLimits(side.apply(-1), side.apply(1));
    }
}
