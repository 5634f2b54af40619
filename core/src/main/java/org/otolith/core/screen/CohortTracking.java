package org.otolith.core.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otolith.core.stock.SeriesKind;

/** Finds a survey that does not see the strong and weak year classes which are plain in the catch, or sees them a year out. */
final class CohortTracking {

    /** With this many pairs, a correlation has a standard error of about 0.13. */
    private static final int FEWEST_PAIRS = 60;

    private static final double CLEAR = 0.5;
    private static final double ABSENT = 0.1;

    /** By how much a shifted survey must agree better with the catch. */
    private static final double BETTER = 0.35;

    private CohortTracking() {}

    /** The judge is the fleet whose catch follows its own cohorts best. */
    static List<Finding> find(List<Anomalies> all) {
        Anomalies judge = null;
        double best = CLEAR;
        for (Anomalies one : all) {
            double own = one.series.kind == SeriesKind.CATCH ? correlation(one, one, 1, 1) : Double.NaN;
            if (own >= best) {
                best = own;
                judge = one;
            }
        }
        List<Finding> found = new ArrayList<>();
        for (Anomalies one : all) {
            if (judge != null && one.series.kind == SeriesKind.SURVEY) {
                fault(one, judge)
                        .map(words -> one.series.finding(
                                one.series.years,
                                one.series.ages,
                                0,
                                "in " + one.series.years + Words.at(one.series, one.series.ages) + " " + words))
                        .ifPresent(found::add);
            }
        }
        return found;
    }

    private static Optional<String> fault(Anomalies survey, Anomalies caught) {
        double aligned = correlation(survey, caught, 0, 0);
        for (int lag : new int[] {-1, 1}) {
            double shifted = correlation(survey, caught, lag, 0);
            if (shifted >= CLEAR && shifted - aligned >= BETTER) {
                return Optional.of(
                        "shows the year classes of the catch a year " + (lag > 0 ? "early" : "late")
                                + ": their correlation is " + twoPlaces(aligned) + " as given, and "
                                + twoPlaces(shifted)
                                + " when shifted. Its years or its ages are probably out by one. Check its first year and first age.");
            }
        }
        double own = correlation(survey, survey, 1, 1);
        return aligned < ABSENT && own < ABSENT
                ? Optional.of(
                        "does not follow the cohorts that are plain in the catch: its year classes have a correlation of "
                                + twoPlaces(aligned) + " with the catch's, and of " + twoPlaces(own)
                                + " with its own a year later. Its rows or columns may be out of order, or it is mostly noise."
                                + " Check them, and try the fit without it.")
                : Optional.empty();
    }

    private static String twoPlaces(double correlation) {
        return Double.toString(Math.round(100 * correlation) / 100.0);
    }

    /** Between the anomalies of one series and those of another, some years and ages on; NaN if there are too few. */
    private static double correlation(Anomalies one, Anomalies other, int yearsOn, int agesOn) {
        SimpleRegression pairs = new SimpleRegression();
        Robust.each(one.series.years)
                .forEach(year -> Robust.each(one.series.ages).forEach(age -> {
                    double later = other.at(year + yearsOn, age + agesOn);
                    if (Double.isFinite(one.at(year, age) + later)) {
                        pairs.addData(one.at(year, age), later);
                    }
                }));
        return pairs.getN() < FEWEST_PAIRS ? Double.NaN : pairs.getR();
    }
}
