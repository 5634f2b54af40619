package org.otolith.core.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.otolith.core.population.Baranov;

class ElementaryTest {

    @Property(tries = 50, seed = "6")
    void agreesWithStrictMath(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < 2000; i++) {
            double x = random.nextDouble(-720, 709) * (i % 2 == 0 ? 1 : 0.002);
            double exp = StrictMath.exp(x);
            // Subtracted here: isCloseTo compares the decimal forms, which is too coarse for the last bit.
            assertThat(Math.abs(Elementary.exp(x) - exp)).isLessThanOrEqualTo(2 * Math.ulp(exp));
            double log = StrictMath.log(exp);
            assertThat(Math.abs(Elementary.log(exp) - log)).isLessThanOrEqualTo(Math.max(4e-16, 2 * Math.ulp(log)));
        }
    }

    @Test
    void specialValuesAreExact() {
        assertThat(Elementary.exp(0)).isEqualTo(1);
        assertThat(Elementary.log(1)).isEqualTo(0);
        assertThat(Elementary.exp(Double.NEGATIVE_INFINITY)).isEqualTo(0);
        assertThat(Elementary.exp(1000)).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(Elementary.log(0)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(Elementary.log(-1)).isNaN();
        assertThat(Elementary.exp(Double.NaN)).isNaN();
    }

    @Property(tries = 500, seed = "7")
    void baranovSeriesMatchesTheClosedForm(@ForAll @DoubleRange(min = 0.01, max = 4) double z) {
        assertThat(Baranov.logMeanSurvival(z)).isCloseTo(Math.log(-Math.expm1(-z) / z), within(1e-13));
        assertThat(Baranov.logMeanSurvivalSlope(z)).isCloseTo(1 / Math.expm1(z) - 1 / z, within(1e-12));
    }
}
