package org.otolith.core.screen;

import java.util.Arrays;

/** How far each logarithm of numbers at age lies from what is usual for its age and its year. What remains is year class and noise. */
final class Anomalies {

    private static final int FEWEST_OTHER_AGES = 3;

    final LogSeries series;

    private final double[] fromBoth;

    Anomalies(LogSeries series) {
        this.series = series;
        double[] fromAge = new double[series.years.size() * series.ages.size()];
        fromBoth = new double[fromAge.length];
        for (int year = series.years.first(); year <= series.years.last(); year++) {
            int row = series.cell(year, series.ages.first());
            int width = series.ages.size();
            for (int column = 0; column < width; column++) {
                int age = series.ages.first() + column;
                fromAge[row + column] = series.log(year, age) - Robust.usual(year, near -> series.log(near, age));
            }
            double[] inYear = Arrays.copyOfRange(fromAge, row, row + width);
            boolean enough = Arrays.stream(inYear).filter(Double::isFinite).count() > FEWEST_OTHER_AGES;
            for (int column = 0; column < width; column++) {
                inYear[column] = Double.NaN;
                fromBoth[row + column] = fromAge[row + column] - (enough ? Robust.median(inYear) : 0);
                inYear[column] = fromAge[row + column];
            }
        }
    }

    /** NaN outside the series. */
    double at(int year, int age) {
        return series.years.contains(year) && series.ages.contains(age) ? fromBoth[series.cell(year, age)] : Double.NaN;
    }
}
