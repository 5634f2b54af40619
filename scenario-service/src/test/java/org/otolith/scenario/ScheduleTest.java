package org.otolith.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.core.study.Batches;
import org.otolith.core.study.Study;
import org.otolith.events.Progress;
import org.otolith.events.Run;

class ScheduleTest {

    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    /** Two scenarios of three batches each: 0, 1, 2 and 3, 4, 5. */
    private final Schedule schedule =
            new Schedule(new Batches(30, List.of(10, 10)), batch -> false, Duration.ofHours(1));

    private List<Integer> release(int minute, int... stored) {
        BitSet bits = new BitSet();
        Arrays.stream(stored).forEach(bits::set);
        return schedule.release(new Progress(bits, 0, 0), 3, START.plusSeconds(60L * minute)).stream()
                .map(Batches.Batch::number)
                .toList();
    }

    @Test
    void keepsAWindowInFlightAcrossScenarios() {
        assertThat(release(0)).containsExactly(0, 3, 1);
        assertThat(release(1)).isEmpty();
        assertThat(release(2, 3)).containsExactly(4);
        assertThat(release(3, 0, 1, 3, 4)).containsExactly(2, 5);
    }

    @Test
    void aSlowBatchTakesFourPlacesInTheWindow() {
        Schedule slow = new Schedule(new Batches(30, List.of(1)), batch -> true, Duration.ofHours(1));
        assertThat(slow.release(Progress.NONE, 8, START)).hasSize(2);
    }

    @Test
    void aResumedRunPlansOnlyWhatIsMissing() {
        assertThat(release(0, 0, 1, 3, 5)).containsExactly(4, 2);
    }

    @Test
    void batchesAreTakenForLostOnlyAfterNothingIsStoredForLong() {
        release(0);
        assertThat(release(59, 0)).containsExactly(4);
        assertThat(release(118, 0)).isEmpty();
        assertThat(release(120, 0)).containsExactly(3, 1, 4);
    }

    @Test
    void anyChangeToAStudyMakesItAnotherRun() {
        Study.Size size = new Study.Size(100, 4, 1);
        String original = Run.fingerprint("name: a", size);
        assertThat(Run.fingerprint("name: a", size)).isEqualTo(original);
        assertThat(List.of(
                        Run.fingerprint("name: a ", size),
                        Run.fingerprint("name: a", new Study.Size(101, 4, 1)),
                        Run.fingerprint("name: a", new Study.Size(100, 4, 2))))
                .doesNotContain(original);
        assertThat(Run.id("a", original, 0)).matches("a-[0-9a-f]{8}").isNotEqualTo(Run.id("a", original, 1));
    }
}
