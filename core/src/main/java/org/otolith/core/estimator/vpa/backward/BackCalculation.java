package org.otolith.core.estimator.vpa.backward;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.estimator.vpa.backward.CalculationPlan.Step;
import org.otolith.core.estimator.vpa.model.Abundance;
import org.otolith.core.estimator.vpa.model.Newton;
import org.otolith.core.estimator.vpa.model.Reconstruction;
import org.otolith.core.estimator.vpa.model.SlopeRow;
import org.otolith.core.estimator.vpa.model.VpaDetails;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.population.Population;
import org.otolith.core.stock.StockData;

/**
 * The calculation that every backward VPA shares: abundance and F in each cell, from the kill and what the method supplies for
 * the unfinished cohorts. The derivatives of each ln N by the estimated log abundances are carried along with it.
 */
final class BackCalculation implements Reconstruction {

    /** The F of a cohort about which nothing else can be said, and the start of the untuned VPA's iteration. */
    static final double ASSUMED_FISHING = 0.3;

    private static final double NO_FISHING = 1e-5;

    private final StockData data;
    private final CohortGrid grid;
    private final BackwardRules rules;
    private final boolean weighted;
    private final CatchEquation equation;
    private final CalculationPlan plan;
    private final Abundance state;
    private final double[] partialRecruitment;
    /** The numbers or the F that the method supplies, by cell. */
    private final double[] given;

    private final int[] estimated;
    private final double[][] slopes;

    private BackCalculation(
            StockData data,
            BackwardRules rules,
            CatchEquation equation,
            CalculationPlan plan,
            double[] partialRecruitment,
            int[] estimated) {
        this.data = data;
        this.rules = rules;
        this.equation = equation;
        this.plan = plan;
        this.partialRecruitment = partialRecruitment;
        this.estimated = estimated;
        grid = CohortGrid.of(data);
        weighted = rules.oldestAge() == BackwardRules.OldestAge.WEIGHTED_MEAN;
        state = new Abundance(grid);
        given = new double[grid.cells()];
        slopes = new double[grid.cells()][estimated.length];
        for (int i = 0; i < estimated.length; i++) {
            slopes[estimated[i]][i] = 1;
        }
        plan.cells(Step.KNOWN_NUMBERS)
                .forEach(cell -> given[cell] =
                        BackwardRules.knownNumbers(data, data.years().first() + cell / grid.ages()));
    }

    /** The method supplies the numbers in some cells, and the F of every other unfinished cohort. */
    static BackCalculation untuned(StockData data, BackwardRules rules, int... withNumbers) {
        CatchEquation equation = new CatchEquation(rules.equation(), data);
        CalculationPlan plan = new CalculationPlan(data, equation, rules, withNumbers, false);
        return new BackCalculation(data, rules, equation, plan, new double[0], new int[0]);
    }

    /**
     * A calculation for the same stock in which the method supplies the numbers in some cells, and the other unfinished cohorts
     * follow partial recruitment. With derivatives, the logs of those numbers are the parameters.
     */
    BackCalculation tuned(int[] withNumbers, double[] partial, boolean derivatives) {
        CalculationPlan tuned = new CalculationPlan(data, equation, rules, withNumbers, true);
        return new BackCalculation(data, rules, equation, tuned, partial, derivatives ? withNumbers : new int[0]);
    }

    CohortGrid grid() {
        return grid;
    }

    CatchEquation equation() {
        return equation;
    }

    /** The cells whose F the method supplies. */
    int[] terminalCells() {
        return plan.cells(Step.GIVEN_F).toArray();
    }

    /** Supplies the numbers or the F of a cell, whichever it takes. */
    void give(int cell, double value) {
        given[cell] = value;
    }

    /** Finds every cell. */
    void run() {
        for (int cell : plan.order()) {
            find(cell);
        }
    }

    /** Finds one cell and the earlier cells of its cohort, and leaves the others as they are. */
    void runCohort(int last) {
        find(last);
        for (int cell = last; cell > grid.ages() && cell % grid.ages() > 0; cell -= grid.diagonal()) {
            find(cell - grid.diagonal());
        }
    }

