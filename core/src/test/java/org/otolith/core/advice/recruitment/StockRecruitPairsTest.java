package org.otolith.core.advice.recruitment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.advice.CodReference;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Span;

class StockRecruitPairsTest {

    private static final double[] SSB = {30, 10, 80, 50, 20, 120, 65, 95};

    private static StockRecruitPairs pairs(double[] ssb, double[] recruits) {
        return new StockRecruitPairs(new Series(1, ssb), new Series(1, recruits), 0, new Span(1, ssb.length));
    }

    @ParameterizedTest
    @CsvSource({"RICKER, 0.02", "BEVERTON_HOLT, 0.05", "SEGMENTED, 57"})
    void pairsOnACurveGiveItBack(RecruitmentModel model, double b) {
        StockRecruitCurve truth = new StockRecruitCurve(model, 3, b, 0, 0);
        StockRecruitCurve fit =
                pairs(SSB, Arrays.stream(SSB).map(truth::recruits).toArray()).fit(model);

        assertThat(fit.a()).isCloseTo(3, within(1e-4));
        assertThat(fit.b()).isCloseTo(b, withinPercentage(1e-2));
    }

    @Property(tries = 40, seed = "1")
    void noOtherBreakpointFitsBetter(@ForAll long seed) {
        Random random = new Random(seed);
        StockRecruitPairs pairs = pairs(
                random.doubles(12, 1, 100).toArray(), random.doubles(12, 1, 100).toArray());
        StockRecruitCurve fit = pairs.fit(RecruitmentModel.SEGMENTED);

        assertThat(fit.b()).isBetween(pairs.lowestSsb(), pairs.highestSsb());
        assertThat(IntStream.range(10, 1000)
                        .mapToDouble(
                                tenths -> pairs.fitWithBreakpoint(tenths / 10.0).sigma())
                        .min()
                        .orElseThrow())
                .isGreaterThan(fit.sigma() - 1e-9);
    }

    @Test
    void theSegmentedModelWinsWhereTheOthersRunToALimit() {
        for (double power : new double[] {0, 1, 2}) {
            StockRecruitPairs pairs = pairs(
                    SSB, Arrays.stream(SSB).map(ssb -> 5 * Math.pow(ssb, power)).toArray());
            for (int i = 0; i < 20; i++) {
                assertThat(pairs.draw(List.of(RecruitmentModel.values()), true, new RandomStreams(1, i).uniform("test"))
                                .model())
                        .isEqualTo(RecruitmentModel.SEGMENTED);
            }
            assertThat(pairs.fit(RecruitmentModel.RICKER).isLine() || power == 1)
                    .isEqualTo(power > 0);
        }
    }

    @Test
    void recruitsArePairedWithTheirParentsAndZerosAreLeftOut() {
        StockRecruitPairs pairs = new StockRecruitPairs(
                new Series(2000, new double[] {1, 2, 3, 4, 5}),
                new Series(2000, new double[] {10, 20, 30, 0, 50}),
                2,
                new Span(2000, 2004));

        assertThat(IntStream.range(0, pairs.size())
                        .mapToObj(i -> pairs.year(i) + " " + pairs.ssb(i) + " " + pairs.recruits(i)))
                .containsExactly("2000 1.0 30.0", "2002 3.0 50.0");
    }

    /** The fits that came with EqSim's answers. */
    @ParameterizedTest
    @CsvSource({
        "reference/advice/nscod-series.csv, 1963, 2013, SEGMENTED, 4.71629, 193843, -45.0707",
        "reference/advice/nscod-series.csv, 1963, 2013, RICKER, 4.51282, 0, -45.9592",
        "reference/advice/nscod-series.csv, 1963, 2013, BEVERTON_HOLT, 4.51282, 0, -45.9592",
        "reference/stocks/gom-cod/sam-reference.csv, 1982, 2015, RICKER, 0.581666, 2.51467e-5, -36.7417",
        "reference/stocks/gom-cod/sam-reference.csv, 1982, 2015, BEVERTON_HOLT, 0.604452, 3.46693e-5, -36.7298",
        "reference/stocks/gom-cod/sam-reference.csv, 1982, 2015, SEGMENTED, 0.561290, 8769.57, -37.1218"
    })
    void realStocks(
            String file, int first, int last, RecruitmentModel model, double a, double b, double logLikelihood) {
        StockRecruitPairs pairs = new StockRecruitPairs(
                new Series(first, CodReference.column(file, "ssb")),
                new Series(first, CodReference.column(file, "recruitment")),
                1,
                new Span(first, last));
        StockRecruitCurve fit = pairs.fit(model);

        assertThat(fit.a()).isCloseTo(a, withinPercentage(0.5));
        assertThat(fit.b()).isCloseTo(b, within(0.005 * b));
        assertThat(pairs.logLikelihood(fit)).isCloseTo(logLikelihood, within(0.001));
    }
}
