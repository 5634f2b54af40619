package org.otolith.core.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.diagnostics.Retrospective;
import org.otolith.core.estimator.Fit;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Study;

/** Collects one estimator's errors in one quantity: a value for each peel, year and replicate, NaN until it is known. */
final class QuantityErrors {

    private final Quantity quantity;
    private final Span years;
    private final float[][][] errors;
    private final float[][] revisions;
    private final float[] rho;
    private final SeriesShapes shapes;
    private boolean beyondTheMethod;
    private int withLimits;
    private int covered;

    QuantityErrors(Quantity quantity, Span years, Study.Size size) {
        this.quantity = quantity;
        this.years = years;
        shapes = new SeriesShapes(years);
        errors = new float[size.peels() + 1][][];
        Arrays.setAll(errors, peel -> unknown(years.size() - peel, size.replicates()));
        revisions = unknown(size.peels() + 1, size.replicates());
        rho = unknown(1, size.replicates())[0];
    }

    static float[][] unknown(int rows, int replicates) {
        float[][] table = new float[rows][replicates];
        for (float[] row : table) {
            Arrays.fill(row, Float.NaN);
        }
        return table;
    }

    void add(int replicate, Series truth, List<Fit> fits) {
        Series base = estimateIn(fits.get(0));
        beyondTheMethod |= base == null && !fits.get(0).status().failed();
        if (base != null) {
            shapes.add(truth, base);
            countCoverage(truth.last(), fits.get(0));
        }
        List<Series> peels = new ArrayList<>();
        for (int peel = 0; peel < fits.size(); peel++) {
            Series estimate = estimateIn(fits.get(peel));
            if (estimate == null) {
                continue;
            }
            for (int y = 0; y < errors[peel].length; y++) {
                double actual = truth.at(years.first() + y);
                errors[peel][y][replicate - 1] = (float) (100 * (estimate.at(years.first() + y) - actual) / actual);
            }
            if (base != null && peel > 0) {
                revisions[peel][replicate - 1] = (float) (100 * Retrospective.revision(base, estimate));
                peels.add(estimate);
            }
        }
        // A rho over fewer peels would be a different statistic.
        if (base != null && peels.size() == fits.size() - 1) {
            rho[replicate - 1] = (float) Retrospective.mohnRho(base, peels);
        }
    }

    private void countCoverage(double truth, Fit fit) {
        if (fit.figures().isEmpty()) {
            return;
        }
        double low = fit.figure(ReplicateFits.lowLimit(quantity));
        double high = fit.figure(ReplicateFits.highLimit(quantity));
        if (low <= high && !Double.isNaN(truth)) {
            withLimits++;
            covered += low <= truth && truth <= high ? 1 : 0;
        }
    }

    /** False for a quantity that the method does not estimate, as a production model does not recruitment. */
    boolean isEstimated() {
        return !beyondTheMethod;
    }

    private @Nullable Series estimateIn(Fit fit) {
        return fit.status().failed() ? null : fit.estimates().get(quantity);
    }

    QuantitySummary summarise(MedianBootstrap bootstrap) {
        List<ErrorStatistics> byYear = Arrays.stream(errors[0])
                .map(year -> ErrorStatistics.of(Sample.of(year), bootstrap))
                .toList();
        List<QuantitySummary.Peel> peels = new ArrayList<>();
        for (int peel = 0; peel < errors.length; peel++) {
            double[] mre = peel == 0
                    ? Vectors.of(byYear, year -> year.mre().value())
                    : Arrays.stream(errors[peel]).mapToDouble(Sample::medianOf).toArray();
            peels.add(new QuantitySummary.Peel(
                    new Series(years.first(), mre),
                    Sample.of(errors[peel][mre.length - 1]).absolute().median(),
                    Sample.medianOf(revisions[peel])));
        }
        return new QuantitySummary(
                quantity,
                years,
                byYear,
                shapes.byYear(),
                shapes.trend(),
                List.copyOf(peels),
                bootstrap.median(Sample.of(rho)),
                new Coverage(withLimits, covered));
    }
}
