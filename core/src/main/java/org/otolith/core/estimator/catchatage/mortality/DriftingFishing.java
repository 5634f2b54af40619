package org.otolith.core.estimator.catchatage.mortality;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.catchatage.model.CohortCurvature;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.FishingPart;
import org.otolith.core.estimator.catchatage.model.FishingRates;
import org.otolith.core.estimator.catchatage.model.LikelihoodPart;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.RandomWalk;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.StartingPopulation;
import org.otolith.core.numeric.Elementary;

/**
 * ln F[y,a] = f[y] + s[y,a], where f and each age's s follow random walks. So F may change at all ages together, and its
 * pattern over ages may drift. s has a parameter at each knot in years and ages, and is interpolated between them; that bounds
 * the number of parameters, however long the series.
 */
public final class DriftingFishing extends FishingPart {

    /** Adjacent ages start within a factor of 20 or so. It matters only where an age's catch is never observed. */
    private static final double AGE_STEP_SD = 3;

    private final boolean[] fished;
    private final Knots years;
    private final Knots ages;
    private final int firstYear;
    private final int firstKnot;

    public DriftingFishing(
            ModelBuilder model, Knots years, Knots ages, ResidualWeight fishingStep, ResidualWeight selectivityStep) {
        super(Cause.ALL_FLEETS, model.grid, 1 + 2 * ages.sides());
        this.years = years;
        this.ages = ages;
        fished = model.fishedCells();
        firstYear = model.takeYearly("log_f[");
        firstKnot = model.layout.take(
                years.count() * ages.count(),
                i -> "log_selectivity[" + (model.data.years().first() + years.position(i / ages.count())) + ","
                        + model.age(ages.position(i % ages.count())) + "]");
        for (int cell = 0; cell < grid.fishedCells(); cell++) {
            linkCell(cell);
        }
        RandomWalk drift = new RandomWalk(selectivityStep);
        for (int knot = 1; knot < years.count(); knot++) {
            for (int age = 0; age < ages.count(); age++) {
                drift.link(knot(knot - 1, age), knot(knot, age), years.position(knot) - years.position(knot - 1));
            }
        }
        ResidualWeight ageStep = ResidualWeight.known(AGE_STEP_SD);
        model.parts.addAll(List.of(
                RandomWalk.through(firstYear, firstYear + grid.years() - 1, fishingStep),
                drift,
                RandomWalk.through(knot(0, 0), knot(0, ages.count() - 1), ageStep),
                // A constant could pass between f and s unseen. This pins it, and changes no F.
                new Anchor(knot(0, ages.count() - 1))));
    }

    private int knot(int year, int age) {
        return firstKnot + Math.min(year, years.count() - 1) * ages.count() + Math.min(age, ages.count() - 1);
    }

    private void linkCell(int cell) {
        int y = cell / grid.ages();
        int a = cell % grid.ages();
        int at = cell * rates.slots;
        rates.parameter[at] = firstYear + y;
        rates.slope[at++] = fished[cell] ? 1 : 0;
        for (int yearSide = 0; yearSide < 2; yearSide++) {
            for (int ageSide = 0; ageSide < ages.sides(); ageSide++) {
                rates.parameter[at] = knot(years.before(y) + yearSide, ages.before(a) + ageSide);
                rates.slope[at++] = fished[cell] ? years.weight(y, yearSide) * ages.weight(a, ageSide) : 0;
            }
        }
    }

    /** Sets each parameter in turn to the weighted mean of what its cells leave unexplained, a few times over. */
    @Override
    public void startAt(double[] roughRates, double[] x) {
        Arrays.fill(x, firstYear, firstYear + grid.years(), Elementary.log(StartingPopulation.COMMON_RATE));
        for (int round = 0; round < 6; round++) {
            evaluate(x);
            double[] sums = new double[x.length];
            double[] weights = new double[x.length];
            boolean yearly = round % 2 == 0;
            for (int cell = 0; cell < roughRates.length; cell++) {
                int first = cell * rates.slots;
                for (int at = yearly ? first : first + 1;
                        roughRates[cell] > 0 && at < first + (yearly ? 1 : rates.slots);
                        at++) {
                    sums[rates.parameter[at]] +=
                            rates.slope[at] * (Elementary.log(roughRates[cell]) - rates.logRate[cell]);
                    weights[rates.parameter[at]] += rates.slope[at];
                }
            }
            Arrays.setAll(x, i -> x[i] + (weights[i] > 0 ? sums[i] / weights[i] : 0));
        }
        double level = x[knot(0, ages.count() - 1)];
        for (int i = firstYear; i < firstKnot + years.count() * ages.count(); i++) {
            x[i] += i < firstKnot ? level : -level;
        }
    }

    @Override
    public FishingRates evaluate(double[] x) {
        for (int cell = 0; cell < fished.length; cell++) {
            double logRate = 0;
            for (int at = cell * rates.slots; at < (cell + 1) * rates.slots; at++) {
                logRate += rates.slope[at] * x[rates.parameter[at]];
            }
            rates.logRate[cell] = logRate;
            rates.rate[cell] = fished[cell] ? Elementary.exp(logRate) : 0;
        }
        return rates.repeatLastYear();
    }

    /** x². */
    private record Anchor(int parameter) implements LikelihoodPart {
        @Override
        public double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
            gradient[parameter] += 2 * x[parameter];
            return x[parameter] * x[parameter];
        }

        @Override
        public void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
            halfHessian[parameter][parameter] += 1;
        }
    }
}
