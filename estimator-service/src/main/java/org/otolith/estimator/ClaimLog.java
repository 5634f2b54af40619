package org.otolith.estimator;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jboss.logging.Logger;
import org.otolith.events.Claim;
import org.otolith.events.Topics;
import org.otolith.events.UnavailableException;
import org.otolith.events.codec.Codecs;
import org.otolith.events.kafka.Broker;
import org.otolith.events.kafka.Sender;
import org.otolith.events.kafka.Tickers;
import org.otolith.events.kafka.TopicFollower;

/**
 * Makes, renews and follows claims. Kafka hands an unacknowledged batch to a second worker whenever partitions move, and does
 * not say how often it has done so. A claim tells that worker whether the first is still at it, and how many have died of it.
 */
@ApplicationScoped
class ClaimLog {

    private static final Logger LOG = Logger.getLogger(ClaimLog.class);
    private static final Duration RENEWAL = Claims.LEASE.dividedBy(5);
    private static final Duration PARTING = Duration.ofSeconds(2);

    private final Claims claims = new Claims();
    private final Sender sender;
    private final TopicFollower follower;
    private final Set<Held> held = ConcurrentHashMap.newKeySet();
    private final Map<Long, CompletableFuture<Boolean>> awaited = new ConcurrentHashMap<>();
    private volatile boolean caughtUp;
    private volatile boolean closed;

    /** A claim of this worker's. */
    record Held(String batch, Claim claim) {

        private ProducerRecord<String, byte[]> message(Claim.State state) {
            return new ProducerRecord<>(Topics.CLAIMS, batch, Codecs.CLAIM.encode(claim.with(state)));
        }
    }

    ClaimLog(
            Broker broker,
            @Channel("estimator-claims-made") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                    MutinyEmitter<Record<String, byte[]>> emitter) {
        sender = new Sender(emitter);
        follower = new TopicFollower(broker, "otolith-claims-heard", Map.of(Topics.CLAIMS, this::follow));
    }

    void start(@Observes StartupEvent event, Tickers tickers) {
        follower.start();
        tickers.repeat("otolith-claims", RENEWAL, () -> sender.route(all(Claim.State.HELD)));
    }

    private void follow(ConsumerRecord<String, byte[]> message) {
        Claim claim = Codecs.CLAIM.decode(message.value());
        boolean stands = claims.hear(
                String.valueOf(message.key()),
                new Claims.Standing(claim, Instant.ofEpochMilli(message.timestamp()), Instant.now()));
        CompletableFuture<Boolean> answer = awaited.remove(claim.holder());
        if (answer != null) {
            answer.complete(stands);
        }
    }

    Claims.Standing on(String batch) throws InterruptedException {
        if (!caughtUp) {
            // A claim for turn 0 never stands. Once it has come round, so has everything before it.
            announce(new Held(batch, new Claim(newHolder(), 0, 0, Claim.State.HELD)));
            caughtUp = true;
        }
        return claims.on(batch);
    }

    /** Claims the turn after {@code seen}, and renews the claim until it is ended. Empty if another worker was first. */
    Optional<Held> claim(String batch, Claims.Standing seen) throws InterruptedException {
        Held mine = new Held(batch, seen.next(newHolder()));
        held.add(mine);
        if (announce(mine)) {
            return Optional.of(mine);
        }
        held.remove(mine);
        return Optional.empty();
    }

    void end(Held mine, Claim.State state) throws InterruptedException {
        if (!closed) {
            sender.insist(mine.message(state));
            held.remove(mine);
        }
    }

    /** Lets every batch go, so that a worker which is told to stop does not count as one that died. */
    void close() {
        closed = true;
        follower.close();
        try {
            sender.route(all(Claim.State.DROPPED), PARTING);
        } catch (UnavailableException e) {
            LOG.warnf("This worker's claims are left to lapse. %s", e.getMessage());
        }
    }

    private boolean announce(Held mine) throws InterruptedException {
        if (closed) {
            throw new CancellationException("The worker is stopping");
        }
        CompletableFuture<Boolean> answer = new CompletableFuture<>();
        awaited.put(mine.claim().holder(), answer);
        while (true) {
            sender.insist(mine.message(Claim.State.HELD));
            try {
                return answer.get(Claims.LEASE.toSeconds(), TimeUnit.SECONDS);
            } catch (ExecutionException | TimeoutException e) {
                LOG.warnf("The claim on %s has not come round, and is sent again", mine.batch());
            }
        }
    }

    private List<ProducerRecord<String, byte[]>> all(Claim.State state) {
        return held.stream().map(mine -> mine.message(state)).toList();
    }

    private static long newHolder() {
        return UUID.randomUUID().getLeastSignificantBits();
    }
}
