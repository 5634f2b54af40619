package org.otolith.estimator;

import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.reactive.messaging.annotations.Blocking;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Outgoing;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.otolith.core.live.FitOutcome;
import org.otolith.events.AssessmentJob;
import org.otolith.events.codec.LiveCodecs;
import org.otolith.events.codec.MessageFormatException;

/** Assesses live stocks. A job is acknowledged only when the broker has its result. */
@ApplicationScoped
class AssessmentWorker {

    private static final Logger LOG = Logger.getLogger(AssessmentWorker.class);

    /** Each scenario service asks for the same version, at once. One that asks much later has lost the result. */
    private static final Duration MEMORY = Duration.ofMinutes(5);

    private final MeterRegistry metrics;
    private final Map<String, Taken> taken = new HashMap<>();

    /** The newest version of a stock that this process has begun, and when it ended. */
    private record Taken(int version, Instant ended) {}

    AssessmentWorker(MeterRegistry metrics) {
        this.metrics = metrics;
    }

    /** Returns null, which sends nothing, for a job that is in hand, overtaken or unreadable. */
    @Incoming("estimator-assessment-jobs")
    @Outgoing("estimator-assessment-results")
    @Blocking(value = "assessing", ordered = false)
    @Nullable
    Record<String, byte[]> assess(ConsumerRecord<String, byte[]> message) {
        AssessmentJob job;
        try {
            job = LiveCodecs.JOB.decode(message.value());
        } catch (MessageFormatException e) {
            LOG.warnf("Passed over offset %d of %s: %s", message.offset(), message.topic(), e.getMessage());
            return null;
        }
        if (!take(job)) {
            return null;
        }
        FitOutcome outcome = FitOutcome.of(job.stock(), job.version());
        finish(job);
        metrics.counter("otolith.assessments", "status", outcome.status().id()).increment();
        byte[] result = LiveCodecs.OUTCOME.encode(outcome);
        return Record.of(
                job.stock().name(),
                result.length > LiveCodecs.MOST_BYTES ? LiveCodecs.OUTCOME.encode(outcome.tooLarge()) : result);
    }

    private synchronized boolean take(AssessmentJob job) {
        Instant longAgo = Instant.now().minus(MEMORY);
        taken.values().removeIf(one -> one.ended().isBefore(longAgo));
        Taken last = taken.get(job.stock().name());
        if (last != null && last.version() >= job.version()) {
            return false;
        }
        taken.put(job.stock().name(), new Taken(job.version(), Instant.MAX));
        return true;
    }

    private synchronized void finish(AssessmentJob job) {
        taken.replace(
                job.stock().name(), new Taken(job.version(), Instant.MAX), new Taken(job.version(), Instant.now()));
    }
}
