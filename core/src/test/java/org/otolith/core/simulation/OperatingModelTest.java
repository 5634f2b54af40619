package org.otolith.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.selectivity.Selectivity;
import org.otolith.core.selectivity.SelectivityReader;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;
import org.otolith.core.study.Scenario;

class OperatingModelTest {

    private static final RandomStreams RANDOM = new RandomStreams(1, 1);

    /** Eqs. A1, A2, A8 and A10, written out for the paper's Table 1. */
    @Test
    void followsThePapersEquations() {
        Replicate exact = Fixtures.noiseFree("status-quo,constant,,0,0,ratio");
        Table index = exact.data().surveys().get(0).index();
        double fishing = 0.25 * 0.28;
        assertThat(exact.data().fleets().get(0).kill().at(1, 2))
                .isCloseTo(
                        1_080_982 * fishing * (1 - Math.exp(-0.45 - fishing)) / (0.45 + fishing),
                        withinPercentage(1e-10));
        assertThat(index.at(2, 3)).isCloseTo(4.374e-6 * 1_080_982 * Math.exp(-0.45 - fishing), withinPercentage(1e-10));
        assertThat(index.at(2, 10))
                .isCloseTo(
                        1.589e-5 * (33_191 * Math.exp(-0.24 - 0.25 * 0.40) + 44_814 * Math.exp(-0.24 - 0.25 * 0.32)),
                        withinPercentage(1e-10));
        assertThat(exact.truth().get(Quantity.RECRUITMENT).at(21)).isEqualTo(1_474_974);
        assertThat(exact.truth().get(Quantity.SSB).years()).isEqualTo(new Span(1, 21));
        assertThat(exact.truth().get(Quantity.EXPLOITATION).years()).isEqualTo(new Span(1, 20));
    }

    @Test
    void errorsAreLognormalAboutTheTruthAndIndependentBetweenSeries() {
        double[] kill = logErrors(
                "status-quo,constant,,0.25,0.5,ratio",
                data -> data.fleets().get(0).kill());
        double[] survey = logErrors(
                "status-quo,constant,,0.25,0.5,ratio",
                data -> data.surveys().get(0).index().upTo(20));
        // Four standard errors, for 20,000 values.
        assertThat(new DescriptiveStatistics(kill).getMean()).isCloseTo(0, within(4 * 0.25 / Math.sqrt(20_000)));
        assertThat(new DescriptiveStatistics(kill).getStandardDeviation()).isCloseTo(0.25, within(4 * 0.25 / 200));
        assertThat(new DescriptiveStatistics(survey).getStandardDeviation()).isCloseTo(0.5, within(4 * 0.5 / 200));
        assertThat(new PearsonsCorrelation().correlation(kill, survey)).isCloseTo(0, within(4 / Math.sqrt(20_000)));
    }

    @Test
    void scenariosShareTheirRandomNumbers() {
        double[] small = logErrors(
                "status-quo,constant,,0.05,0.25,ratio",
                data -> data.fleets().get(0).kill());
        double[] large = logErrors(
                "high,blocks,,0.25,0.25,ratio", data -> data.fleets().get(0).kill());
        assertThat(Arrays.stream(small).map(error -> 5 * error).toArray()).containsExactly(large, within(1e-12));
    }

    private static double[] logErrors(String levels, Function<StockData, Table> series) {
        double[] exact = series.apply(Fixtures.noiseFree(levels).data()).values();
        Scenario scenario = Fixtures.walleyeScenario(levels);
        return IntStream.rangeClosed(1, 100)
                .mapToObj(replicate -> series.apply(
                                Fixtures.simulate(scenario, replicate).data())
                        .values())
                .flatMapToDouble(noisy ->
                        IntStream.range(0, exact.length).mapToDouble(cell -> Math.log(noisy[cell] / exact[cell])))
                .toArray();
    }

    @Test
    void blocksChangeInTheYearsGiven() {
        double[][] selectivity = selectivity(
                        "{type: blocks, blocks: [{from: 2001, at_age: [0.1, 1]}, {from: 2003, at_age: [0.7, 1]}]}", 4)
                .byYear(new double[4], RANDOM);
        assertThat(Arrays.stream(selectivity).map(atAge -> atAge[0])).containsExactly(0.1, 0.1, 0.7, 0.7);
    }

    /** With F = 0.1, 0.4 and S = 0.25, 1, both f̃ and s̃ are ∓ln 2. */
    @Test
    void nonadditiveSelectivityFollowsEquationA6() {
        double[][] selectivity = selectivity("{type: nonadditive, at_age: [0.25, 1], gamma: 0.3}", 2)
                .byYear(new double[] {0.1, 0.4}, RANDOM);
        double factor = Math.exp(0.3 * Math.log(2) * Math.log(2));
        assertThat(selectivity[0]).containsExactly(new double[] {0.25 * factor, 1 / factor}, within(1e-14));
        assertThat(selectivity[1]).containsExactly(new double[] {0.25 / factor, factor}, within(1e-14));
    }

    /** The log ratio of two ages is free of the yearly scaling, and has the sum of their variances. */
    @Test
    void randomSelectivityPeaksAtOneAndHasTheGivenVariances() {
        double[][] selectivity = selectivity("{type: random, at_age: [0.8, 1], variance: [0.1, 0.01]}", 20_000)
                .byYear(new double[20_000], RANDOM);
        assertThat(Arrays.stream(selectivity).map(atAge -> Math.max(atAge[0], atAge[1])))
                .containsOnly(1.0);
        DescriptiveStatistics ratios = new DescriptiveStatistics(Arrays.stream(selectivity)
                .mapToDouble(atAge -> Math.log(atAge[0] / atAge[1]))
                .toArray());
        assertThat(ratios.getMean()).isCloseTo(Math.log(0.8), within(0.01));
        assertThat(ratios.getVariance()).isCloseTo(0.11, withinPercentage(4));
    }

    private static Selectivity selectivity(String yaml, int years) {
        return SelectivityReader.read(Fixtures.yaml(yaml), new Span(2001, 2000 + years), new Span(1, 2));
    }
}
