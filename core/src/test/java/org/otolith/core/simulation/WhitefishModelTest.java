package org.otolith.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.Whitefish;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.selectivity.SelectivityReader;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.study.Scenario;

/** The parts of the operating model that Linton 2007 uses. */
class WhitefishModelTest {

    private static final Span YEARS = new Span(1, 20);
    private static final Span AGES = new Span(1, 8);

    private static double[][] selectivity(String settings, int replicate) {
        return SelectivityReader.read(Fixtures.yaml(settings), YEARS, AGES)
                .byYear(new double[20], new RandomStreams(1, replicate));
    }

    @Test
    void theDoubleLogisticGivesTheSelectivityOfTable34() {
        assertThat(selectivity(
                        "{type: shifting-logistic, inflections: [4.01, 3.49], slopes: [1.40, 0.50], correlation: 0.9, sd: 0}",
                        1)[7])
                .containsExactly(new double[] {0.04, 0.15, 0.43, 0.85, 1, 0.82, 0.57, 0.37}, within(0.008));
    }

    /** The log ratio of two ages has the variance 2 σ² (1 − ρ²ʸ) / (1 − ρ²) in year y, whatever the scaling. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 20})
    void autoregressiveSelectivityHasItsVariance(int year) {
        double[] ratios = IntStream.rangeClosed(1, 3000)
                .mapToObj(replicate -> selectivity(
                        "{type: autoregressive, at_age: 1, correlation: 0.9, sd: 0.15}", replicate)[year - 1])
                .mapToDouble(atAge -> Math.log(atAge[2] / atAge[6]))
                .toArray();
        assertThat(StatUtils.variance(ratios))
                .isCloseTo(2 * 0.0225 * (1 - Math.pow(0.81, year)) / 0.19, withinPercentage(10));
    }

    /** Without error the stock settles where each recruit's spawners φ replace it: R = ln(α φ) / (β φ), or (α φ − 1) / (β φ). */
    @ParameterizedTest
    @ValueSource(strings = {"ricker", "beverton-holt"})
    void recruitmentSettlesAtItsEquilibrium(String curve) {
        Replicate stock =
                OperatingModels.read(Fixtures.yaml("""
                years: {first: 1, last: 400}
                ages: {first: 2, last: 4}
                natural_mortality: 0.2
                weight: 1
                maturity: [0, 1, 1]
                initial_numbers: fished
                recruitment: {curve: %s, alpha: 6, beta: 0.001, sd: 0, earlier: 100, spawners: numbers, female_share: 0.5}
                fishing: {effort: 2, catchability: 0.15}
                selectivity: {type: constant, at_age: 1}
                kill: {cv: 0}
                """.formatted(curve))).simulate(new RandomStreams(1, 1));
        double spawners = 0.5 * Math.exp(-0.5) / (1 - Math.exp(-0.5));
        Series recruits = stock.truth().get(Quantity.RECRUITMENT);
        assertThat(recruits.at(2)).isEqualTo(100);
        assertThat(stock.truth().get(Quantity.ABUNDANCE).at(1))
                .isCloseTo(100 / (1 - Math.exp(-0.5)), withinPercentage(1e-6));
        assertThat(recruits.last())
                .isCloseTo(
                        (curve.equals("ricker") ? Math.log(6 * spawners) : 6 * spawners - 1) / (0.001 * spawners),
                        withinPercentage(1e-4));
    }

    /** Table 2.4: each is lognormal about its median with a spread of 0.2, and is stated with as much error again. */
    @Test
    void eachReplicateDrawsItsOwnStandardDeviations() {
        Scenario scenario = Whitefish.study("variances").scenarios().get(2);
        List<Replicate> stocks = IntStream.rangeClosed(1, 1000)
                .mapToObj(replicate -> Fixtures.simulate(scenario, replicate))
                .toList();
        double[] actual = stocks.stream()
                .mapToDouble(stock ->
                        Math.log(stock.truth().get(Quantity.CATCHABILITY_SD).last()))
                .toArray();
        double[] stated = stocks.stream()
                .mapToDouble(stock ->
                        Math.log(stock.data().fleets().get(0).precision().logSd()
                                / stock.truth().get(Quantity.CATCH_SD).last()))
                .toArray();
        assertThat(StatUtils.mean(actual)).isCloseTo(Math.log(0.5), within(0.025));
        assertThat(Math.sqrt(StatUtils.variance(actual))).isCloseTo(0.2, within(0.02));
        assertThat(StatUtils.mean(stated)).isCloseTo(0, within(0.025));
        assertThat(Math.sqrt(StatUtils.variance(stated))).isCloseTo(0.2, within(0.02));
    }

    /** Baranov's equation for age 5 in the first year, whose selectivity is 1 in the gill nets. */
    @Test
    void fleetsShareTheKillAndReportPartOfIt() {
        Replicate stock = Whitefish.exactTwoFleets();
        double[] trap = selectivity(
                "{type: shifting-logistic, inflections: [3.5, 7], slopes: [2, 0.3], correlation: 0, sd: 0}", 1)[0];
        List<Fleet> fleets = stock.data().fleets();
        assertThat(fleets.get(0).kill().at(2001, 5) / fleets.get(1).kill().at(2001, 5))
                .isCloseTo(0.8 * 0.2 / (0.9 * 0.12 * trap[4]), withinPercentage(1e-9));
        assertThat(stock.data().biology().naturalMortality().at(2001, 5)).isCloseTo(0.32, within(1e-12));
    }
}
