package org.otolith.core.estimator.vpa;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.cohort.CohortAnalysis;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.estimator.vpa.model.Abundance;
import org.otolith.core.estimator.vpa.model.IndexSeries;
import org.otolith.core.estimator.vpa.model.Indices;
import org.otolith.core.estimator.vpa.model.LevelFishing;
import org.otolith.core.estimator.vpa.model.Reconstruction;
import org.otolith.core.estimator.vpa.model.SlopeRow;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Population;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * The stock of forward VPA, in which every cohort has a parameter.
 *
 * <p>That is the log of its abundance in its last cell. Pope's equation is linear, so that fixes the cohort as surely as its
 * first abundance would, and makes every earlier abundance positive. The one constraint left is a plain lower bound: the last
 * cell must supply its own kill. The plus group is projected forwards from the log of its first abundance. It may not run out
 * of fish, and in a year when no index sees it alone it is raised, if need be, to supply its kill.
 */
final class ForwardCalculation implements Reconstruction {

    private static final int MOST_START_DOUBLINGS = 60;
    private static final double LEAST_SURVIVAL = Elementary.exp(-Abundance.MOST_FISHING);

    private final StockData data;
    private final CohortGrid grid;
    private final CohortAnalysis pope;
    private final boolean needsFishing;
    private final Abundance state;
    private final double[] numbers;
    /** ∂N/∂x of each cell, x being its own cohort's parameter; 0 in the plus group. */
    private final double[] slope;
    /** The cohort of each cell; 0 throughout a plus group. */
    private final int[] cohortOf;

    private final double[] plusGroupFloor;
    /** Pope's equation backwards is N = e^M S + K e^(M/2). Its terms are kept, since division is most of its cost. */
    private final double[] naturalLoss;

    private final double[] killAtStart;
    /** The parameters that the state describes, if it is feasible. A search starts by asking for them again. */
    private final double[] calculated;

    private final LevelFishing levelFishing;

    ForwardCalculation(StockData data, Indices indices, LevelFishing levelFishing) {
        this.levelFishing = levelFishing;
        this.data = data;
        grid = CohortGrid.of(data);
        pope = new CohortAnalysis(withIndicesAtAge(data));
        needsFishing = levelFishing.size() > 0 || indices.all().stream().anyMatch(IndexSeries::dependsOnFishing);
        state = new Abundance(grid);
        numbers = state.numbers;
        slope = new double[grid.cells()];
        naturalLoss = new double[grid.fishedCells()];
        killAtStart = new double[grid.fishedCells()];
        for (int cell = 0; cell < naturalLoss.length; cell++) {
            naturalLoss[cell] = 1 / pope.naturalSurvival(cell);
            killAtStart[cell] = pope.before(cell, 0);
        }
        calculated = new double[grid.cohorts()];
        calculated[0] = Double.NaN;
        plusGroupFloor = plusGroupFloors(indices);
        cohortOf = new int[grid.cells()];
        for (int cohort = grid.firstCohort(); cohort < grid.cohorts(); cohort++) {
            int last = grid.lastCell(cohort);
            for (int cell = grid.firstCell(cohort); cell <= last; cell += grid.diagonal()) {
                cohortOf[cell] = cohort;
            }
        }
    }

    /** Starting values can use only an index at age, and need one even if it is empty. */
    private static StockData withIndicesAtAge(StockData data) {
        List<Survey> atAge = data.surveysOf(Survey.Measure.NUMBERS_AT_AGE);
        return data.withSeries(
                data.fleets(),
                atAge.isEmpty()
                        ? List.of(Survey.atAge(
                                "none", 0, Table.filled(data.years(), data.ages(), Double.NaN), Precision.UNSTATED))
                        : atAge);
    }

    @Override
    public int parameters() {
        return grid.cohorts();
    }

    @Override
    public int cell(int cohort) {
        return cohort < grid.firstCohort() ? grid.firstCell(0) : grid.lastCell(cohort);
    }

    /** F is limited in the last year; and in a finished cohort's last cell too, if an index would see it. */
    @Override
    public double lowerBound(int cohort) {
        int last = cell(cohort);
        if (last < grid.fishedCells()) {
            return Elementary.log(needsFishing ? leastNumbers(last) : killAtStart[last]);
        }
        if (last == grid.fishedCells()) {
            return Double.NEGATIVE_INFINITY;
        }
        return Elementary.log(leastSurvivors(last - grid.diagonal()));
    }

    private double leastNumbers(int cell) {
        return cell < grid.fishedCells() ? killAtStart[cell] / (1 - LEAST_SURVIVAL) : 0;
    }

    private double leastSurvivors(int cell) {
        return leastNumbers(cell) * pope.naturalSurvival(cell) * LEAST_SURVIVAL;
    }

    /** By year; none where an index sees the plus group alone, since its logarithm then keeps the search from zero. */
    private double[] plusGroupFloors(Indices indices) {
        double[] floors = new double[grid.years() + 1];
        for (int year = 1; grid.plusGroup() && year <= grid.years(); year++) {
            int cell = grid.oldestCell(year);
            floors[year] = Math.max(
                    leastNumbers(cell), leastSurvivors(cell - grid.ages()) + leastSurvivors(cell - grid.diagonal()));
        }
        for (IndexSeries series : indices.all()) {
            if (series.cell(0) == grid.oldestCell(0)) {
                for (int year : series.observedYears()) {
                    floors[year] = 0;
                }
            }
        }
        return floors;
    }

    /** The plus group's cells that were raised to their floor. */
    IntStream raisedCells() {
        return IntStream.rangeClosed(1, grid.years()).filter(this::isRaised).map(grid::oldestCell);
    }

