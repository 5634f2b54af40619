package org.otolith.core.estimator.catchatage.model;

import java.util.Arrays;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Baranov;

/**
 * The cohort recursion on a log scale, ln N[y+1,a+1] = ln N[y,a] − Z[y,a], and its reverse pass for exact gradients. The
 * first parameters are the logs of each cohort's first abundance, in the order of {@link CohortGrid}.
 */
public final class CohortKernel {

    final CohortGrid grid;
    public final double[] logNumbers;
    /** Z = M + F. */
    public final double[] mortality;
    /** {@link Baranov}'s h(Z) and h′(Z). */
    public final double[] logMeanSurvival;

    public final double[] logMeanSurvivalSlope;

    /** By year, the share of the plus group that was already in it the year before. */
    final double[] stayingShare;

    /** The objective's derivatives by ln N and by ln F in each cell. Likelihood parts add their direct effects here. */
    public final double[] byLogNumbers;

    public final double[] byLogRate;

    private final double[] natural;

    /** Whether a cell is below the oldest age. With it, one long loop does for a short one each year. */
    private final boolean[] growsOlder;

    private FishingRates fishing;

    CohortKernel(CohortGrid grid, double[] natural) {
        this.grid = grid;
        this.natural = natural;
        fishing = new FishingRates(new CohortGrid(0, 0, false), 0);
        logNumbers = new double[grid.cells()];
        mortality = new double[grid.cells()];
        logMeanSurvival = new double[grid.cells()];
        logMeanSurvivalSlope = new double[grid.cells()];
        growsOlder = new boolean[grid.fishedCells()];
        Arrays.fill(growsOlder, true);
        for (int y = 0; y < grid.years(); y++) {
            growsOlder[grid.oldestCell(y)] = false;
        }
        stayingShare = new double[grid.years() + 1];
        byLogNumbers = new double[grid.cells()];
        byLogRate = new double[grid.cells()];
    }

    public FishingRates fishing() {
        return fishing;
    }

    /** Projects every cohort, and clears the derivatives. */
    public void project(double[] x, FishingRates rates) {
        fishing = rates;
        int ages = grid.ages();
        double[] rate = rates.rate;
        for (int cell = 0; cell < mortality.length; cell++) {
            mortality[cell] = natural[cell] + rate[cell];
        }
        Baranov.logMeanSurvivals(mortality, logMeanSurvival, logMeanSurvivalSlope);
        for (int y = 0; y <= grid.years(); y++) {
            logNumbers[y * ages] = x[ages - 1 + y];
        }
        for (int a = 1; a < ages; a++) {
            logNumbers[a] = x[ages - 1 - a];
        }
        int diagonal = grid.diagonal();
        for (int cell = 0; cell < growsOlder.length - 1; cell++) {
            if (growsOlder[cell]) {
                logNumbers[cell + diagonal] = logNumbers[cell] - mortality[cell];
            }
        }
        if (grid.plusGroup()) {
            projectPlusGroup();
        }
        Arrays.fill(byLogNumbers, 0);
        Arrays.fill(byLogRate, 0);
    }

    /** Carried in plain numbers, so that one year's exponentials and logarithm need not wait for the last year's. */
    private void projectPlusGroup() {
        double numbers = Elementary.exp(logNumbers[grid.oldestCell(0)]);
        for (int y = 1; y <= grid.years(); y++) {
            int cell = grid.oldestCell(y);
            double staying = numbers * Elementary.exp(-mortality[cell - grid.ages()]);
            numbers = staying + Elementary.exp(logNumbers[cell]);
            stayingShare[y] = staying / numbers;
            logNumbers[cell] = Elementary.log(numbers);
        }
    }

    /** N̄, the mean abundance in a cell over its year. The kill at a rate F is F N̄. */
    public double meanNumbers(int cell) {
        return Elementary.exp(logNumbers[cell] + logMeanSurvival[cell]);
    }

    /** The kill that the last projection implies in each cell. */
    public double[] kill() {
        double[] kill = new double[logNumbers.length];
        for (int cell = 0; cell < kill.length; cell++) {
            kill[cell] = fishing.rate[cell] * meanNumbers(cell);
        }
        return kill;
    }

    double[] numbers() {
        double[] numbers = new double[logNumbers.length];
        for (int cell = 0; cell < numbers.length; cell++) {
            numbers[cell] = Elementary.exp(logNumbers[cell]);
        }
        return numbers;
    }

    /** Carries the derivatives back down each cohort, and from the cells to the parameters. */
    void addGradient(double[] gradient) {
        int ages = grid.ages();
        double[] rate = fishing.rate;
        for (int y = grid.years(); y > 0; y--) {
            int oldest = grid.oldestCell(y);
            double staying = stayingShare[y] * byLogNumbers[oldest];
            byLogNumbers[oldest] -= staying;
            byLogNumbers[oldest - ages] += staying;
            byLogRate[oldest - ages] -= staying * rate[oldest - ages];
        }
        int diagonal = grid.diagonal();
        for (int cell = growsOlder.length - 2; cell >= 0; cell--) {
            if (growsOlder[cell]) {
                double later = byLogNumbers[cell + diagonal];
                byLogNumbers[cell] += later;
                byLogRate[cell] -= later * rate[cell];
            }
        }
        for (int a = 1; a < ages; a++) {
            gradient[ages - 1 - a] += byLogNumbers[a];
        }
        for (int y = 0; y <= grid.years(); y++) {
            gradient[ages - 1 + y] += byLogNumbers[y * ages];
        }
        fishing.addGradients(byLogRate, gradient);
    }
}
