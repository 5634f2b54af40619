package org.otolith.core.estimator.vpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.otolith.core.Derivatives;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.vpa.model.IndexForm;
import org.otolith.core.estimator.vpa.model.IndexSquares;
import org.otolith.core.estimator.vpa.model.Indices;
import org.otolith.core.estimator.vpa.model.LevelFishing;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.population.Quantity;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.study.Scenario;

class ForwardVpaTest {

    private static final IndexForm DEFAULT = new IndexForm(null, 2, null);

    @Property(tries = 60, seed = "3")
    void gradientMatchesFiniteDifferences(
            @ForAll long seed,
            @ForAll @IntRange(min = 3, max = 12) int years,
            @ForAll @IntRange(min = 3, max = 8) int ages,
            @ForAll boolean plusGroup) {
        StockData data = Fixtures.withGapsAndSecondSurvey(
                Fixtures.randomStock(seed, years, ages, plusGroup, 0.3).data(), false);
        assertGradient(data, seed);
        assertGradient(new KnownStock(seed, years, ages, plusGroup, false).withEverySurvey(0.3), seed);
    }

    private static void assertGradient(StockData data, long seed) {
        Indices indices = new Indices(data);
        ForwardCalculation stock = new ForwardCalculation(
                data, indices, LevelFishing.from(data.ages().first() + 1, data));
        IndexSquares objective = new IndexSquares(stock, indices, DEFAULT);
        Derivatives.assertGradient(
                objective, Derivatives.jitter(objective.start(stock.start(FitRequest.PLAIN)), seed, 0.3));
    }

    @Property(tries = 40, seed = "4")
    void recoversAStockThatFollowsPopesEquation(
            @ForAll long seed,
            @ForAll @IntRange(min = 8, max = 15) int years,
            @ForAll @IntRange(min = 4, max = 8) int ages,
            @ForAll boolean plusGroup) {
        KnownStock truth = new KnownStock(seed, years, ages, plusGroup, false);
        StockData data = truth.withEverySurvey(0);
        Indices indices = new Indices(data);
        ForwardCalculation stock =
                new ForwardCalculation(data, indices, LevelFishing.from(seed % 2 == 0 ? 2 : ages, data));
        IndexSquares objective = new IndexSquares(stock, indices, DEFAULT);
        double[] x = objective.start(stock.start(FitRequest.PLAIN));
        assertThat(Minimiser.minimise(objective, x, objective.bounds()).outcome())
                .isEqualTo(Minimum.Outcome.CONVERGED);
        assertThat(stock.population().numbers().values())
                .containsExactly(truth.numbers().values(), within(0.01));
        Derivatives.assertCurvatureIsHessian(objective, x);
    }

    /** A catch of ten times the plus group, which no index sees, would otherwise stop the search at a wall. */
    @Test
    void anUnseenPlusGroupThatRunsOutIsRaisedAndFlagged() {
        KnownStock truth = new KnownStock(1, 12, 6, true, false);
        StockData surveyed =
                truth.with(truth.survey("young", Survey.Measure.NUMBERS_AT_AGE, 0, new Span(1, 5), false, 0));
        StockData data = KnownStock.withKill(
                surveyed, cell -> cell == 65, 10 * truth.numbers().at(2011, 6));
        Fit fit = Fixtures.estimator("{name: forward-vpa, level_f_from: 6}").fit(data);
        assertThat(fit.status()).isEqualTo(FitStatus.ON_BOUND);
        assertThat(fit.population().fishing().at(2011, 6)).isCloseTo(5, within(1e-9));
        assertThat(fit.population().numbers().at(2011, 3))
                .isCloseTo(truth.numbers().at(2011, 3), within(0.01));
    }

    /** Table 2 of the paper: what Pope's approximation costs on exact data. Weights at age are reconstructed. */
    @Test
    void noiseFreeWalleyeIsOffByPopesApproximationAlone() {
        Replicate exact = Fixtures.noiseFree("status-quo,constant,,0,0,ratio");
        Fit fit = Fixtures.estimator("{name: forward-vpa}").fit(exact.data());
        assertThat(100
                        * (fit.estimates().get(Quantity.SSB).last()
                                        / exact.truth().get(Quantity.SSB).last()
                                - 1))
                .isCloseTo(0.75, within(0.05));
        assertThat(100
                        * (fit.estimates().get(Quantity.EXPLOITATION).last()
                                        / exact.truth()
                                                .get(Quantity.EXPLOITATION)
                                                .last()
                                - 1))
                .isCloseTo(-0.75, within(0.05));
    }

    @Test
    void everyCohortSuppliesItsKillUnderHeavyNoise() {
        Scenario scenario = Fixtures.walleyeScenario("status-quo,constant,,0.5,0.05,ratio");
        for (int replicate = 1; replicate <= 50; replicate++) {
            StockData data = Fixtures.simulate(scenario, replicate).data();
            Fit fit = Fixtures.estimator("{name: forward-vpa}").fit(data);
            assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
            assertThat(Arrays.stream(fit.population().numbers().values()).min().orElseThrow())
                    .isPositive();
            for (int year = 1; year <= 20; year++) {
                double needed = data.fleets().get(0).kill().at(year, 9) * Math.exp(0.24 / 2);
                assertThat(fit.population().numbers().at(year, 9)).isGreaterThan(needed * (1 - 1e-12));
            }
        }
    }
}
