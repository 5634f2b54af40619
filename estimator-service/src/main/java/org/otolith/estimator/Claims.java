package org.otolith.estimator;

import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.otolith.events.Claim;

/** The claim that stands on each batch. Every worker reads the same claims in the same order, and so agrees. */
final class Claims {

    /** A holder that has not renewed its claim for this long is taken for dead. */
    static final Duration LEASE = Duration.ofSeconds(10);
    /** As long as the topic keeps a claim. */
    private static final Duration MEMORY = Duration.ofDays(1);

    private static final int MOST = 100_000;

    /** In the order last heard of. */
    private final Map<String, Standing> byBatch = new LinkedHashMap<>();

    /**
     * The latest word on a batch.
     *
     * @param sent by the clock of the worker that sent it
     * @param heard by this worker's clock, so that a lease does not depend on two clocks agreeing
     */
    record Standing(Claim claim, Instant sent, Instant heard) {

        static final Standing UNCLAIMED =
                new Standing(new Claim(0, 0, 0, Claim.State.DROPPED), Instant.EPOCH, Instant.EPOCH);

        boolean isHeld(Instant now) {
            return claim.state() == Claim.State.HELD && now.isBefore(heard.plus(LEASE));
        }

        /** Whether fits were sent after this request for them. A later request means that those were lost. */
        boolean answers(Instant requested) {
            return claim.state() == Claim.State.DONE && !sent.isBefore(requested);
        }

        /** How many workers have died with the batch in hand, given that none holds it now. */
        int deaths() {
            return switch (claim.state()) {
                case HELD -> claim.deaths() + 1;
                case DROPPED -> claim.deaths();
                case DONE -> 0;
            };
        }

        Claim next(long holder) {
            return new Claim(holder, claim.turn() + 1, deaths(), Claim.State.HELD);
        }
    }

    synchronized Standing on(String batch) {
        return byBatch.getOrDefault(batch, Standing.UNCLAIMED);
    }

    /** Takes in the next message of the topic, and returns whether it stands. */
    synchronized boolean hear(String batch, Standing word) {
        Claim before = on(batch).claim();
        Claim claim = word.claim();
        boolean fromHolder = claim.holder() == before.holder() && before.state() == Claim.State.HELD;
        if (claim.turn() <= before.turn() && !fromHolder) {
            return false;
        }
        byBatch.remove(batch);
        byBatch.put(batch, word);
        Iterator<Standing> oldest = byBatch.values().iterator();
        while (oldest.next().heard().isBefore(word.heard().minus(MEMORY)) || byBatch.size() > MOST) {
            oldest.remove();
        }
        return true;
    }
}
