package org.otolith.core.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;

class SeriesShapesTest {

    /** Each estimate is its truth times a constant, so the shapes agree exactly although the levels do not. */
    @Test
    void scaleErrorsLeaveRelativeValuesAndTrendsAlone() {
        SeriesShapes shapes = new SeriesShapes(new Span(1, 3));
        double[][] truths = {{10, 20, 30}, {30, 10, 20}, {10, 10, 40}};
        double[] scales = {2, 0.5, 1};
        for (int i = 0; i < 3; i++) {
            double scale = scales[i];
            shapes.add(
                    new Series(1, truths[i]),
                    new Series(
                            1,
                            Arrays.stream(truths[i]).map(value -> value * scale).toArray()));
        }
        QuantitySummary.Agreement last = shapes.byYear().get(2);

        assertThat(last.relativeCorrelation()).isCloseTo(1, within(1e-12));
        // The last year's errors are 30, −10 and 0, and its mean truth is 30.
        assertThat(last.rmse()).isCloseTo(Math.sqrt(1000 / 3.0), within(1e-12));
        assertThat(last.pee()).isCloseTo(100 * Math.sqrt(1000 / 3.0) / 30, within(1e-10));
        // The slopes are 10, −5 and 15 on means of 20.
        assertThat(shapes.trend().truth()).isCloseTo(50, within(1e-4));
        assertThat(shapes.trend().absoluteError()).isCloseTo(0, within(1e-10));
    }
}
