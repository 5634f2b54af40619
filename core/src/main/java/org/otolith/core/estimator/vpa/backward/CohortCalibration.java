package org.otolith.core.estimator.vpa.backward;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.estimator.vpa.model.Abundance;
import org.otolith.core.estimator.vpa.model.IndexSeries;
import org.otolith.core.estimator.vpa.model.Indices;
import org.otolith.core.estimator.vpa.model.Newton;
import org.otolith.core.numeric.Elementary;

/**
 * Estimates one unfinished cohort from its latest index values, by regressions on the older cohorts (Chen et al. 2008, eq. 5).
 * Those are its values in the last year with catch and the year after; or, if it has none, in the year before.
 */
final class CohortCalibration {

    private final CohortGrid grid;
    private final int cell;
    private final List<Sighting> sightings = new ArrayList<>();
    private boolean illConditioned;
    private boolean tooFew;

    private record Sighting(IndexSeries series, int year) {}

    /** The cell is the cohort's in the last year with catch, or that of the recruits of the year after. */
    CohortCalibration(CohortGrid grid, Indices indices, int cell) {
        this.grid = grid;
        this.cell = cell;
        addSightings(indices, grid.years());
        addSightings(indices, grid.years() - 1);
        if (sightings.isEmpty()) {
            addSightings(indices, grid.years() - 2);
        }
    }

    private void addSightings(Indices indices, int y) {
        int a = cell % grid.ages() + y - cell / grid.ages();
        for (IndexSeries series : indices.all()) {
            if (series.cell(0) == a
                    && series.followsCohorts()
                    && !Double.isNaN(series.logIndex(y))
                    && IndexRegression.isPossible(series, regressionEnd(y))) {
                sightings.add(new Sighting(series, y));
            }
        }
    }

    private int regressionEnd(int y) {
        return Math.min(y, grid.years() - 1);
    }

    int cell() {
        return cell;
    }

    boolean isPossible() {
        return !sightings.isEmpty();
    }

    /** Whether no regression behind the last estimate could be trusted. */
    boolean isIllConditioned() {
        return illConditioned;
    }

    /** Whether the last estimate had to be raised to supply the catch. */
    boolean gaveTooFew() {
        return tooFew;
    }

    /** ln N in the cell: the mean of the sightings' predictions, weighted by their inverse variances. */
    double estimate(BackCalculation vpa) {
        double least = Elementary.log(vpa.equation().leastNumbers(cell));
        double weighted = 0;
        double weights = 0;
        double plain = 0;
        illConditioned = true;
        tooFew = true;
        for (Sighting sighting : sightings) {
            IndexSeries series = sighting.series();
            IndexRegression.Prediction prediction = new IndexRegression(
                            series, vpa.abundance(), regressionEnd(sighting.year()))
                    .invert(series.logIndex(sighting.year()));
            double logNumbers = inOwnCell(vpa, sighting, prediction.logAbundance());
            illConditioned &= !prediction.sound();
            tooFew &= logNumbers <= least;
            weighted += prediction.weight() * Math.max(logNumbers, least);
            weights += prediction.weight();
            plain += Math.max(logNumbers, least) / sightings.size();
        }
        return weights > 0 ? weighted / weights : plain;
    }

    /** Moves ln N from the time of a sighting to the start of the cohort's own cell. */
    private double inOwnCell(BackCalculation vpa, Sighting sighting, double logSeen) {
        CatchEquation equation = vpa.equation();
        int seen = sighting.series().cell(sighting.year());
        if (seen >= grid.fishedCells()) {
            // This year's mortality is assumed, and so does not depend on the cohort's size.
            double logNumbers = logSeen
                    + vpa.abundance().logNumbers[seen]
                    - sighting.series().logAbundance(vpa.abundance(), sighting.year());
            return seen == cell
                    ? logNumbers
                    : logNumbers + equation.natural(cell) + equation.fishingBefore(cell, Elementary.exp(logNumbers));
        }
        double logNumbers =
                atStartOfYear(equation, seen, sighting.series().survey().timing(), logSeen);
        return seen == cell
                ? logNumbers
                : logNumbers - equation.natural(seen) - equation.fishing(seen, Elementary.exp(logNumbers));
    }

    /** Solves ln N − t (M + F(N)) = ln A; −∞ if even the fewest fish that supply the kill would be too many. */
    private static double atStartOfYear(CatchEquation equation, int seen, double timing, double logSeen) {
        double target = logSeen + timing * equation.natural(seen);
        double least = Elementary.log(equation.leastNumbers(seen));
        if (target <= least - timing * Abundance.MOST_FISHING) {
            return Double.NEGATIVE_INFINITY;
        }
        if (timing == 0) {
            return target;
        }
        return Newton.root(
                logNumbers -> {
                    double fishing = equation.fishing(seen, Elementary.exp(logNumbers));
                    return (logNumbers - timing * fishing - target) / (1 - timing * equation.slope(seen, fishing));
                },
                Math.max(target, least));
    }
}
