package org.otolith.core.advice.points;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.advice.AgeGroup;
import org.otolith.core.advice.points.EquilibriumSimulation.Policy;
import org.otolith.core.advice.points.EquilibriumSimulation.Sample;
import org.otolith.core.advice.recruitment.RecruitmentModel;
import org.otolith.core.advice.recruitment.StockRecruitCurve;
import org.otolith.core.stock.Span;

class EquilibriumSimulationTest {

    private static final double M = 0.3;
    private static final double[] SELECTIVITY = {0.2, 0.8, 1.2};
    private static final double[] MATURITY = {0.1, 0.6, 1};
    private static final double[] WEIGHT = {1, 2, 4};
    private static final double[] LANDED = {0.25, 0.75, 1};
    private static final Span YEAR = new Span(1, 1);
    private static final PointSettings NO_ERROR = new PointSettings(Map.of(), List.of(), YEAR, YEAR, YEAR, 0, 0, true);

    /** Caught fish weigh 1.1 times as much as those in the stock, and landed ones 1.2 times. 30% of F and 40% of M precede spawning. */
    private static EquilibriumSimulation simulation(int firstAge, boolean plusGroup, List<StockRecruitCurve> curves) {
        List<List<AgeGroup>> year = List.of(IntStream.range(0, 3)
                .mapToObj(a -> new AgeGroup(
                        firstAge + a,
                        SELECTIVITY[a],
                        M,
                        WEIGHT[a],
                        1.1 * WEIGHT[a],
                        MATURITY[a],
                        0.3,
                        0.4,
                        LANDED[a],
                        1.2 * WEIGHT[a]))
                .toList());
        YearPool pool = new YearPool(year, year, plusGroup);
        return new EquilibriumSimulation(
                pool, curves, 500, EquilibriumSimulation.histories(curves.size(), pool, NO_ERROR, 1));
    }

    /** Spawning biomass, landings and catch per recruit, and the first of them without the recruits. */
    private static double[] perRecruit(double fbar, boolean plusGroup) {
        double[] sums = new double[4];
        double alive = 1;
        for (int a = 0; a < 3; a++) {
            double f = fbar * SELECTIVITY[a];
            double numbers = a == 2 && plusGroup ? alive / (1 - exp(-f - M)) : alive;
            double spawning = numbers * MATURITY[a] * WEIGHT[a] * exp(-0.3 * f - 0.4 * M);
            double killed = numbers * f / (f + M) * (1 - exp(-f - M));
            sums[0] += spawning;
            sums[1] += killed * LANDED[a] * 1.2 * WEIGHT[a];
            sums[2] += killed * 1.1 * WEIGHT[a];
            sums[3] += a == 0 ? 0 : spawning;
            alive *= exp(-f - M);
        }
        return sums;
    }

    @ParameterizedTest
    @CsvSource({
        "RICKER, 0.001, 1, 0.4, true",
        "RICKER, 0.001, 0, 0, true",
        "BEVERTON_HOLT, 0.002, 1, 0.4, true",
        "BEVERTON_HOLT, 0.002, 0, 0.3, true",
        "BEVERTON_HOLT, 0.002, 3, 0.1, false",
        "SEGMENTED, 600, 1, 0, true",
        "SEGMENTED, 600, 0, 0.5, true",
        "SEGMENTED, 600, 2, 0.2, false"
    })
    void withoutNoiseItGivesTheAnalyticEquilibrium(
            RecruitmentModel model, double b, int firstAge, double fbar, boolean plusGroup) {
        double a = 0.9;
        double[] perRecruit = perRecruit(fbar, plusGroup);
        // Recruits at age 0 cannot be their own parents.
        double phi = perRecruit[firstAge == 0 ? 3 : 0];
        double parents = switch (model) {
            case RICKER -> log(a * phi) / b;
            case BEVERTON_HOLT -> (a * phi - 1) / b;
            case SEGMENTED -> a * b * phi;
        };
        double recruits = parents / phi;
        Sample sample = simulation(firstAge, plusGroup, List.of(new StockRecruitCurve(model, a, b, 0, 0)))
                .run(new Policy(fbar, true, 0));

        assertThat(sample.ssb).hasSize(50);
        assertThat(sample.ssb[49]).isCloseTo(recruits * perRecruit[0], withinPercentage(1e-6));
        assertThat(sample.landings[49]).isCloseTo(recruits * perRecruit[1], within(1e-5));
        assertThat(sample.yield[49]).isCloseTo(recruits * perRecruit[2], within(1e-5));
    }

