package org.otolith.core.advice.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.otolith.core.advice.CodReference;

class EqSimAgreementTest {

    /** In percent, as stated with the reference. */
    static final Map<Point, Double> TOLERANCES = Map.of(
            Point.BPA, 0.2,
            Point.MSY_BTRIGGER, 0.2,
            Point.FLIM, 3.0,
            Point.FP05, 3.0,
            Point.FMSY_UNCONSTRAINED, 5.0,
            Point.FMSY, 5.0,
            Point.FMSY_LOWER, 3.0,
            Point.FMSY_UPPER, 3.0);

    @Test
    @Tag("slow")
    void northSeaCod() {
        FittedStock cod = CodReference.stock();
        PointSettings settings = CodReference.settings(cod.data());
        PointAnalysis analysis = PointAnalysis.of(cod, settings, 1);
        ReferencePoints points = analysis.points();
        ReferencePoints quick = ReferencePoints.of(cod, settings, 1);

        TOLERANCES.forEach((point, percent) -> {
            assertThat(points.value(point))
                    .as(point.id())
                    .isCloseTo(CodReference.point(point.id()), withinPercentage(percent));
            assertThat(quick.value(point)).isEqualTo(points.value(point));
        });
        assertThat(points.warnings()).isEmpty();
        // Ten seeds of a separate program had a standard deviation of 0.005.
        assertThat(points.get(Point.FLIM).error()).isBetween(0.002, 0.012);
        PointAnalysis.EquilibriumRow atFmsy = analysis.curve().get(16);
        assertThat(atFmsy.fbar()).isEqualTo(0.32);
        assertThat(atFmsy.landings().median()).isCloseTo(CodReference.point("landings_at_fmsy"), withinPercentage(7));
        assertThat(analysis.curve().get(41).risk())
                .isCloseTo(CodReference.column("reference/advice/nscod-curve.csv", "risk")[41], within(0.015));
    }
}
