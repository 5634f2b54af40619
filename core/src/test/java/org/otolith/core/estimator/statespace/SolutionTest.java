package org.otolith.core.estimator.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.SampleStocks;
import org.otolith.core.SharedFiles;
import org.otolith.core.diagnostics.Jitter;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.Family;
import org.otolith.core.estimator.statespace.model.SimulatedData;
import org.otolith.core.estimator.statespace.model.States;
import org.otolith.core.estimator.statespace.model.Trajectory;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Fits, draws and residuals, on a stock that the model itself has simulated. */
class SolutionTest {

    private static final FitRequest WITH_ERRORS = FitRequest.PLAIN.with(FitRequest.Detail.STANDARD_ERRORS);
    private static final String SETTINGS = "recruitment: constant, surveys: {trawl: {correlation: ar1}}";
    private static final StateSpace ESTIMATOR = new StateSpace(Fixtures.yaml("{" + SETTINGS + "}"));

    private static StockData simulated(int lastYear) {
        Configuration model = SmallStock.model(SETTINGS, 1);
        Start start = new Start(model, new States(model), null);
        for (int k = 0; k < start.theta.length; k++) {
            start.theta[k] = switch (model.parameters.get(k).family()) {
                case FISHING_SD -> Math.log(0.08);
                case NUMBERS_SD, OBSERVATION_SD -> Math.log(0.2);
                default -> start.theta[k];
            };
        }
        Trajectory stock = new Trajectory(model, start.theta, start.u);
        DoubleSupplier normal = new RandomStreams(1, 1).normal("stock");
        stock.redraw(normal);
        StockData data = SimulatedData.like(stock, normal);
        while (data.years().last() < lastYear) {
            stock.advance(normal);
            data = SimulatedData.withNextYear(stock, data, normal);
        }
        return data;
    }

    private static void assertStandardNormal(Stream<Table> tables, int count) {
        DescriptiveStatistics values =
                new DescriptiveStatistics(tables.flatMapToDouble(table -> Arrays.stream(table.values()))
                        .filter(Double::isFinite)
                        .toArray());
        assertThat(values.getN()).isEqualTo(count);
        assertThat(values.getMean()).isCloseTo(0, within(3 / Math.sqrt(count)));
        assertThat(values.getStandardDeviation()).isCloseTo(1, within(3 / Math.sqrt(2.0 * count)));
    }

    /** The series is longer than the years that the one-step residuals keep as they are. */
    @Test
    @Tag("slow")
    void theTrueParametersAreFoundAndResidualsAreStandardNormal() {
        StockData data = simulated(2100);
        Solution solution = ESTIMATOR.solve(data, FitRequest.PLAIN);
        for (int k = 0; k < solution.theta.length; k++) {
            Family family = solution.model.parameters.get(k).family();
            if (family == Family.NUMBERS_SD || family == Family.OBSERVATION_SD) {
                assertThat(solution.theta[k])
                        .isCloseTo(
                                Math.log(0.2), within(3 * solution.uncertainty().standardError(k)));
            }
        }
        long observations = solution.model.series.stream()
                .flatMapToDouble(series -> Arrays.stream(series.table.values()))
                .filter(value -> value > 0)
                .count();
        assertStandardNormal(solution.oneStepResiduals().values().stream(), (int) observations);
        ProcessResiduals process = solution.processResiduals(new RandomStreams(1, 1).normal("residuals"));
        assertStandardNormal(Stream.of(process.numbers()), 100 * 5);
        assertStandardNormal(Stream.of(process.fishing()), 100 * 4);
    }

    @Test
    void drawsSpreadAsTheStandardErrorsSay() {
        Solution solution = ESTIMATOR.solve(simulated(2040), FitRequest.PLAIN);
        Fit fit = solution.fit(FitRequest.Detail.STANDARD_ERRORS);
        DoubleSupplier normal = new RandomStreams(1, 1).normal("draws");
        DescriptiveStatistics logs = new DescriptiveStatistics();
        for (int draw = 0; draw < 2000; draw++) {
            logs.addValue(Math.log(solution.draw(normal).numbers(2040)[0]));
        }
        double error =
                fit.details().logStandardErrors().get(Quantity.RECRUITMENT).at(2040);
        assertThat(logs.getMean())
                .isCloseTo(Math.log(fit.estimates().get(Quantity.RECRUITMENT).at(2040)), within(0.1 * error));
        assertThat(logs.getStandardDeviation()).isCloseTo(error, withinPercentage(5));
    }