    private boolean isRaised(int year) {
        return numbers[grid.oldestCell(year)] == plusGroupFloor[year];
    }

    double[] start(FitRequest request) {
        Population previous = request.startingPopulation();
        boolean covers = previous != null
                && previous.numbers().years().contains(data.abundanceYears())
                && previous.numbers().ages().equals(data.ages());
        double[] guess = pope.startingNumbers(covers ? previous : null);
        double[] x = new double[grid.cohorts()];
        Arrays.setAll(x, cohort -> Elementary.log(guess[cell(cohort)]));
        request.jittered(x);
        if (needsFishing || request.jitter() != null) {
            Arrays.setAll(x, cohort -> Math.max(x[cohort], lowerBound(cohort)));
        }
        // More fish in the older cohorts always cure a plus group that runs out.
        for (int doublings = 0; !calculate(x) && doublings < MOST_START_DOUBLINGS; doublings++) {
            for (int cohort = 0; grid.joinsPlusGroup(cohort); cohort++) {
                x[cohort] += Elementary.log(2);
            }
        }
        return x;
    }

    @Override
    public Abundance abundance() {
        return state;
    }

    @Override
    public Population population() {
        findFishing();
        return state.population(data);
    }

    @Override
    public LevelFishing levelFishing() {
        return levelFishing;
    }

    private void findFishing() {
        for (int cell = 0; cell < grid.fishedCells(); cell++) {
            state.fishing[cell] = Math.min(pope.fishingMortality(cell, numbers[cell]), Abundance.MOST_FISHING);
        }
    }

    @Override
    public boolean calculate(double[] x) {
        if (Arrays.equals(x, 0, calculated.length, calculated, 0, calculated.length)) {
            return true;
        }
        if (!project(x)) {
            calculated[0] = Double.NaN;
            return false;
        }
        System.arraycopy(x, 0, calculated, 0, calculated.length);
        for (int cell = 0; cell < numbers.length; cell++) {
            state.logNumbers[cell] = Elementary.log(numbers[cell]);
        }
        if (needsFishing) {
            for (int cell = 0; cell < grid.fishedCells(); cell++) {
                double fishing = pope.fishingMortality(cell, numbers[cell]);
                // The margin keeps the slope of a cohort that is on its bound, but for rounding.
                boolean limited = fishing > Abundance.MOST_FISHING + 1e-9;
                state.fishing[cell] = Math.min(fishing, Abundance.MOST_FISHING);
                state.fishingSlope[cell] = limited ? 0 : 1 - Elementary.exp(fishing);
            }
        }
        return true;
    }

    /** Fills in every abundance; returns whether all are positive. */
    private boolean project(double[] x) {
        for (int cohort = grid.firstCohort(); cohort < grid.cohorts(); cohort++) {
            int last = grid.lastCell(cohort);
            int first = grid.firstCell(cohort);
            double alive = Elementary.exp(x[cohort]);
            double byParameter = alive;
            numbers[last] = alive;
            slope[last] = byParameter;
            for (int cell = last - grid.diagonal(); cell >= first; cell -= grid.diagonal()) {
                alive = alive * naturalLoss[cell] + killAtStart[cell];
                byParameter *= naturalLoss[cell];
                numbers[cell] = alive;
                slope[cell] = byParameter;
            }
        }
        if (grid.plusGroup()) {
            numbers[grid.oldestCell(0)] = Elementary.exp(x[0]);
            for (int year = 1; year <= grid.years(); year++) {
                int cell = grid.oldestCell(year - 1);
                double left = pope.survivors(cell, numbers[cell]) + pope.survivors(cell - 1, numbers[cell - 1]);
                numbers[cell + grid.ages()] = Math.max(left, plusGroupFloor[year]);
            }
        }
        for (double value : numbers) {
            if (!(value > 0)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void addGradient(double[] byLogNumbers, double[] gradient) {
        for (int cell = 0; cell < numbers.length; cell++) {
            gradient[cohortOf[cell]] += byLogNumbers[cell] * slope[cell] / numbers[cell];
        }
        if (grid.plusGroup()) {
            addPlusGroupGradient(byLogNumbers, gradient);
        }
    }

    private void addPlusGroupGradient(double[] byLogNumbers, double[] gradient) {
        double byNumbers = 0;
        for (int year = grid.years(); year > 0; year--) {
            int cell = grid.oldestCell(year);
            int joining = cell - grid.diagonal();
            byNumbers = isRaised(year) ? 0 : byNumbers + byLogNumbers[cell] / numbers[cell];
            gradient[year] += byNumbers * pope.naturalSurvival(joining) * slope[joining];
            byNumbers *= pope.naturalSurvival(cell - grid.ages());
        }
        gradient[0] += byLogNumbers[grid.oldestCell(0)] + byNumbers * numbers[grid.oldestCell(0)];
    }

    @Override
    public void addSlopes(int cell, double scale, SlopeRow row) {
        if (cohortOf[cell] >= grid.firstCohort()) {
            row.add(cohortOf[cell], scale * slope[cell] / numbers[cell]);
            return;
        }
        // In year y the plus group depends on cohorts 0 to y.
        double byNumbers = scale / numbers[cell];
        for (int year = cell / grid.ages(); year > 0; year--) {
            if (isRaised(year)) {
                return;
            }
            int joining = grid.oldestCell(year) - grid.diagonal();
            row.add(year, byNumbers * pope.naturalSurvival(joining) * slope[joining]);
            byNumbers *= pope.naturalSurvival(joining + 1);
        }
        row.add(0, byNumbers * numbers[grid.oldestCell(0)]);
    }
}
