package org.otolith.scenario.live;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.otolith.core.live.LiveStock;
import org.otolith.events.AssessmentJob;
import org.otolith.events.Topics;
import org.otolith.events.codec.LiveCodecs;
import org.otolith.events.kafka.Tickers;
import org.otolith.events.kafka.TopicAccess;
import org.otolith.events.live.LiveLog;

/**
 * Asks for an assessment of each stock whose newest data have none. It keeps nothing that the log does not hold, so any number
 * of services may do this, and one that starts takes up what another left.
 */
@ApplicationScoped
class AssessmentScheduler {

    private static final Duration PAUSE = Duration.ofMillis(50);

    private final LiveLog log;
    private final TopicAccess topics;
    private final Map<String, AssessmentTiming> timings = new HashMap<>();
    private boolean caughtUp;

    AssessmentScheduler(LiveLog log, TopicAccess topics) {
        this.log = log;
        this.topics = topics;
    }

    void start(@Observes StartupEvent event, Tickers tickers) {
        tickers.repeat("otolith-assessment-scheduler", PAUSE, this::sendDueJobs);
    }

    void stop(@Observes ShutdownEvent event) {
        log.stop();
    }

    private void sendDueJobs() {
        if (!caughtUp) {
            log.persistently(log::catchUp);
            caughtUp = true;
        }
        timings.keySet().removeIf(id -> log.stocks().withId(id).isEmpty());
        for (LiveStock stock : log.stocks().all()) {
            AssessmentTiming timing = timings.computeIfAbsent(stock.id(), id -> new AssessmentTiming());
            int newest = stock.newest().number();
            if (timing.isDue(newest, log.assessments().newestVersion(stock.id()), Instant.now())) {
                // Noted first, so that a stock whose job cannot be made does not hold up those after it.
                timing.asked(newest, Instant.now());
                byte[] job = LiveCodecs.JOB.encode(
                        new AssessmentJob(stock.id(), newest, stock.at(newest).snapshot()));
                log.persistently(() -> topics.append(Topics.ASSESSMENT_JOBS, stock.id(), job));
            }
        }
    }
}
