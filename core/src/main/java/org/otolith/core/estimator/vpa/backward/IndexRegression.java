package org.otolith.core.estimator.vpa.backward;

import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otolith.core.estimator.vpa.model.Abundance;
import org.otolith.core.estimator.vpa.model.IndexLine;
import org.otolith.core.estimator.vpa.model.IndexSeries;
import org.otolith.core.io.Decimals;

/** ln I = b0 + b1 ln A + ε for one series, over the years before a given one (Chen et al. 2008, eq. 4). */
final class IndexRegression {

    static final int LEAST_VALUES = 3;

    /** A slope within this many standard errors of 0 cannot be told from it. */
    private static final double CLEAR_OF_ZERO = 2;
    /** ln 1000: how far a prediction may lie outside the abundances that were regressed. */
    private static final double MOST_EXTRAPOLATION = 6.907_755_278_982_137;
    /** Keeps the weights finite on noise-free data. */
    private static final double LEAST_VARIANCE = 1e-20;

    private final SimpleRegression line = new SimpleRegression();
    private double sum;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    /**
     * What eq. 5 makes of one index value.
     *
     * @param weight the inverse of the variance; 0 if the slope is not positive, and then the abundance is the past mean
     * @param sound whether the slope is clear of 0 and the abundance within reach of the past ones
     */
    record Prediction(double logAbundance, double weight, boolean sound) {}

    IndexRegression(IndexSeries series, Abundance state, int endYear) {
        for (int y : series.observedYears()) {
            if (y < endYear) {
                double logAbundance = series.logAbundance(state, y);
                line.addData(logAbundance, series.logIndex(y));
                sum += logAbundance;
                least = Math.min(least, logAbundance);
                most = Math.max(most, logAbundance);
            }
        }
    }

    /** Whether the series has enough values before that year for a line and its error. */
    static boolean isPossible(IndexSeries series, int endYear) {
        int[] years = series.observedYears();
        return years.length >= LEAST_VALUES && years[LEAST_VALUES - 1] < endYear;
    }

    /** ln A = (ln I − b0) / b1, whose variance is about s² (1 + 1/n + (ln A − mean)² / Sxx) / b1². */
    Prediction invert(double logIndex) {
        double slope = line.getSlope();
        double mean = sum / (double) line.getN();
        if (!(slope > 0)) {
            return new Prediction(mean, 0, false);
        }
        double free = (logIndex - line.getIntercept()) / slope;
        double kept = Math.max(least - MOST_EXTRAPOLATION, Math.min(free, most + MOST_EXTRAPOLATION));
        double spread = 1 + 1.0 / (double) line.getN() + (free - mean) * (free - mean) / line.getXSumSquares();
        double weight = slope * slope / (Math.max(line.getMeanSquareError(), LEAST_VARIANCE) * spread);
        return new Prediction(kept, weight, kept == free && slope > CLEAR_OF_ZERO * line.getSlopeStdErr());
    }

    IndexLine line() {
        return new IndexLine(line.getIntercept(), line.getSlope(), Math.sqrt(line.getMeanSquareError()));
    }

    /** The number of years, b0, b1, the standard error of b1, and r². */
    List<String> statistics() {
        return List.of(
                Long.toString(line.getN()),
                Decimals.fixed(line.getIntercept(), 3),
                Decimals.fixed(line.getSlope(), 3),
                Decimals.fixed(line.getSlopeStdErr(), 3),
                Decimals.fixed(line.getRSquare(), 2));
    }
}