    @Test
    void aStockThatCannotReplaceItselfDiesUnlessTheTriggerSavesIt() {
        EquilibriumSimulation simulation =
                simulation(1, true, List.of(new StockRecruitCurve(RecruitmentModel.SEGMENTED, 0.9, 100, 0, 0)));
        assertThat(0.9 * perRecruit(2, true)[0]).isLessThan(1);
        assertThat(simulation.run(new Policy(2, false, 0)).ssb[49]).isLessThan(1e-6);

        double ssb = simulation.run(new Policy(2, false, 2000)).ssb[49];
        assertThat(ssb).isCloseTo(90 * perRecruit(2 * ssb / 2000, true)[0], within(1e-6));
    }

    /** Under a very high F only the recruits are caught, so the catch shows their series. */
    @Test
    void recruitmentHasTheCurveAsItsMedianAndTheStatedSpreadAndRuns() {
        StockRecruitCurve curve = new StockRecruitCurve(RecruitmentModel.SEGMENTED, 1e300, 1e-298, 0.5, 0.6);
        double[] logs = Arrays.stream(
                        simulation(1, true, Collections.nCopies(400, curve)).run(new Policy(200, false, 0)).yield)
                .map(yield -> log(yield / (100 * 1.1 * 40 / 40.3)))
                .toArray();
        DescriptiveStatistics statistics = new DescriptiveStatistics(logs);
        double lagged = IntStream.range(1, logs.length)
                .filter(i -> i % 50 > 0)
                .mapToDouble(i -> logs[i] * logs[i - 1])
                .average()
                .orElseThrow();

        assertThat(statistics.getMean()).isCloseTo(0, within(0.025));
        assertThat(statistics.getStandardDeviation()).isCloseTo(0.5, within(0.015));
        assertThat(statistics.getMax()).isCloseTo(1.5, within(1e-9));
        assertThat(lagged / 0.25).isCloseTo(0.6, within(0.05));
    }

    /** A local quadratic leaves a parabola as it is: 95% of the peak of F (0.7 − F) lies at 0.35 (1 ± √0.05). */
    @Test
    void theYieldCurveFindsThePeakAndRangeOfAParabola() {
        YieldCurve curve = new YieldCurve(
                new Response(f -> new double[] {f * (0.7 - f)}, values -> values[0], false), Response.ALL, 0);

        assertThat(curve.peak()).isCloseTo(0.35, within(2e-4));
        assertThat(curve.least(0.95 * 0.1225)).isCloseTo(0.35 * (1 - Math.sqrt(0.05)), within(1e-7));
        assertThat(curve.greatest(0.95 * 0.1225)).isCloseTo(0.35 * (1 + Math.sqrt(0.05)), within(1e-7));
        assertThat(new YieldCurve(
                                new Response(f -> new double[] {f / (1 + f)}, values -> values[0], false),
                                Response.ALL,
                                0)
                        .peak())
                .isInfinite();
    }

    @Test
    void aCrossingIsInterpolatedOrSaidToBeOutOfReach() {
        Response line = new Response(f -> new double[] {1 + f}, values -> values[0], false);

        assertThat(line.crossing(2.234, Response.ALL)).isCloseTo(1.234, within(1e-12));
        assertThat(line.crossing(0.5, Response.ALL)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(line.crossing(7, Response.ALL)).isEqualTo(Double.POSITIVE_INFINITY);
    }
}
