package org.otolith.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;
import org.otolith.events.BatchId;
import org.otolith.events.FitBatch;
import org.otolith.events.Progress;
import org.otolith.events.Run;
import org.otolith.events.Topics;
import org.otolith.events.codec.Codecs;
import org.otolith.events.kafka.WorkHeaders;

class DrivenRunTest {

    private static final String RUN = "short-0";

    private final DrivenRun driven;
    private final List<ProducerRecord<String, byte[]>> plans;

    DrivenRunTest() throws IOException {
        String text = Files.readString(Path.of("../studies/short.yaml"));
        Study study = StudyReader.read("short", text, new Overrides(5, null));
        Run run = new Run(
                RUN, "", Run.State.RUNNING, Instant.EPOCH, text, study.size(), study.totalFits(), List.of(5, 5, 5, 5));
        driven = new DrivenRun(run, 7, study, Duration.ofHours(1));
        plans = driven.duePlans(Progress.NONE, 2, Instant.now());
    }

    private Optional<ProducerRecord<String, byte[]>> answer(int batch, @Nullable String ticket) {
        return driven.answer(new DeadLetters.Letter(new BatchId(RUN, batch), ticket, Topics.PLANS, "It broke"));
    }

    private static String ticket(ProducerRecord<String, byte[]> plan) {
        return WorkHeaders.text(plan.headers(), WorkHeaders.TICKET).orElseThrow();
    }

    @Test
    void aBatchThatFailsThreeTimesIsSetAsideWithAllItsFitsCounted() {
        ProducerRecord<String, byte[]> message = plans.get(0);
        for (int failure = 0; failure < 3; failure++) {
            assertThat(message.topic()).isEqualTo(Topics.PLANS);
            String ticket = ticket(message);
            message = answer(0, ticket).orElseThrow();
            assertThat(answer(0, ticket)).as("the same letter again").isEmpty();
        }
        assertThat(message.topic()).isEqualTo(Topics.FITS);
        FitBatch fits = Codecs.FITS.decode(message.value());
        // Five replicates, two estimators, and three peels after each fit.
        assertThat(fits.fits()).hasSize(5 * 2 * 4).allMatch(fit -> fit.status() == FitStatus.SET_ASIDE);
        assertThat(fits.reasons()).extracting(FitBatch.Reason::text).containsExactly("On otolith.plans: It broke");
    }

    @Test
    void junkUnderABatchsKeyNeverSetsItAside() {
        for (int junk = 0; junk < 10; junk++) {
            assertThat(answer(0, null).orElseThrow().value())
                    .isEqualTo(plans.get(0).value());
        }
        assertThat(answer(3, null)).as("a batch that is not in flight").isEmpty();
    }
}