    private void find(int cell) {
        switch (plan.step(cell)) {
            case BACKWARD -> fromSurvivors(cell);
            case GIVEN_NUMBERS, KNOWN_NUMBERS -> setNumbers(cell, given[cell]);
            case GIVEN_F -> setFishing(cell, given[cell]);
            case OLDEST_F -> setFishing(cell, rules.oldestFishing());
            case ASSUMED_F -> setFishing(cell, ASSUMED_FISHING);
            case WITH_PLUS_GROUP -> pairFromSurvivors(cell);
            case WITH_OLDEST_AGE -> {
                // Found with the cell before it.
            }
            case PARTIAL_F -> fromMeanFishing(cell, relativeRecruitment(cell), false);
            case MEAN_F -> fromMeanFishing(cell, 1, weighted);
            case PLUS_GROUP_F -> fromMeanFishing(cell, rules.plusGroupRatio(), weighted);
            case FORWARD -> fromEarlier(cell);
            case TYPICAL -> fromNeighbours(cell);
        }
    }

    private void set(int cell, double numbers, double logNumbers, double fishing) {
        state.numbers[cell] = numbers;
        state.logNumbers[cell] = logNumbers;
        if (cell < grid.fishedCells()) {
            state.fishing[cell] = fishing;
            state.fishingSlope[cell] = equation.slope(cell, fishing);
        }
    }

    private void setNumbers(int cell, double numbers) {
        set(cell, numbers, Elementary.log(numbers), equation.fishing(cell, numbers));
    }

    private void setFishing(int cell, double fishing) {
        double numbers = equation.numbers(cell, fishing);
        set(cell, numbers, Elementary.log(numbers), fishing);
    }

    private double survivors(int cell) {
        return state.numbers[cell] * Elementary.exp(-equation.natural(cell) - state.fishing[cell]);
    }

    private void clearSlopes(int cell) {
        Arrays.fill(slopes[cell], 0);
    }

    /** Adds the slopes that come by way of another cell, given ∂ln N[cell] / ∂ln N[source]. */
    private void chain(int cell, int source, double derivative) {
        Vectors.addScaled(slopes[cell], derivative, slopes[source], estimated.length);
    }

    /** ln S = ln N − M − F, so ∂ln S / ∂ln N = 1 − φ. */
    private void fromSurvivors(int cell) {
        int next = cell + grid.diagonal();
        double fishing = equation.fishingBefore(cell, state.numbers[next]);
        double logNumbers = state.logNumbers[next] + equation.natural(cell) + fishing;
        set(cell, Elementary.exp(logNumbers), logNumbers, fishing);
        clearSlopes(cell);
        chain(cell, next, 1 / (1 - state.fishingSlope[cell]));
    }

    /** Finds the F of the oldest true age at which it and the plus group together leave next year's plus group. */
    private void pairFromSurvivors(int cell) {
        int next = cell + grid.diagonal();
        double start = Elementary.log(equation.fishingBefore(cell, state.numbers[next])
                + equation.fishingBefore(cell + 1, state.numbers[next]));
        double root = Newton.root(
                logFishing -> {
                    double left = setPair(cell, Elementary.exp(logFishing));
                    return (Elementary.log(left) - state.logNumbers[next]) * left / pairSlope(cell);
                },
                start);
        double byLogSurvivors = setPair(cell, Elementary.exp(root)) / pairSlope(cell);
        for (int member = cell; member <= cell + 1; member++) {
            clearSlopes(member);
            chain(member, next, byLogSurvivors * state.fishing[member] / state.fishingSlope[member]);
        }
    }

    /** Returns the pair's survivors. */
    private double setPair(int cell, double fishing) {
        setFishing(cell, fishing);
        setFishing(cell + 1, fishing * rules.plusGroupRatio());
        return survivors(cell) + survivors(cell + 1);
    }

    /** The derivative of the pair's survivors by ln F. */
    private double pairSlope(int cell) {
        double sum = 0;
        for (int member = cell; member <= cell + 1; member++) {
            sum += survivors(member) * state.fishing[member] * (1 / state.fishingSlope[member] - 1);
        }
        return sum;
    }

    private double relativeRecruitment(int cell) {
        double sum = 0;
        for (int source : plan.sources(cell)) {
            sum += partialRecruitment[source % grid.ages()];
        }
        return partialRecruitment[cell % grid.ages()] * plan.sources(cell).length / sum;
    }

    private void fromMeanFishing(int cell, double ratio, boolean byNumbers) {
        double total = 0;
        double mean = 0;
        for (int source : plan.sources(cell)) {
            double weight = byNumbers ? state.numbers[source] : 1;
            total += weight;
            mean += weight * state.fishing[source];
        }
        mean /= total;
        setFishing(cell, ratio * mean);
        clearSlopes(cell);
        for (int source : plan.sources(cell)) {
            double change = byNumbers
                    ? state.numbers[source] * (state.fishingSlope[source] + state.fishing[source] - mean)
                    : state.fishingSlope[source];
            chain(cell, source, ratio * change / (total * state.fishingSlope[cell]));
        }
    }

