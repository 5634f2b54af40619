package org.otolith.core.estimator.cohort;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Population;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/**
 * Pope's (1972) approximation, which takes the year's kill in mid-year: N[y+1,a+1] = N[y,a] e^−M − K[y,a] e^(−M/2). Run
 * backwards from a rough guess at each cohort's last abundance, it gives the estimators their starting values.
 */
public final class CohortAnalysis {

    /** A share of the oldest fish killed each year that is common enough to start from. */
    public static final double USUAL_HARVEST = 0.2;

    private final CohortGrid grid;
    private final StockData data;
    /** A missing kill counts as none. */
    private final double[] kill;

    private final double[] halfYearSurvival;

    public CohortAnalysis(StockData data) {
        this.data = data;
        grid = CohortGrid.of(data);
        kill = data.totalKill();
        halfYearSurvival = data.biology().naturalMortality().valuesOn(data.years(), data.ages());
        double[] natural = halfYearSurvival.clone();
        for (int cell = 0; cell < natural.length; cell++) {
            boolean asLastYear = cell >= grid.ages() && natural[cell] == natural[cell - grid.ages()];
            halfYearSurvival[cell] =
                    asLastYear ? halfYearSurvival[cell - grid.ages()] : Elementary.exp(-natural[cell] / 2);
            if (Double.isNaN(kill[cell])) {
                kill[cell] = 0;
            }
        }
    }

    /** e^−M in a cell. */
    public double naturalSurvival(int cell) {
        return halfYearSurvival[cell] * halfYearSurvival[cell];
    }

    /** The abundance a year later of {@code numbers} fish in a cell. */
    public double survivors(int cell, double numbers) {
        return (numbers * halfYearSurvival[cell] - kill[cell]) * halfYearSurvival[cell];
    }

    /** The F at which {@code numbers} fish leave Pope's survivors; infinite if the kill takes them all. */
    public double fishingMortality(int cell, double numbers) {
        return -Elementary.log(Math.max(0, 1 - kill[cell] / (numbers * halfYearSurvival[cell])));
    }

    /** The abundance in a cell that leaves so many survivors. */
    public double before(int cell, double survivors) {
        return (survivors / halfYearSurvival[cell] + kill[cell]) / halfYearSurvival[cell];
    }

    /** Abundance in every cell, all above zero: that of {@code previous} if there is one, or else a first guess. */
    public double[] startingNumbers(@Nullable Population previous) {
        return startingNumbers(previous, USUAL_HARVEST);
    }

    /** The same, with the share of the oldest fish that a first guess takes to be killed each year. */
    public double[] startingNumbers(@Nullable Population previous, double oldestHarvest) {
        if (previous != null) {
            return previous.numbers().valuesOn(data.abundanceYears(), data.ages());
        }
        double[] index = data.surveysOf(Survey.Measure.NUMBERS_AT_AGE).stream()
                .map(survey -> survey.index().valuesOn(data.abundanceYears(), data.ages()))
                .max(Comparator.comparingInt(CohortAnalysis::countPositive))
                .orElseGet(() -> new double[grid.cells()]);
        double[] numbers = new double[grid.cells()];
        // Ratios of index and kill to abundance by age, over the cohorts done so far, which are the older ones.
        RatioByAge catchability = new RatioByAge(index, grid.ages());
        RatioByAge harvest = new RatioByAge(Arrays.copyOf(kill, grid.cells()), grid.ages());
        double typicalOldest = typicalOldestKill() / oldestHarvest;
        for (int cohort = grid.firstCohort(); cohort < grid.cohorts(); cohort++) {
            int last = grid.lastCell(cohort);
            double guess = last < grid.fishedCells()
                    ? kill[last] / oldestHarvest
                    : guessSurvivors(cohort, catchability, harvest, numbers);
            numbers[last] = guess > 0 ? guess : typicalOldest;
            for (int cell = last; cell >= grid.firstCell(cohort); cell -= grid.diagonal()) {
                if (cell < last) {
                    numbers[cell] = before(cell, numbers[cell + grid.diagonal()]);
                }
                catchability.add(cell, numbers[cell]);
                harvest.add(cell, numbers[cell]);
            }
        }
        if (grid.plusGroup()) {
            fillPlusGroup(numbers, typicalOldest, oldestHarvest);
        }
        return numbers;
    }

    private static int countPositive(double[] values) {
        int count = 0;
        for (double value : values) {
            count += value > 0 ? 1 : 0;
        }
        return count;
    }

    /** The mean yearly kill at the oldest true age that has any. */
    private double typicalOldestKill() {
        double total = 0;
        for (int a = grid.ages() - 1 - grid.firstCohort(); a >= 0 && total == 0; a--) {
            for (int cell = a; cell < kill.length; cell += grid.ages()) {
                total += kill[cell];
            }
        }
        return total > 0 ? total / grid.years() : 1;
    }

    /**
     * A cohort still alive at the end: from its last index value, or else its last kill, or else as the mean of earlier
     * years at its age. Where the data say nothing about the cohort, that mean is also its estimate.
     */
    private double guessSurvivors(int cohort, RatioByAge catchability, RatioByAge harvest, double[] numbers) {
        int last = grid.lastCell(cohort);
        double guess = catchability.abundanceFor(last);
        if (!(guess > 0) && last > grid.firstCell(cohort)) {
            int previous = last - grid.diagonal();
            guess = survivors(previous, harvest.abundanceFor(previous));
        }
        if (guess > 0) {
            return guess;
        }
        double logSum = 0;
        for (int cell = last - grid.ages(); cell >= 0; cell -= grid.ages()) {
            logSum += Elementary.log(numbers[cell]);
        }
        return Elementary.exp(logSum / grid.years());
    }

    private void fillPlusGroup(double[] numbers, double typicalOldest, double oldestHarvest) {
        int first = grid.oldestCell(0);
        numbers[first] = kill[first] > 0 ? kill[first] / oldestHarvest : typicalOldest;
        for (int cell = first; cell < grid.fishedCells(); cell += grid.ages()) {
            double alive = numbers[cell] + numbers[cell - 1];
            double left = survivors(cell, numbers[cell]) + survivors(cell - 1, numbers[cell - 1]);
            numbers[cell + grid.ages()] = Math.max(left, USUAL_HARVEST * alive * naturalSurvival(cell));
        }
    }

    /** The ratio of some observed quantity to abundance, as a ratio of sums at each age. */
    private static final class RatioByAge {
        private final double[] observed;
        private final double[] observedSum;
        private final double[] numbersSum;

        RatioByAge(double[] observed, int ages) {
            this.observed = observed;
            observedSum = new double[ages];
            numbersSum = new double[ages];
        }

        void add(int cell, double numbers) {
            if (observed[cell] > 0) {
                observedSum[cell % observedSum.length] += observed[cell];
                numbersSum[cell % observedSum.length] += numbers;
            }
        }

        /** NaN or zero where the cell or its age has no observation. */
        double abundanceFor(int cell) {
            return observed[cell] * numbersSum[cell % observedSum.length] / observedSum[cell % observedSum.length];
        }
    }
}
