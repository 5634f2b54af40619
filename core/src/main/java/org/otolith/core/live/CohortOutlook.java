package org.otolith.core.live;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Population;
import org.otolith.core.population.YearStep;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** A fitted population carried on at its last mortality, with the geometric mean of recent recruitment. */
final class CohortOutlook {

    private static final int RECRUITMENT_YEARS = 10;

    private final int lastYear;
    private final int lastYearSeen;
    private final int firstAge;
    private final Table numbers;
    private final double recruitmentVariance;

    /** Without a population, abundance is taken to stay as it is. */
    CohortOutlook(StockData data, @Nullable Population population, int lastYear) {
        this.lastYear = lastYear;
        firstAge = data.ages().first();
        lastYearSeen = data.surveys().stream()
                .mapToInt(survey -> survey.index().years().last())
                .reduce(data.years().last(), Math::max);
        Span years = data.years().endingAt(lastYear);
        if (population == null) {
            numbers = Table.filled(years, data.ages(), 1);
            recruitmentVariance = 0;
            return;
        }
        double[] logRecruits = VersionData.each(data.years())
                .skip(Math.max(0, data.years().size() - RECRUITMENT_YEARS))
                .mapToDouble(year -> Elementary.log(population.numbers().at(year, firstAge)))
                .filter(Double::isFinite)
                .toArray();
        recruitmentVariance = StatUtils.variance(logRecruits);
        numbers = Table.of(
                years, data.ages(), project(data, population, years, Elementary.exp(StatUtils.mean(logRecruits))));
    }

    private static double[] project(StockData data, Population population, Span years, double recruits) {
        int width = data.ages().size();
        int last = data.years().last();
        double[] survival = VersionData.each(data.ages())
                .mapToDouble(age -> Elementary.exp(-population.fishing().at(last, age)
                        - population.biology(data.biology()).naturalMortality().at(last, age)))
                .toArray();
        double[] grid = population.numbers().valuesOn(years, data.ages());
        for (int row = data.years().size() * width; row < grid.length; row += width) {
            double[] expected = Arrays.copyOfRange(grid, row - width, row);
            YearStep.advance(expected, survival, data.plusGroup());
            expected[0] += recruits;
            for (int a = 0; a < width; a++) {
                grid[row + a] = grid[row + a] > 0 ? grid[row + a] : expected[a];
            }
        }
        return grid;
    }

    int lastYear() {
        return lastYear;
    }

    double numbers(int year, int age) {
        return numbers.at(year, age);
    }

    /** The variance of log recruitment for a cohort that came after the last data, and otherwise 0. */
    double unseenVariance(int year, int age) {
        return year - (age - firstAge) > lastYearSeen ? recruitmentVariance : 0;
    }
}
