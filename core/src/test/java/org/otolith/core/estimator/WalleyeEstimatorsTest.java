package org.otolith.core.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.diagnostics.Retrospective;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;
import org.otolith.core.study.Scenario;

/** The estimators of the walleye study, on stocks whose truth is known. */
class WalleyeEstimatorsTest {

    static Stream<String> estimators() {
        return Stream.of("kaa-constant", "kaa-blocks", "kaa-nonadditive", "forward-vpa")
                .map(name -> "{name: " + name + "}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            status-quo,constant,,0,0,ratio           | {name: kaa-constant, fully_selected_ages: [4, 5]}
            low,constant,,0.25,0.25,ratio            | {name: kaa-constant}
            high,constant,,0.25,0.25,ratio           | {name: kaa-nonadditive}
            high,blocks,,0.25,0.25,ratio             | {name: kaa-blocks, fully_selected_ages: [4, 5]}
            high,nonadditive,-0.3,0.25,0.25,ratio    | {name: kaa-nonadditive}
            status-quo,nonadditive,0.3,0.25,0.25,ratio | {name: kaa-nonadditive}
            """)
    void noiseFreeWalleyeReturnsTheTruthInEveryPeel(String scenario, String estimator) {
        assertRecovers(Fixtures.noiseFree(scenario), estimator, 4);
    }

    @Property(tries = 50, seed = "5")
    void noiseFreeStocksOfAnyShapeReturnTheTruth(
            @ForAll long seed,
            @ForAll @IntRange(min = 8, max = 40) int years,
            @ForAll @IntRange(min = 3, max = 15) int ages,
            @ForAll boolean plusGroup) {
        assertRecovers(Fixtures.randomStock(seed, years, ages, plusGroup, 0), "{name: kaa-constant}", 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"kaa-constant", "kaa-blocks", "kaa-nonadditive"})
    void closedYearsAndUncaughtAgesAreFitted(String name) {
        Replicate stock = OperatingModels.read(Fixtures.yaml("""
                years: {first: 1, last: 12}
                ages: {first: 0, last: 5}
                natural_mortality: 0.2
                weight: 1
                maturity: 1
                initial_numbers: 500
                recruitment: [900, 400, 700, 1500, 600, 800, 1000, 300, 900, 1200, 500, 700, 800]
                fishing: [0, 0.3, 0.5, 0.2, 0, 0, 0.6, 0.4, 0.1, 0.5, 0.3, 0]
                selectivity: {type: constant, at_age: [0, 0.4, 1, 1, 0.8, 0.7]}
                kill: {cv: 0}
                survey: {catchability: 0.1, cv: 0}
                """)).simulate(new RandomStreams(1, 1));
        assertRecovers(stock, "{name: " + name + "}", 0);
    }

    private static void assertRecovers(Replicate exact, String estimator, int peels) {
        List<Fit> fits = Retrospective.fit(Fixtures.estimator(estimator), exact.data(), peels);
        for (int peel = 0; peel <= peels; peel++) {
            assertThat(fits.get(peel).status()).isEqualTo(FitStatus.CONVERGED);
            for (Quantity quantity : exact.truth().keySet()) {
                Series truth = exact.truth().get(quantity);
                Series estimate = fits.get(peel).estimates().get(quantity);
                assertThat(estimate.years())
                        .isEqualTo(truth.years().endingAt(truth.years().last() - peel));
                for (int year = estimate.years().first();
                        year <= estimate.years().last();
                        year++) {
                    assertThat(estimate.at(year))
                            .as("%s in %d", quantity, year)
                            .isCloseTo(truth.at(year), within(1e-6 * truth.at(year)));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("estimators")
    void aPeelStartedFromTheLastFitEndsWhereOneStartedFromTheDataDoes(String settings) {
        Estimator estimator = Fixtures.estimator(settings);
        Scenario scenario = Fixtures.walleyeScenario("high,blocks,,0.25,0.25,ratio");
        for (int replicate = 1; replicate <= 10; replicate++) {
            StockData data = Fixtures.simulate(scenario, replicate).data();
            Fit warm = Retrospective.fit(estimator, data, 4).get(4);
            Fit cold = estimator.fit(data.peel(4));
            assertThat(warm.objective()).isCloseTo(cold.objective(), within(1e-6));
            assertThat(warm.estimates().get(Quantity.SSB).last())
                    .isCloseTo(cold.estimates().get(Quantity.SSB).last(), withinPercentage(0.05));
        }
    }

    @ParameterizedTest
    @MethodSource("estimators")
    void saysWhatIsLackingAndCountsItAsAFailedFit(String settings) {
        StockData walleye = Fixtures.noiseFree("status-quo,constant,,0,0,ratio").data();
        StockData unsurveyed = walleye.withSeries(walleye.fleets(), List.of());
        Estimator estimator = Fixtures.estimator(settings);
        assertThat(estimator.unmetRequirement(walleye)).isEmpty();
        assertThat(estimator.unmetRequirement(unsurveyed)).get().asString().contains("survey");
        assertThat(Retrospective.fit(estimator, unsurveyed, 1))
                .extracting(Fit::status)
                .containsExactly(FitStatus.UNUSABLE_DATA, FitStatus.UNUSABLE_DATA);
    }

    /** A survey that shows no trace of a kill which varies tenfold is best explained by a stock too large to notice it. */
    @Test
    void aStockThatFishingCannotDentIsFlaggedAsRunAway() {
        StockData shape = Fixtures.randomStock(7, 12, 5, false, 0).data();
        double[] flat = new double[5];
        Arrays.fill(flat, 3);
        StockData data = shape.withSeries(
                shape.fleets(),
                List.of(shape.surveys().get(0).withIndex(Table.repeating(shape.abundanceYears(), shape.ages(), flat))));
        Fit fit = Fixtures.estimator("{name: forward-vpa, catchability_flat_from: 6}")
                .fit(data);
        assertThat(fit.status()).isEqualTo(FitStatus.RAN_AWAY);
    }
}