    @Test
    void aWarmStartEndsWhereAColdOneDoesAndSooner() {
        StockData data = simulated(2040);
        Fit cold = ESTIMATOR.fit(data);
        Fit warm = ESTIMATOR.fit(data, FitRequest.PLAIN.from(ESTIMATOR.fit(data.peel(1))));
        assertThat(warm.objective()).isCloseTo(cold.objective(), within(1e-6));
        assertThat(warm.evaluations()).isLessThan(cold.evaluations());
    }

    @Test
    void aFixedParameterStaysAndIsNotCounted() {
        StockData data = simulated(2040);
        Fit free = ESTIMATOR.fit(data, WITH_ERRORS);
        double sd = free.details().parameters().get("numbers_sd[age 2]");
        Function<Double, Fit> fixedAt = value -> new StateSpace(Fixtures.yaml(
                        "{" + SETTINGS + ", fixed: [{parameter: numbers_sd, age: 4, value: " + value + "}]}"))
                .fit(data, WITH_ERRORS);
        assertThat(fixedAt.apply(sd).details().aic().value())
                .isCloseTo(free.details().aic().value() - 2, within(1e-6));
        Fit other = fixedAt.apply(0.05);
        assertThat(other.details().parameters().get("numbers_sd[age 2]")).isCloseTo(0.05, within(1e-12));
        assertThat(other.objective()).isGreaterThan(free.objective());
    }

    @Test
    void fleetsAreAddedTogether() {
        StockData data = simulated(2030);
        Fleet fleet = data.fleets().get(0);
        Fleet half = fleet.withKill(fleet.kill().map(kill -> kill / 2));
        assertThat(ESTIMATOR
                        .fit(data.withSeries(List.of(half, half), data.surveys()))
                        .estimates())
                .isEqualTo(ESTIMATOR.fit(data).estimates());
    }

    @Test
    void aVarianceThatRunsToZeroIsNamed() {
        Fit fit = new StateSpace(Setting.EMPTY)
                .fit(Fixtures.randomStock(1, 25, 6, true, 0.2).data(), WITH_ERRORS);
        assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
        assertThat(fit.details().warnings()).singleElement().asString().contains("flat in", "numbers_sd[age 3]");
    }

    /** Such stocks have no process error and one selectivity, so a variance and a correlation both run to their limits. */
    @Property(tries = 25, seed = "1")
    void stocksWithoutProcessErrorConvergeWithLimits(@ForAll @IntRange(min = 1, max = 1000) int seed) {
        Fit fit = new StateSpace(Setting.EMPTY)
                .fit(Fixtures.randomStock(seed, 20, 6, seed % 2 == 0, 0.2).data(), WITH_ERRORS);
        assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
        assertThat(fit.evaluations()).isLessThan(60);
        assertThat(fit.details().logStandardErrors().get(Quantity.SSB).last()).isBetween(0.01, 1.0);
    }

    @Test
    void aStockWhoseSizeTheDataDoNotShowIsSingular() {
        assertThat(new StateSpace(Setting.EMPTY)
                        .fit(SampleStocks.hardlyFished(), WITH_ERRORS)
                        .status()
                        .isAssessment())
                .isFalse();
    }

    /** Without a plus group or an index of biomass, nothing but its catch tells of the oldest age in the first year. */
    @Test
    void aFirstYearThatTheDataLeaveOpenGetsVaguePriors() {
        StockData data = SampleStocks.withCatch(simulated(2030), cell -> cell == 4, Double.NaN);
        data = data.withSeries(data.fleets(), data.surveysOf(Survey.Measure.NUMBERS_AT_AGE));
        Fit fit = new StateSpace(Fixtures.yaml("{plus_group: false}")).fit(data, WITH_ERRORS);
        assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
        assertThat(fit.details().warnings()).anyMatch(warning -> warning.contains("vague priors"));

        StateSpace estimator = new StateSpace(Fixtures.yaml("{plus_group: false}"));
        Fit again = estimator.fit(data, FitRequest.PLAIN.from(estimator.fit(data)));
        assertThat(again.objective()).isCloseTo(fit.objective(), within(1e-6));
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(
            strings = {
                "nscod",
                "nsher",
                "nea-mackerel",
                "gom-cod",
                "gb-haddock",
                "ice-herring",
                "us-herring",
                "us-plaice",
                "ns-haddock",
                "irish-herring",
                "northern-cod",
                "asap-gom-cod",
                "asap-gb-haddock-2021",
                "vpa-frasyr-pma"
            })
    void realStocksEndAtOneOptimumFromMovedStarts(String stock) {
        StockData data = StockReader.read(SharedFiles.get("stocks/" + stock)).data();
        StateSpace estimator = new StateSpace(Setting.EMPTY);
        Fit fit = estimator.fit(data, WITH_ERRORS);
        assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
        assertThat(Jitter.of(estimator, data, fit, 3, 1).same()).isEqualTo(3);
    }
}
