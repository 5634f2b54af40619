package org.otolith.core.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;

/**
 * Collects what relative errors do not show of one estimator's fits to all the data: errors in the quantity's own units, and how
 * well the shape of its series was recovered, whatever its scale (Bence et al. 1993, Figs. 9 and 10).
 */
final class SeriesShapes {

    private final Span years;
    private final double[] squaredErrors;
    private final double[] truths;
    private final int[] counts;
    /** By year, the estimate's log less the mean log of its series, against the same of the truth. */
    private final List<SimpleRegression> relative;

    private final List<double[]> trends = new ArrayList<>();

    SeriesShapes(Span years) {
        this.years = years;
        squaredErrors = new double[years.size()];
        truths = new double[years.size()];
        counts = new int[years.size()];
        relative = Stream.generate(SimpleRegression::new).limit(years.size()).toList();
    }

    void add(Series truth, Series estimate) {
        double[] actual = truth.values();
        double[] estimated = Vectors.of(actual.length, y -> estimate.at(years.first() + y));
        double[] relativeActual = centredLogs(actual);
        double[] relativeEstimated = centredLogs(estimated);
        for (int y = 0; y < actual.length; y++) {
            if (Double.isFinite(estimated[y])) {
                squaredErrors[y] += (estimated[y] - actual[y]) * (estimated[y] - actual[y]);
                truths[y] += actual[y];
                counts[y]++;
            }
            if (Double.isFinite(relativeActual[y] + relativeEstimated[y])) {
                relative.get(y).addData(relativeActual[y], relativeEstimated[y]);
            }
        }
        double[] trend = {trend(actual), trend(estimated), estimated[actual.length - 1] / truth.last()};
        if (Arrays.stream(trend).allMatch(Double::isFinite)) {
            trends.add(trend);
        }
    }

    private static double[] centredLogs(double[] values) {
        double[] logs = new double[values.length];
        double sum = 0;
        for (int y = 0; y < values.length; y++) {
            logs[y] = Elementary.log(values[y]);
            sum += logs[y];
        }
        for (int y = 0; y < values.length; y++) {
            logs[y] -= sum / values.length;
        }
        return logs;
    }

    /** The slope of a regression on year, in percent of the series' mean. */
    private static double trend(double[] values) {
        double sum = 0;
        double products = 0;
        double squares = 0;
        for (int y = 0; y < values.length; y++) {
            double centred = y - (values.length - 1) / 2.0;
            sum += values[y];
            products += centred * values[y];
            squares += centred * centred;
        }
        return 100 * products / squares / (sum / values.length);
    }

    List<QuantitySummary.Agreement> byYear() {
        return IntStream.range(0, years.size())
                .mapToObj(y -> {
                    double rmse = Math.sqrt(squaredErrors[y] / counts[y]);
                    // A truth that is the same in every replicate varies only by rounding, and has no correlation.
                    boolean varies = relative.get(y).getXSumSquares() > 1e-10 * counts[y];
                    return new QuantitySummary.Agreement(
                            rmse,
                            100 * rmse / (truths[y] / counts[y]),
                            varies ? relative.get(y).getR() : Double.NaN);
                })
                .toList();
    }

    QuantitySummary.Trend trend() {
        Sample errors = sample(trend -> trend[1] - trend[0]);
        double link = trends.size() < 3
                ? Double.NaN
                : new SpearmansCorrelation()
                        .correlation(
                                Vectors.of(trends, trend -> trend[1] - trend[0]),
                                Vectors.of(trends, trend -> trend[2]));
        return new QuantitySummary.Trend(
                sample(trend -> trend[0]).median(),
                sample(trend -> trend[1]).median(),
                errors.median(),
                errors.absolute().median(),
                link);
    }

    private Sample sample(ToDoubleFunction<double[]> value) {
        float[] values = new float[trends.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) value.applyAsDouble(trends.get(i));
        }
        return Sample.of(values);
    }
}
