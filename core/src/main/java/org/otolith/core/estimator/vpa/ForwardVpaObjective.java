package org.otolith.core.estimator.vpa;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.cohort.Catchability;
import org.otolith.core.estimator.cohort.CohortAnalysis;
import org.otolith.core.estimator.cohort.Grid;
import org.otolith.core.estimator.cohort.SurveyIndex;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Objective;
import org.otolith.core.population.Population;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/**
 * The survey sum of squares of forward VPA.
 *
 * <p>A cohort's parameter is the log of its abundance in its last cell. Pope's equation is linear, so that fixes the
 * cohort as surely as its first abundance would, and makes every earlier abundance positive. The one constraint left is a
 * plain lower bound: the last cell must supply its own kill. The plus group is projected forwards from the log of its first
 * abundance, and a point at which it runs out of fish is not feasible.
 */
final class ForwardVpaObjective implements Objective {

    private static final int MOST_START_DOUBLINGS = 60;

    private final StockData data;
    private final Grid grid;
    private final CohortAnalysis pope;
    private final List<SurveyIndex> surveys;
    private final int parameterCount;
    private final double[] numbers;
    private final double[] logNumbers;
    /** ∂N/∂x of each cell outside the plus group, x being its own cohort's parameter. */
    private final double[] slope;

    private final double[] byLogNumbers;

    ForwardVpaObjective(StockData data, Catchability catchability) {
        this.data = data;
        grid = Grid.of(data);
        pope = new CohortAnalysis(data);
        surveys = SurveyIndex.of(data, catchability, grid.cohorts());
        parameterCount = surveys.get(surveys.size() - 1).endParameter();
        numbers = new double[grid.cells()];
        logNumbers = new double[grid.cells()];
        slope = new double[grid.cells()];
        byLogNumbers = new double[grid.cells()];
    }

    double[] lowerBounds() {
        double[] bounds = new double[parameterCount];
        Arrays.fill(bounds, Double.NEGATIVE_INFINITY);
        for (int cohort = grid.firstCohort(); cohort < grid.cohorts(); cohort++) {
            int last = grid.lastCell(cohort);
            if (pope.kill(last) > 0) {
                bounds[cohort] = Elementary.log(pope.before(last, 0));
            }
        }
        return bounds;
    }

    double[] start(@Nullable Population previous) {
        double[] guess = pope.startingNumbers(previous);
        double[] x = new double[parameterCount];
        for (int cohort = 0; cohort < grid.cohorts(); cohort++) {
            x[cohort] = Elementary.log(guess[cohort < grid.firstCohort() ? grid.firstCell(0) : grid.lastCell(cohort)]);
        }
        // More fish in the older cohorts always cure a plus group that runs out.
        for (int doublings = 0; !project(x) && doublings < MOST_START_DOUBLINGS; doublings++) {
            for (int cohort = 0; grid.joinsPlusGroup(cohort); cohort++) {
                x[cohort] += Elementary.log(2);
            }
        }
        surveys.forEach(survey -> survey.startAt(logNumbers, x));
        return x;
    }

    Population population() {
        double[] fishing = new double[grid.fishedCells()];
        Arrays.setAll(fishing, cell -> pope.fishingMortality(cell, numbers[cell]));
        return new Population(
                Table.of(data.abundanceYears(), data.ages(), numbers),
                Table.of(data.years(), data.ages(), data.totalKill()),
                Table.of(data.years(), data.ages(), fishing));
    }

