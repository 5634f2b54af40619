package org.otolith.core.advice.points;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.advice.SmallStock;
import org.otolith.core.advice.recruitment.StockRecruitPairs;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;

class ReferencePointsTest {

    private static final double[] SSB = {50, 400, 100, 600, 150, 300, 800, 75, 500, 700, 700};
    private static final String EXACT = "{recruitment_models: segmented, f_cv: 0, ";

    private final SmallStock stock = new SmallStock();

    /** Each year's recruits come from the year before's SSB. */
    private ReferencePoints points(DoubleUnaryOperator curve, double ssbLogError, String settings) {
        double[] recruits = IntStream.range(0, SSB.length)
                .mapToDouble(y -> curve.applyAsDouble(SSB[Math.max(0, y - 1)]))
                .toArray();
        return ReferencePoints.of(stock.fitted(SSB, recruits, ssbLogError), stock.points(settings), 1);
    }

    /**
     * With 100 recruits, SSB is 200 / (1 − e^−Z), and landings rise with F until that falls to the breakpoint of 300, where Z = ln 3. A
     * risk jumps from 0 to 1, so it is found only to within a step.
     */
    @Test
    void withoutNoiseThePointsAreAnalytic() {
        ReferencePoints points = points(ssb -> Math.min(ssb, 300) / 3, 0.3, EXACT + "msy_btrigger: 1}");

        assertThat(points.value(Point.BLIM)).isCloseTo(300, within(1e-6));
        assertThat(points.get(Point.BLIM).basis()).contains("breakpoint");
        assertThat(points.value(Point.BPA)).isCloseTo(300 * exp(1.645 * 0.3), within(1e-6));
        assertThat(points.value(Point.FLIM)).isCloseTo(Math.log(3) - 0.2, within(0.02));
        assertThat(points.value(Point.FP05)).isCloseTo(Math.log(3) - 0.2, within(0.02));
        assertThat(points.value(Point.FMSY)).isLessThanOrEqualTo(points.value(Point.FP05));
    }

    @Test
    void agreedPointsWinAndLaterStepsUseThem() {
        ReferencePoints points = points(ssb -> 100, Double.NaN, EXACT + "blim: 400, fmsy: 0.25, fpa: 0.3}");

        assertThat(points.get(Point.FMSY).agreed()).isTrue();
        assertThat(points.value(Point.FMSY)).isEqualTo(0.25);
        assertThat(points.value(Point.MSY_BTRIGGER)).isCloseTo(400 * exp(1.645 * 0.2), within(1e-6));
        assertThat(points.value(Point.FMSY_UPPER)).isEqualTo(0.3);
        // Landings are in proportion to F / Z.
        double share = 0.95 * 0.25 / 0.45;
        assertThat(points.value(Point.FMSY_LOWER)).isCloseTo(0.2 * share / (1 - share), within(5e-4));
        assertThat(points.get(Point.FMSY_UNCONSTRAINED).basis()).contains("no peak");
    }

    @Test
    void aFullSetOfAgreedPointsNeedsNoSimulation() {
        ReferencePoints points = points(
                ssb -> 100,
                0,
                "{blim: 90, msy_btrigger: 200, flim: 1, fpa: 0.6, fmsy: 0.3, fmsy_lower: 0.2, fmsy_upper: 0.4}");

        assertThat(points.value(Point.BPA)).isCloseTo(90 * exp(0.329), within(1e-9));
        assertThat(points.get(Point.FP05).basis()).contains("not derived");
        assertThat(points.warnings()).isEmpty();
    }

    @Test
    void afterFiveYearsAtFmsyTheTriggerIsTheLowerOfTwoPercentiles() {
        stock.fishing = 0.1;

        assertThat(points(ssb -> 100, 0.1, EXACT + "blim: 210, fmsy: 0.3}").value(Point.MSY_BTRIGGER))
                .isCloseTo(200 / (1 - exp(-0.5)), within(1e-6));
        assertThat(points(ssb -> 100, 0.1, EXACT + "blim: 210, fmsy: 0.11}").value(Point.MSY_BTRIGGER))
                .isCloseTo(700 * exp(-0.1645), within(1e-6));
    }

    /** Unfished SSB is 1,103. */
    @Test
    void aBlimThatTheStockCannotReachLeavesNoFmsy() {
        ReferencePoints points = points(ssb -> 100, 0, EXACT + "blim: 100000, bpa: 500}");

        assertThat(points.get(Point.FP05).basis()).contains("even without fishing");
        assertThat(points.get(Point.FMSY).exists()).isFalse();
        assertThat(String.join(" ", points.warnings()))
                .contains("There is no Fmsy", "Are the units the same?", "is above Bpa");
    }

    @Test
    void tooFewPairsLeaveTheAgreedPoints() {
        ReferencePoints points = points(ssb -> 100, 0, "{recruitment_years: {first: 2003}, blim: 90}");

        assertThat(points.value(Point.MSY_BTRIGGER)).isCloseTo(90 * exp(0.329), within(1e-9));
        assertThat(points.get(Point.FMSY).basis()).contains("there are 3");
        assertThat(points.warnings()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, highest SSB, rises over the whole range",
        "-0.5, 1, Bloss, falls as SSB rises",
        "0, 0.2, Bloss, less than twofold",
        "0, 1, Bloss, "
    })
    void blimSaysItsRuleAndWarnsWhereTheDataDoNotDetermineIt(double power, double spread, String rule, String doubt) {
        double[] ssb = Arrays.stream(SSB).map(each -> Math.pow(each, spread)).toArray();
        double[] recruits = IntStream.range(0, ssb.length)
                .mapToDouble(y -> Math.pow(ssb[y], power) * (y % 4 == 0 ? 1.05 : 1))
                .toArray();
        recruits[6] *= 1.1;
        BlimRule blim = new BlimRule(
                new StockRecruitPairs(new Series(1, ssb), new Series(1, recruits), 0, new Span(1, ssb.length)));

        assertThat(blim.value().basis()).contains(rule);
        assertThat(blim.warnings()).hasSize(doubt == null ? 0 : 1).allMatch(warning -> warning.contains(doubt));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {biology_years: {first: 2005, last: 2030}} | 2006
            {recruitment_models: [rikker]}             | ricker
            {fmsy: 0}                                  | above 0
            {b_lim: 5}                                 | blim
            """)
    void badSettingsAreRefused(String settings, String hint) {
        assertThatThrownBy(() -> stock.points(settings)).hasMessageContaining(hint);
    }
}