    /** A plus group whose survivors cannot supply its kill is raised to the fewest fish that can. */
    private void fromEarlier(int cell) {
        double numbers = 0;
        for (int source : plan.sources(cell)) {
            numbers += survivors(source);
        }
        double least = equation.leastNumbers(cell);
        setNumbers(cell, Math.max(numbers, least));
        clearSlopes(cell);
        if (numbers > least && estimated.length > 0) {
            for (int source : plan.sources(cell)) {
                chain(cell, source, survivors(source) / numbers * (1 - state.fishingSlope[source]));
            }
        }
    }

    private void fromNeighbours(int cell) {
        int[] sources = plan.sources(cell);
        double logMean = 0;
        clearSlopes(cell);
        for (int source : sources) {
            logMean += state.logNumbers[source] / sources.length;
            chain(cell, source, 1.0 / sources.length);
        }
        setNumbers(cell, Elementary.exp(logMean));
    }

    @Override
    public int parameters() {
        return estimated.length;
    }

    @Override
    public int cell(int parameter) {
        return estimated[parameter];
    }

    @Override
    public double lowerBound(int parameter) {
        return Elementary.log(equation.leastNumbers(estimated[parameter]));
    }

    @Override
    public boolean calculate(double[] x) {
        for (int i = 0; i < estimated.length; i++) {
            give(estimated[i], Elementary.exp(x[i]));
        }
        run();
        return isFinite();
    }

    boolean isFinite() {
        double sum = 0;
        for (double logNumbers : state.logNumbers) {
            sum += logNumbers;
        }
        return Double.isFinite(sum);
    }

    @Override
    public Abundance abundance() {
        return state;
    }

    @Override
    public Population population() {
        return state.population(data);
    }

    @Override
    public void addGradient(double[] byLogNumbers, double[] gradient) {
        for (int cell = 0; cell < slopes.length; cell++) {
            Vectors.addScaled(gradient, byLogNumbers[cell], slopes[cell], estimated.length);
        }
    }

    @Override
    public void addSlopes(int cell, double scale, SlopeRow row) {
        for (int i = 0; i < estimated.length; i++) {
            if (slopes[cell][i] != 0) {
                row.add(i, scale * slopes[cell][i]);
            }
        }
    }

    /** Whether the stock is so large that the catch leaves no trace in the years that the unfinished cohorts span. */
    boolean hasRunAway() {
        double largest = 0;
        for (int cell = Math.max(0, grid.years() - grid.ages()) * grid.ages(); cell < grid.fishedCells(); cell++) {
            largest = Math.max(largest, state.fishing[cell]);
        }
        return largest > 0 && largest < NO_FISHING;
    }

    /** The fit at the end of an iteration that has no objective. */
    Fit fit(Minimum.Outcome outcome, int passes) {
        if (!isFinite()) {
            return Fit.failed(FitStatus.NOT_CONVERGED);
        }
        Fit fit = Fit.at(new Minimum(outcome, Double.NaN, Double.NaN, passes), this::population, data);
        if (fit.converged()) {
            return plusGroupRanOut() ? fit.with(FitStatus.ON_BOUND) : fit;
        }
        return hasRunAway() ? fit.with(FitStatus.RAN_AWAY) : fit;
    }

    /** Whether a plus group that is carried forward had to be raised. */
    boolean plusGroupRanOut() {
        return fishedOut(Step.FORWARD).findAny().isPresent();
    }

    private IntStream fishedOut(Step step) {
        return plan.cells(step)
                .filter(cell -> equation.isCaught(cell) && state.fishing[cell] >= Abundance.MOST_FISHING);
    }

    /** Warns of every cell for which the rules had to be stretched. */
    void describe(VpaDetails notes) {
        rules.warnOfUnevenFishing(data, state.fishing, notes);
        notes.warn(
                "The plus group carried forward could not supply its catch, and was raised until F = 5",
                fishedOut(Step.FORWARD));
        notes.warn("The known numbers are too few for the catch, and F is shown as 5", fishedOut(Step.KNOWN_NUMBERS));
        notes.warn(
                "No other age gave an F for the year, so it was taken as " + ASSUMED_FISHING,
                plan.cells(Step.ASSUMED_F));
        notes.warn(
                "Recruits that were never caught were set to the geometric mean of nearby years",
                plan.cells(Step.TYPICAL).filter(cell -> cell < grid.fishedCells()));
    }
}