    /** Fills in every abundance; returns whether all are positive. */
    private boolean project(double[] x) {
        for (int cohort = grid.firstCohort(); cohort < grid.cohorts(); cohort++) {
            int last = grid.lastCell(cohort);
            numbers[last] = Elementary.exp(x[cohort]);
            slope[last] = numbers[last];
            for (int cell = last - grid.diagonal(); cell >= grid.firstCell(cohort); cell -= grid.diagonal()) {
                numbers[cell] = pope.before(cell, numbers[cell + grid.diagonal()]);
                slope[cell] = slope[cell + grid.diagonal()] / pope.naturalSurvival(cell);
            }
        }
        if (grid.plusGroup()) {
            numbers[grid.oldestCell(0)] = Elementary.exp(x[0]);
            for (int cell = grid.oldestCell(0); cell < grid.fishedCells(); cell += grid.ages()) {
                numbers[cell + grid.ages()] =
                        pope.survivors(cell, numbers[cell]) + pope.survivors(cell - 1, numbers[cell - 1]);
            }
        }
        for (int cell = 0; cell < numbers.length; cell++) {
            if (!(numbers[cell] > 0)) {
                return false;
            }
            logNumbers[cell] = Elementary.log(numbers[cell]);
        }
        return true;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        if (!project(x)) {
            return Double.POSITIVE_INFINITY;
        }
        Arrays.fill(gradient, 0);
        Arrays.fill(byLogNumbers, 0);
        double sum = 0;
        for (SurveyIndex survey : surveys) {
            sum += survey.addSquares(1, logNumbers, x, byLogNumbers, gradient);
        }
        for (int cohort = grid.firstCohort(); cohort < grid.cohorts(); cohort++) {
            int last = grid.lastCell(cohort);
            for (int cell = grid.firstCell(cohort); cell <= last; cell += grid.diagonal()) {
                gradient[cohort] += byLogNumbers[cell] * slope[cell] / numbers[cell];
            }
        }
        if (grid.plusGroup()) {
            addPlusGroupGradient(gradient);
        }
        return sum;
    }

    private void addPlusGroupGradient(double[] gradient) {
        double byNumbers = 0;
        for (int year = grid.years(); year > 0; year--) {
            int cell = grid.oldestCell(year);
            int joining = cell - grid.diagonal();
            byNumbers += byLogNumbers[cell] / numbers[cell];
            gradient[year] += byNumbers * pope.naturalSurvival(joining) * slope[joining];
            byNumbers *= pope.naturalSurvival(cell - grid.ages());
        }
        gradient[0] += byLogNumbers[grid.oldestCell(0)] + byNumbers * numbers[grid.oldestCell(0)];
    }

    @Override
    public void addCurvature(double[][] half) {
        for (SurveyIndex survey : surveys) {
            for (int cohort = grid.firstCohort(); cohort < grid.cohorts(); cohort++) {
                int last = grid.lastCell(cohort);
                for (int cell = grid.firstCell(cohort); cell <= last; cell += grid.diagonal()) {
                    int q = survey.parameter(cell);
                    if (q >= 0) {
                        double derivative = slope[cell] / numbers[cell];
                        half[cohort][cohort] += derivative * derivative;
                        half[q][cohort] += 2 * derivative;
                        half[q][q] += 1;
                    }
                }
            }
            if (grid.plusGroup()) {
                addPlusGroupCurvature(survey, half);
            }
        }
    }

    /** In year y the plus group depends on cohorts 0 to y. */
    private void addPlusGroupCurvature(SurveyIndex survey, double[][] half) {
        double[] slopes = new double[grid.years() + 1];
        slopes[0] = numbers[grid.oldestCell(0)];
        for (int year = 0; year <= grid.years(); year++) {
            int cell = grid.oldestCell(year);
            if (year > 0) {
                for (int cohort = 0; cohort < year; cohort++) {
                    slopes[cohort] *= pope.naturalSurvival(cell - grid.ages());
                }
                slopes[year] = pope.naturalSurvival(cell - grid.diagonal()) * slope[cell - grid.diagonal()];
            }
            int q = survey.parameter(cell);
            if (q >= 0) {
                double inverse = 1 / numbers[cell];
                for (int cohort = 0; cohort <= year; cohort++) {
                    Vectors.addScaled(half[cohort], slopes[cohort] * inverse * inverse, slopes, year + 1);
                }
                Vectors.addScaled(half[q], 2 * inverse, slopes, year + 1);
                half[q][q] += 1;
            }
        }
    }
}
