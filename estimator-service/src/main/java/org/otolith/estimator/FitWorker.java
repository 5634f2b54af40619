package org.otolith.estimator;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.Startup;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;
import org.otolith.events.Assignment;
import org.otolith.events.BatchId;
import org.otolith.events.DataBatch;
import org.otolith.events.FitBatch;
import org.otolith.events.Topics;
import org.otolith.events.codec.Codecs;
import org.otolith.events.kafka.RunLog;
import org.otolith.events.kafka.Sender;
import org.otolith.events.kafka.WorkHeaders;

/**
 * Takes batches of data, quick and slow ones in pools of their own. The data are acknowledged only when the broker has their
 * fits. The fitting is on this service's own threads, so the consumers keep polling however long it takes.
 */
@Startup // Or else it would be made for its first batch, and take every run to be older than itself.
@ApplicationScoped
class FitWorker {

    private static final Logger LOG = Logger.getLogger(FitWorker.class);

    /** A quick batch that killed this worker's predecessor is among the first that it gets. Claims on all would be costly. */
    private static final int QUICK_CLAIMS = 256;

    private static final int MOST_MISJUDGED = 1000;

    private final RunLog runs;
    private final BatchFitter fitter;
    private final BatchOwnership ownership;
    private final Sender sender;
    private final FitPool quickPool;
    private final FitPool slowPool;
    private final Instant started = Instant.now();
    private final AtomicLong inherited = new AtomicLong();
    private final AtomicInteger slowInHand = new AtomicInteger();
    /** Runs and their estimators that have proved slower than they were expected to be. */
    private final Set<String> misjudged = ConcurrentHashMap.newKeySet();

    private volatile boolean stopping;

    private record Job(DataBatch batch, IncomingKafkaRecordMetadata<?, ?> source, FitPool.Seat seat) {

        Assignment assignment() {
            return batch.assignment();
        }

        String kind() {
            return assignment().batch().run() + "/" + assignment().estimators().hashCode();
        }
    }

    FitWorker(
            RunLog runs,
            BatchFitter fitter,
            BatchOwnership ownership,
            MeterRegistry metrics,
            @ConfigProperty(name = "otolith.estimator.workers") int workers,
            @Channel("estimator-fits") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<Record<String, byte[]>> fits) {
        if (workers < 1) {
            throw new IllegalArgumentException("otolith.estimator.workers must be 1 or more.");
        }
        this.runs = runs;
        this.fitter = fitter;
        this.ownership = ownership;
        sender = new Sender(fits);
        quickPool = new FitPool("quick", workers);
        slowPool = new FitPool("slow", workers);
        Gauge.builder("otolith.slow.batches", slowInHand, AtomicInteger::get).register(metrics);
    }

    @Incoming("estimator-data-sets")
    CompletionStage<Void> takeQuick(Message<byte[]> message) {
        return quickPool.admit(seat -> handle(message, seat, false));
    }

    @Incoming("estimator-slow-data-sets")
    CompletionStage<Void> takeSlow(Message<byte[]> message) {
        return slowPool.admit(seat -> handle(message, seat, true));
    }

    /** Whatever is in hand is not acknowledged, and so is delivered again. */
    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        stopping = true;
        ownership.close();
        quickPool.close();
        slowPool.close();
        fitter.close();
    }

    private void handle(Message<byte[]> message, FitPool.Seat seat, boolean slow) {
        IncomingKafkaRecordMetadata<?, ?> source =
                message.getMetadata(IncomingKafkaRecordMetadata.class).orElseThrow();
        try {
            schedule(new Job(Codecs.DATA.decode(message.getPayload()), source, seat), slow);
            message.ack();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            if (!stopping) {
                LOG.warnf(e, "%s on %s goes to the dead letters", source.getKey(), source.getTopic());
                message.nack(e);
            }
        }
    }

    private void schedule(Job job, boolean slow) throws InterruptedException {
        String run = job.assignment().batch().run();
        BooleanSupplier wanted = () -> !runs.isSuperseded(run, job.assignment().revision());
        BatchOwnership.Request request = new BatchOwnership.Request(
                job.assignment().batch().key(), slow, job.source().getTimestamp(), wanted, job.seat());
        try {
            if (slow) {
                ownership.claimed(request, () -> fitSlowly(job));
            } else if (wanted.getAsBoolean()) {
                BatchOwnership.Work work = () -> fitQuickly(job, wanted);
                if (runs.mayPredate(run, started) && inherited.incrementAndGet() <= QUICK_CLAIMS) {
                    ownership.claimed(request, work);
                } else {
                    ownership.unclaimed(work);
                }
            }
        } catch (CancellationException e) {
            if (wanted.getAsBoolean()) {
                throw e;
            }
        }
    }

    private boolean fitQuickly(Job job, BooleanSupplier wanted) throws InterruptedException {
        Optional<FitBatch> fits =
                misjudged.contains(job.kind()) ? Optional.empty() : fitter.fitQuickly(job.batch(), wanted);
        if (fits.isPresent()) {
            send(job, Topics.FITS, Codecs.FITS.encode(fits.get()));
            return true;
        }
        if (misjudged.size() > MOST_MISJUDGED) {
            misjudged.clear();
        }
        misjudged.add(job.kind());
        send(job, Topics.SLOW_DATA_SETS, Codecs.DATA.encode(job.batch()));
        return false;
    }

    /** A run that is only planned afresh, as when the scenario service restarts, still wants the fits that are under way. */
    private boolean fitSlowly(Job job) throws InterruptedException {
        BatchId id = job.assignment().batch();
        FitBatch fits;
        slowInHand.incrementAndGet();
        try {
            fits = fitter.fitSlowly(
                    job.batch(),
                    () -> !runs.isStopped(id.run(), job.assignment().revision()));
        } finally {
            slowInHand.decrementAndGet();
        }
        fits.reasons()
                .forEach(reason -> LOG.warnf("%s, replicate %d: %s", id.key(), reason.replicate(), reason.text()));
        send(job, Topics.FITS, Codecs.FITS.encode(fits));
        return true;
    }

    private void send(Job job, String topic, byte[] value) throws InterruptedException {
        job.seat().leave();
        sender.insist(WorkHeaders.onward(
                job.source().getHeaders(), topic, job.assignment().batch().key(), value));
    }
}
