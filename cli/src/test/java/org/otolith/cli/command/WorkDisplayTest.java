package org.otolith.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.otolith.cli.client.Pause;
import org.otolith.core.numeric.Progress;

class WorkDisplayTest {

    private static Progress.Reading stage(String name, int done, int parts, long evaluations, int seconds) {
        return new Progress.Reading(name, done, parts, evaluations, Duration.ofSeconds(seconds));
    }

    @Test
    void countedPartsGiveTheTimeLeftAndOneFitItsEvaluations() {
        Progress.Reading all = stage("Assessing", 0, 0, 0, 70);
        assertThat(WorkDisplay.describe(
                        List.of(all, stage("scaa", 0, 0, 40, 70), stage("bootstrap", 1000, 3000, 0, 6))))
                .isEqualTo("Assessing: scaa, bootstrap 1,000 of 3,000, 12 s left");
        assertThat(WorkDisplay.describe(List.of(all, stage("scaa", 0, 0, 40, 70))))
                .isEqualTo("Assessing: scaa, 40 evaluations, 1 min 10 s so far");
    }

    @Test
    @Timeout(60)
    void workThatReportsNothingItselfIsStillShownInALog() {
        StringWriter err = new StringWriter();
        String shown = new WorkDisplay(new PrintWriter(err), false).during("Waiting", () -> {
            while (!err.toString().endsWith("\n")) {
                Pause.briefly();
            }
            return err.toString();
        });
        assertThat(shown).startsWith("Waiting: ").contains(" s so far").doesNotContain("\r");
    }
}
