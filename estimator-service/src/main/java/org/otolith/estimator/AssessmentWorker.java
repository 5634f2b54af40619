package org.otolith.estimator;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.live.FitOutcome;
import org.otolith.events.AssessmentJob;
import org.otolith.events.Topics;
import org.otolith.events.codec.LiveCodecs;
import org.otolith.events.kafka.Sender;

/**
 * Assesses live stocks, in a pool of their own. A job is acknowledged only when the broker has its result. One that never
 * ends, or kills its workers, has a failure for its result, and so holds up no other stock for good.
 */
@ApplicationScoped
class AssessmentWorker {

    private static final Logger LOG = Logger.getLogger(AssessmentWorker.class);

    /** Each scenario service asks for the same version, at once. One that asks much later has lost the result. */
    private static final Duration MEMORY = Duration.ofMinutes(5);

    /** An assessment that has taken this long gives its seat to the next stock, and shares the cores with it. */
    private static final Duration SLOW = Duration.ofSeconds(5);

    /** Bounds the memory of such assessments. Any more keep their seats. */
    private static final int MOST_SLOW = 16;

    private final Set<FitPool.Seat> slow = new HashSet<>();
    private final BatchOwnership ownership;
    private final Supervisor supervisor;
    private final MeterRegistry metrics;
    private final Duration timeLimit;
    private final Sender sender;
    private final FitPool pool;
    private final Map<String, Taken> taken = new HashMap<>();

    private volatile boolean stopping;

    /** The newest version of a stock that this process has begun, and when it ended. */
    private record Taken(int version, Instant ended) {}

    AssessmentWorker(
            BatchOwnership ownership,
            Supervisor supervisor,
            MeterRegistry metrics,
            @ConfigProperty(name = "otolith.estimator.workers") int workers,
            @ConfigProperty(name = "otolith.estimator.assessment-time-limit") Duration timeLimit,
            @Channel("estimator-assessment-results") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<Record<String, byte[]>> results) {
        if (timeLimit.isNegative() || timeLimit.isZero()) {
            throw new IllegalArgumentException(
                    "otolith.estimator.assessment-time-limit must be positive, such as PT1H.");
        }
        this.ownership = ownership;
        this.supervisor = supervisor;
        this.metrics = metrics;
        this.timeLimit = timeLimit;
        sender = new Sender(results);
        pool = new FitPool("assessing", workers);
    }

    @Incoming("estimator-assessment-jobs")
    CompletionStage<Void> receive(Message<byte[]> message) {
        return pool.admit(seat -> handle(message, seat));
    }

    /** Comes before the fits are stopped, so that none of them is taken for a failure. A job in hand is delivered again. */
    void stop(@Observes @Priority(1) ShutdownEvent event) {
        stopping = true;
        pool.close();
    }

    private void handle(Message<byte[]> message, FitPool.Seat seat) {
        IncomingKafkaRecordMetadata<?, ?> source =
                message.getMetadata(IncomingKafkaRecordMetadata.class).orElseThrow();
        try {
            AssessmentJob job = LiveCodecs.JOB.decode(message.getPayload());
            if (take(job)) {
                schedule(job, source.getTimestamp(), seat);
            }
            message.ack();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            if (!stopping) {
                LOG.warnf("Passed over offset %d of %s: %s", source.getOffset(), source.getTopic(), e.getMessage());
                message.ack();
            }
        }
    }

    private void schedule(AssessmentJob job, Instant sent, FitPool.Seat seat) throws InterruptedException {
        String claim = "version " + job.version() + " of " + job.id();
        try {
            ownership.claimed(new BatchOwnership.Request(claim, true, sent, () -> true, seat), () -> {
                send(assess(job, seat), seat);
                return true;
            });
        } catch (BatchOwnership.DeadlyWorkException e) {
            send(
                    failure(
                            job,
                            FitStatus.SET_ASIDE,
                            "A worker died during this assessment " + BatchOwnership.MOST_DEATHS + " times."),
                    seat);
        } finally {
            finish(job);
        }
    }

    private FitOutcome assess(AssessmentJob job, FitPool.Seat seat) {
        Instant slowFrom = Instant.now().plus(SLOW);
        try {
            return supervisor
                    .run(() -> FitOutcome.of(job.stock(), job.version()).under(job.id()), timeLimit, () -> {
                        if (Instant.now().isAfter(slowFrom) && admitSlow(seat)) {
                            seat.leave();
                        }
                        return !stopping;
                    })
                    .orElseGet(() -> failure(
                            job,
                            FitStatus.TIMED_OUT,
                            "The assessment was stopped after " + timeLimit
                                    + ", which is otolith.estimator.assessment-time-limit."));
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            return failure(job, FitStatus.ERROR, "The assessment ended with " + e.getMessage() + ".");
        } finally {
            dismissSlow(seat);
        }
    }

    private synchronized boolean admitSlow(FitPool.Seat seat) {
        return slow.size() < MOST_SLOW && slow.add(seat);
    }

    private synchronized void dismissSlow(FitPool.Seat seat) {
        slow.remove(seat);
    }

    private static FitOutcome failure(AssessmentJob job, FitStatus status, String reason) {
        return FitOutcome.failed(job.stock(), job.version(), status, reason).under(job.id());
    }

    private void send(FitOutcome outcome, FitPool.Seat seat) throws InterruptedException {
        seat.leave();
        metrics.counter("otolith.assessments", "status", outcome.status().id()).increment();
        byte[] result = LiveCodecs.OUTCOME.encode(outcome);
        sender.insist(new ProducerRecord<>(
                Topics.ASSESSMENT_RESULTS,
                outcome.stock(),
                result.length > LiveCodecs.MOST_BYTES ? LiveCodecs.OUTCOME.encode(outcome.tooLarge()) : result));
    }

    /** False for a job that is in hand, just done or overtaken. */
    private synchronized boolean take(AssessmentJob job) {
        Instant longAgo = Instant.now().minus(MEMORY);
        taken.values().removeIf(one -> one.ended().isBefore(longAgo));
        Taken last = taken.get(job.id());
        if (last != null && last.version() >= job.version()) {
            return false;
        }
        taken.put(job.id(), new Taken(job.version(), Instant.MAX));
        return true;
    }

    private synchronized void finish(AssessmentJob job) {
        taken.replace(job.id(), new Taken(job.version(), Instant.MAX), new Taken(job.version(), Instant.now()));
    }
}
