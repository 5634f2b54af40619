package org.otolith.core.summary;

/**
 * The distribution of a relative error, 100 (estimate − truth) / truth, over the replicates whose fit did not fail. All
 * figures are in percent, and NaN if no replicate has an error.
 *
 * @param mre the median error
 * @param mare the median absolute error
 * @param rmse the root mean square of the errors
 * @param within20 the share of errors that are no larger than 20%
 */
public record ErrorStatistics(Median mre, Median mare, double mean, double rmse, double within20, Box box) {

    /** A median and its bootstrap standard error. */
    public record Median(double value, double standardError) {}

    /** The quartiles, and the furthest errors within 1.5 interquartile ranges of them (Tukey's box plot). */
    public record Box(double lowWhisker, double lowerQuartile, double upperQuartile, double highWhisker) {}

    static ErrorStatistics of(Sample errors, MedianBootstrap bootstrap) {
        double sum = 0;
        double squares = 0;
        double close = 0;
        for (int i = 0; i < errors.size(); i++) {
            sum += errors.get(i);
            squares += errors.get(i) * errors.get(i);
            close += Math.abs(errors.get(i)) <= 20 ? 1 : 0;
        }
        return new ErrorStatistics(
                bootstrap.median(errors),
                bootstrap.median(errors.absolute()),
                sum / errors.size(),
                Math.sqrt(squares / errors.size()),
                100 * close / errors.size(),
                box(errors));
    }

    private static Box box(Sample errors) {
        if (errors.size() == 0) {
            return new Box(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        double lower = errors.quantile(0.25);
        double upper = errors.quantile(0.75);
        int low = 0;
        while (errors.get(low) < lower - 1.5 * (upper - lower)) {
            low++;
        }
        int high = errors.size() - 1;
        while (errors.get(high) > upper + 1.5 * (upper - lower)) {
            high--;
        }
        return new Box(Math.min(errors.get(low), lower), lower, upper, Math.max(errors.get(high), upper));
    }
}
