package org.otolith.core.population;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SurplusProductionTest {

    private static double production(SurplusProduction curve, double depletion) {
        return 0.4 * 1000 * depletion * curve.relativeGrowth(depletion);
    }

    @Test
    void theNamedFormsHaveTheirTextbookValues() {
        assertThat(SurplusProduction.SCHAEFER.msy(0.4, 1000)).isCloseTo(0.4 * 1000 / 4, within(1e-10));
        assertThat(SurplusProduction.FOX.msy(0.4, 1000)).isCloseTo(0.4 * 1000 / Math.E, within(1e-10));
        assertThat(new SurplusProduction(1.00001).relativeGrowth(0.3)).isCloseTo(-Math.log(0.3), within(1e-4));
    }

    @Property(tries = 100, seed = "1")
    void msyIsThePeakAndTheEdgeLeavesNothing(@ForAll @DoubleRange(min = 0.7, max = 10) double shape) {
        SurplusProduction curve = new SurplusProduction(shape);
        double peak = curve.depletionAtMsy();
        assertThat(production(curve, peak))
                .isCloseTo(curve.msy(0.4, 1000), within(1e-9))
                .isGreaterThan(production(curve, peak * 1.001))
                .isGreaterThan(production(curve, peak * 0.999));
        assertThat(0.4 * curve.relativeGrowth(curve.overshootEdge(0.4))).isCloseTo(-1, within(1e-9));
    }
}
