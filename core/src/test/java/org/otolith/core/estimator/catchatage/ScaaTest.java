package org.otolith.core.estimator.catchatage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.otolith.core.Derivatives;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.catchatage.inference.CohortStart;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.estimator.catchatage.mortality.Knots;
import org.otolith.core.optimise.FixedPoint;
import org.otolith.core.population.Quantity;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;
import org.otolith.core.study.Scenario;

class ScaaTest {

    private static final Estimator DEFAULT = Fixtures.estimator("{name: scaa}");

    @Property(tries = 25, seed = "22")
    void gradientMatchesFiniteDifferences(
            @ForAll long seed,
            @ForAll @IntRange(min = 4, max = 9) int years,
            @ForAll @IntRange(min = 4, max = 18) int ages,
            @ForAll @IntRange(min = 1, max = 12) int spacing) {
        CatchAtAgeObjective objective = new Scaa(Fixtures.yaml("{selectivity_knot_years: " + spacing + "}"))
                .build(SurveyKinds.stock(seed, years, ages, true), null);
        Derivatives.assertGradient(
                objective, Derivatives.jitter(CohortStart.USUAL.parameters(objective, null), seed, 0.3));
    }

    @Property(tries = 200, seed = "23")
    void knotsInterpolateAStraightLineExactly(
            @ForAll @IntRange(max = 90) int last, @ForAll @IntRange(min = 1, max = 100) int spacing) {
        Knots knots = new Knots(last, spacing);
        for (int position = 0; position <= last + 1; position++) {
            int knot = knots.before(position);
            double value = knots.weight(position, 0) * knots.position(knot)
                    + knots.weight(position, 1) * knots.position(Math.min(knot + 1, knots.count() - 1));
            assertThat(value).isCloseTo(Math.min(position, last), within(1e-12));
        }
    }

    /** The variances must be where the marginal likelihood, which the fit reports, is highest. */
    @Test
    void estimatedVariancesMaximiseTheMarginalLikelihood() {
        StockData data = Fixtures.simulate(Fixtures.walleyeScenario("high,blocks,,0.25,0.25,ratio"), 1)
                .data();
        String others = "{name: scaa, catch_sd: 0.25, survey_sd: 0.25, fishing_sd: 0.4, selectivity_sd: 0.1";
        Fit free = Fixtures.estimator(others + "}").fit(data);
        double sd = free.details().parameters().get("recruitment_sd");
        for (double factor : new double[] {0.85, 1.2}) {
            assertThat(Fixtures.estimator(others + ", recruitment_sd: " + sd * factor + "}")
                            .fit(data)
                            .objective())
                    .isGreaterThan(free.objective());
        }
    }

    /**
     * Walleye with blocks of selectivity, kill CV 0.25 and survey CV 0.25. With 60 replicates a coverage of 95% has a standard
     * error of 3 points, and the median error one of about 2.
     */
    @Test
    void recoversSimulatedStocksTheirErrorLevelsAndHonestLimits() {
        Scenario scenario = Fixtures.walleyeScenario("high,blocks,,0.25,0.25,ratio");
        DescriptiveStatistics errors = new DescriptiveStatistics();
        DescriptiveStatistics catchSd = new DescriptiveStatistics();
        DescriptiveStatistics surveySd = new DescriptiveStatistics();
        int covered = 0;
        for (int number = 1; number <= 60; number++) {
            Replicate replicate = Fixtures.simulate(scenario, number);
            Fit fit = DEFAULT.fit(replicate.data(), FitRequest.PLAIN.with(FitRequest.Detail.STANDARD_ERRORS));
            assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
            double error = Math.log(fit.estimates().get(Quantity.SSB).last()
                    / replicate.truth().get(Quantity.SSB).last());
            errors.addValue(error);
            covered += Math.abs(error)
                            < 1.96
                                    * fit.details()
                                            .logStandardErrors()
                                            .get(Quantity.SSB)
                                            .last()
                    ? 1
                    : 0;
            catchSd.addValue(fit.details().parameters().get("sd[fishery,2-9]"));
            surveySd.addValue(fit.details().parameters().get("sd[survey,2-9]"));
        }
        assertThat(errors.getPercentile(50)).isCloseTo(0, within(0.07));
        assertThat(covered).isGreaterThanOrEqualTo(51);
        assertThat(catchSd.getMean()).isCloseTo(0.25, within(0.025));
        assertThat(surveySd.getMean()).isCloseTo(0.25, within(0.025));
    }

    @Test
    void yearsWithNoCatchOrAMissingOneAreFitted() {
        StockData stock = Fixtures.randomStock(3, 20, 6, true, 0.2).data();
        double[] kill = stock.totalKill();
        Arrays.fill(kill, 30, 42, Double.NaN);
        Arrays.fill(kill, 114, 120, 0);
        Fit fit = DEFAULT.fit(stock.withSeries(
                List.of(stock.fleets().get(0).withKill(Table.of(stock.years(), stock.ages(), kill))), stock.surveys()));

        assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
        assertThat(fit.estimates().get(Quantity.EXPLOITATION).at(1995)).isPositive();
        assertThat(fit.estimates().get(Quantity.EXPLOITATION).at(2009)).isZero();
    }

    /** x ← cos x creeps to the Dottie number, gaining a digit in six steps. */
    @Test
    void accelerationFindsAFixedPointInFewSteps() {
        FixedPoint acceleration = new FixedPoint();
        double[] x = {0};
        for (int step = 0; step < 12; step++) {
            x = acceleration.next(x, new double[] {Math.cos(x[0])});
        }
        assertThat(x[0]).isCloseTo(0.7390851332151607, within(1e-6));
    }
}
