package org.otolith.core.screen;

import java.util.Arrays;
import java.util.List;

/**
 * How far each logarithm of numbers at age lies from what its own year class shows elsewhere. Each other sighting of the cohort,
 * in any series, gives a ratio, which is set against the same ratio in the nearest years. The strength of the year class cancels.
 */
final class CohortResiduals {

    /** How many years a cohort is followed each way. */
    static final int REACH = 2;

    private static final int FEWEST_OTHER_AGES = 3;

    private final LogSeries series;
    private final List<LogSeries> all;
    private final double[] residuals;

    CohortResiduals(LogSeries series, List<LogSeries> all) {
        this.series = series;
        this.all = all;
        residuals = new double[series.years.size() * series.ages.size()];
        Robust.each(series.years).forEach(this::update);
    }

    /** NaN where nothing else has seen the cohort. */
    double at(int year, int age) {
        return series.years.contains(year) && series.ages.contains(age)
                ? residuals[series.cell(year, age)]
                : Double.NaN;
    }

    /** Works out a year again. What its other ages share is the year's fishing or catchability, and is taken off. */
    void update(int year) {
        if (!series.years.contains(year)) {
            return;
        }
        double[] row = Robust.each(series.ages)
                .mapToDouble(age -> fromCohort(year, age))
                .toArray();
        boolean enough = Arrays.stream(row).filter(Double::isFinite).count() > FEWEST_OTHER_AGES;
        for (int column = 0; column < row.length; column++) {
            double own = row[column];
            row[column] = Double.NaN;
            residuals[series.cell(year, series.ages.first() + column)] = own - (enough ? Robust.median(row) : 0);
            row[column] = own;
        }
    }

    private double fromCohort(int year, int age) {
        if (Double.isNaN(series.log(year, age))) {
            return Double.NaN;
        }
        // A plus group holds many year classes, so it is compared only with plus groups, and with the fish that enter
        // it.
        boolean plus = series.isPlusGroup(age);
        double[] sightings = new double[all.size() * (2 * REACH + 1)];
        int count = 0;
        for (LogSeries other : all) {
            for (int step = -REACH; step <= REACH; step++) {
                int otherAge = plus ? age : age + step;
                if ((other != series || step != 0) && other.isPlusGroup(otherAge) == plus) {
                    sightings[count++] = against(year, age, other, step, otherAge);
                }
            }
        }
        double residual = Robust.median(Arrays.copyOf(sightings, count));
        // It may jump as a strong year class enters, and then the year before seems low.
        return plus ? Robust.agreed(residual, against(year, age, series, -1, residual > 0 ? age - 1 : age)) : residual;
    }

    private double against(int year, int age, LogSeries other, int yearsOn, int otherAge) {
        double ratio = series.log(year, age) - other.log(year + yearsOn, otherAge);
        return Double.isNaN(ratio)
                ? ratio
                : ratio - Robust.usual(year, near -> series.log(near, age) - other.log(near + yearsOn, otherAge));
    }
}
