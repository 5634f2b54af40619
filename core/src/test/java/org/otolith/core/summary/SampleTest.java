package org.otolith.core.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SampleTest {

    /** Few distinct values make ties, and the two least stand for those that are no finite number. */
    @Property(tries = 300, seed = "3")
    void selectionFindsTheMedianThatSortingDoes(@ForAll List<@IntRange(min = -20, max = 20) Integer> codes) {
        float[] values = new float[codes.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = switch (codes.get(i)) {
                case -20 -> Float.NaN;
                case -19 -> Float.NEGATIVE_INFINITY;
                default -> codes.get(i) / 7f;
            };
        }

        assertThat((Object) Sample.medianOf(values)).isEqualTo(Sample.of(values).median());
    }
}
