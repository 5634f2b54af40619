package org.otolith.core.modelchoice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.diagnostics.Refits;
import org.otolith.core.diagnostics.Retrospective;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** The measures by which Linton 2007, chapter 3, chose among models. Lower is better, and each is NaN where it cannot be had. */
public final class Criteria {

    public static final int USUAL_PEELS = 10;
    /** Peels stop while this many years are left. */
    private static final int FEWEST_YEARS = 5;

    private Criteria() {}

    /** The root mean square error of the catch's proportions at age, over the years with a whole sample. */
    public static double ageRmse(Fit fit) {
        FitDetails details = fit.details();
        if (fit.figures().containsKey(FitStatistics.AGE_RMSE) || details == null) {
            return fit.figure(FitStatistics.AGE_RMSE);
        }
        return Math.sqrt(details.series().stream()
                .filter(series -> series.isCatch() && series.observed().ages().size() > 1)
                .flatMapToDouble(Criteria::squaredErrors)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
    }

    private static DoubleStream squaredErrors(FittedSeries series) {
        double[] observed = proportions(series.observed());
        double[] predicted = proportions(series.predicted());
        return IntStream.range(0, observed.length)
                .mapToDouble(cell -> (observed[cell] - predicted[cell]) * (observed[cell] - predicted[cell]));
    }

    private static double[] proportions(Table table) {
        double[] values = table.values();
        int width = table.ages().size();
        return Vectors.of(
                values.length,
                cell -> values[cell]
                        / Arrays.stream(values, cell - cell % width, cell - cell % width + width)
                                .sum());
    }

    /** A quantity's estimates from all the data and then from each peel, each up to its last year with catch; empty if any fit fails. */
    public static List<Series> peeled(
            Estimator estimator, StockData data, Fit fit, Quantity quantity, int wantedPeels) {
        Estimator quick = estimator.withoutSampling(data, fit);
        int peels = Math.min(wantedPeels, data.years().size() - FEWEST_YEARS);
        // Peels that are modes must be compared with a mode.
        Fit base = fit.isSampled() ? Refits.near(fit, quick, data, FitRequest.Detail.ESTIMATES) : fit;
        List<Series> estimates = new ArrayList<>();
        for (Fit each : Retrospective.peel(quick, data, base, peels)) {
            Series series = each.estimates().get(quantity);
            if (peels < 1 || series == null || each.status().failed()) {
                return List.of();
            }
            estimates.add(series.upTo(data.years().last() - estimates.size()));
        }
        return estimates;
    }

    /** The degree of retrospectivity, Σ (peel − base) / peel in each peel's last year (eq. 12), of what {@link #peeled} gives. */
    public static double retrospectivity(List<Series> peeled) {
        return peeled.isEmpty()
                ? Double.NaN
                : peeled.stream()
                        .mapToDouble(peel -> 1 - peeled.get(0).at(peel.years().last()) / peel.last())
                        .sum();
    }

    /** Mohn's rho as ICES defines it, of the same. */
    public static double mohnRho(List<Series> peeled) {
        return peeled.isEmpty() ? Double.NaN : Retrospective.mohnRho(peeled.get(0), peeled.subList(1, peeled.size()));
    }
}
