package org.otolith.scenario.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssessmentTimingTest {

    private final AssessmentTiming timing = new AssessmentTiming();

    private static Instant at(long milliseconds) {
        return Instant.ofEpochMilli(1_000_000 + milliseconds);
    }

    @Test
    void aBurstIsAssessedOnceAfterItsLull() {
        for (int version = 1; version <= 200; version++) {
            assertThat(timing.isDue(version, 0, at(10 * version))).isFalse();
        }
        assertThat(timing.isDue(200, 0, at(2300))).isTrue();
        timing.asked(200, at(2300));
        assertThat(timing.isDue(200, 0, at(3000))).isFalse();
        assertThat(timing.isDue(200, 200, at(1_000_000))).isFalse();
    }

    @Test
    void anEndlessStreamIsStillAssessed() {
        assertThat(IntStream.rangeClosed(1, 200)
                        .filter(version -> timing.isDue(version, 0, at(100 * version)))
                        .findFirst())
                .hasValue(101);
    }

    @Test
    void newDataWaitForTheFitInHandUnlessItIsLost() {
        timing.asked(1, at(0));
        assertThat(timing.isDue(2, 0, at(100))).isFalse();
        assertThat(timing.isDue(2, 0, at(60_000))).isFalse();
        assertThat(timing.isDue(2, 0, at(600_000))).isTrue();
        assertThat(timing.isDue(2, 1, at(60_000))).isTrue();
    }
}
