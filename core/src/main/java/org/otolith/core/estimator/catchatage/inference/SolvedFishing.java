package org.otolith.core.estimator.catchatage.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.estimator.catchatage.model.YearTangents;
import org.otolith.core.estimator.catchatage.mortality.LogisticFishing;
import org.otolith.core.estimator.catchatage.observation.SampledCatch;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Objective;
import org.otolith.core.population.Baranov;
import org.otolith.core.population.YearStep;
import org.otolith.core.stock.StockData;

/**
 * The model with each year's F solved from the catch in weight instead of searched for. The solved parameters keep their places,
 * with no gradient or curvature; what they would have had passes to the others by the implicit function theorem. Where even the
 * highest F cannot take the catch, F stays there, and the catch's own likelihood counts the shortfall.
 */
public final class SolvedFishing implements Objective {

    private static final double LOG_HIGHEST_RATE = Elementary.log(5);
    private static final int MOST_NEWTON_STEPS = 50;

    /** In deviance. Along a limb that the data cannot see, the last digits would take hundreds of steps to gain. */
    private static final double TOLERANCE = 1e-5;

    /** The point last evaluated, with F filled in. */
    final double[] solved;

    private final CatchAtAgeObjective full;
    private final LogisticFishing fishing;
    private final SampledCatch catches;
    private final CohortGrid grid;
    private final double[] natural;
    private final double[] selectivity;
    /** ∇ f[y] with respect to the free parameters; zero in a year whose F is capped or that has no catch. */
    private final double[][] response;

    public SolvedFishing(CatchAtAgeObjective full) {
        this.full = full;
        fishing = full.model.first(LogisticFishing.class, "solving for F");
        catches = full.model.first(SampledCatch.class, "solving for F");
        grid = full.model.grid;
        StockData data = full.model.data;
        natural = data.biology().naturalMortality().valuesOn(data.years(), data.ages());
        solved = new double[full.model.layout.size()];
        selectivity = new double[grid.ages()];
        response = new double[grid.years()][solved.length];
    }

    /** The {@link Inference}. */
    public static Fit fit(Problem problem) {
        SolvedFishing searched = new SolvedFishing(problem.objective);
        Fit fit = problem.fitAt(Minimiser.minimise(searched, problem.x, TOLERANCE));
        if (fit.population() == null) {
            return fit;
        }
        boolean capped = IntStream.range(0, problem.model.grid.years()).anyMatch(searched::isCapped);
        fit = capped && fit.converged() ? fit.with(FitStatus.ON_BOUND) : problem.checkRunAway(fit, searched);
        List<String> warnings =
                capped ? List.of("In some year F reached its cap of 5 without taking the whole catch.") : List.of();
        return problem.request.detail() == FitRequest.Detail.ESTIMATES
                ? fit
                : fit.with(problem.details(
                        searched, 1, problem.model.layout.named(searched.solved), FitDetails.Aic.NONE, warnings));
    }

    public boolean isCapped(int year) {
        return solved[fishing.firstYear + year] == LOG_HIGHEST_RATE;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        System.arraycopy(x, 0, solved, 0, x.length);
        solveEachYear();
        double value = full.evaluate(solved, gradient);
        YearTangents.sweep(full.kernel, x.length, this::findResponse);
        eliminate(gradient, grid.years());
        return value;
    }

    private void solveEachYear() {
        fishing.curve.evaluate(solved);
        Arrays.setAll(selectivity, a -> Elementary.exp(fishing.curve.logSelectivity[a]));
        int ages = grid.ages();
        double[] numbers = new double[ages];
        double[] survival = new double[ages];
        Arrays.setAll(numbers, a -> Elementary.exp(solved[ages - 1 - a]));
        for (int year = 0; year < grid.years(); year++) {
            boolean fished = !Double.isNaN(catches.logTotal[year]);
            solved[fishing.firstYear + year] = fished ? solve(year, numbers) : 0;
            double rate = fished ? Elementary.exp(solved[fishing.firstYear + year]) : 0;
            for (int a = 0; a < ages; a++) {
                survival[a] = Elementary.exp(-natural[year * ages + a] - rate * selectivity[a]);
            }
            YearStep.advance(numbers, survival, grid.plusGroup());
            numbers[0] = Elementary.exp(solved[ages + year]);
        }
    }

    /** Newton's method for ln F. The first guess, catch over selected biomass, is too low, and ln C is concave in ln F. */
    private double solve(int year, double[] numbers) {
        int first = year * grid.ages();
        double selected = 0;
        for (int a = 0; a < numbers.length; a++) {
            selected += numbers[a] * selectivity[a] * catches.weight[first + a];
        }
        double logRate = catches.logTotal[year] - Elementary.log(selected);
        for (int step = 0; step < MOST_NEWTON_STEPS && logRate < LOG_HIGHEST_RATE; step++) {
            double rate = Elementary.exp(logRate);
            double total = 0;
            double slope = 0;
            for (int a = 0; a < numbers.length; a++) {
                double atAge = rate * selectivity[a];
                double taken = numbers[a] * catches.weight[first + a] * Baranov.shareKilled(atAge, natural[first + a]);
                total += taken;
                slope += taken * (1 + atAge * Baranov.logMeanSurvivalSlope(atAge + natural[first + a]));
            }
            double change = (catches.logTotal[year] - Elementary.log(total)) * total / slope;
            logRate += change;
            // The error after a step is of the order of the step's square.
            if (Math.abs(change) < 1e-7) {
                break;
            }
        }
        return Math.min(logRate, LOG_HIGHEST_RATE);
    }

    /** ln Ĉ[y] is constant, so ∇ f[y] = −∇ ln Ĉ[y] / (∂ ln Ĉ[y] / ∂ f[y]), once the earlier years' F are eliminated. */
    private void findResponse(int year, YearTangents tangents) {
        if (year == grid.years()) {
            return;
        }
        Arrays.fill(response[year], 0);
        if (!Double.isNaN(catches.logTotal[year]) && !isCapped(year)) {
            double[] row = catches.totalGradient(year, tangents);
            double own = row[fishing.firstYear + year];
            row[fishing.firstYear + year] = 0;
            eliminate(row, year);
            Vectors.addScaled(response[year], -1 / own, row, row.length);
        }
    }

    /** Passes a vector's elements for the first so many years' F on to the free parameters. */
    private void eliminate(double[] vector, int years) {
        for (int year = 0; year < years; year++) {
            double element = vector[fishing.firstYear + year];
            vector[fishing.firstYear + year] = 0;
            Vectors.addScaled(vector, element, response[year], vector.length);
        }
    }

    @Override
    public void addCurvature(double[][] halfHessian) {
        full.addCurvature(halfHessian);
        fishing.curve.addRidge(halfHessian);
        for (double[] row : halfHessian) {
            eliminate(row, grid.years());
        }
        for (int year = 0; year < grid.years(); year++) {
            double[] row = halfHessian[fishing.firstYear + year];
            for (int i = 0; i < halfHessian.length; i++) {
                if (response[year][i] != 0) {
                    Vectors.addScaled(halfHessian[i], response[year][i], row, row.length);
                }
            }
            Arrays.fill(row, 0);
        }
    }
}
