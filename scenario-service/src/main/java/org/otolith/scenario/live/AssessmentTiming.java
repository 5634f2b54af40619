package org.otolith.scenario.live;

import java.time.Duration;
import java.time.Instant;

/** When one stock is due to be assessed: once its data have settled, and never while an earlier version is in hand. */
final class AssessmentTiming {

    /** The lull that ends a burst. */
    static final Duration QUIET = Duration.ofMillis(300);

    /** A stream with no lull is still assessed this often. */
    static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    /** A job with no result after this long may have been lost. A worker that still has it passes the repeat over. */
    static final Duration ASK_AGAIN = Duration.ofMinutes(10);

    private int seen;
    private int asked;
    private Instant changedAt = Instant.EPOCH;
    private Instant waitingSince = Instant.EPOCH;
    private Instant askedAt = Instant.EPOCH;

    /** Takes note of the newest version of the data and the newest that is assessed, and says whether to ask for the first. */
    boolean isDue(int newest, int assessed, Instant now) {
        if (newest > seen) {
            if (seen <= Math.max(asked, assessed)) {
                waitingSince = now;
            }
            seen = newest;
            changedAt = now;
        }
        if (newest <= assessed) {
            return false;
        }
        if (asked > assessed) {
            return hasPassed(ASK_AGAIN, askedAt, now);
        }
        return hasPassed(QUIET, changedAt, now) || hasPassed(LONGEST_WAIT, waitingSince, now);
    }

    void asked(int version, Instant now) {
        asked = version;
        askedAt = now;
    }

    /** A clock that was set back counts as time gone by. */
    private static boolean hasPassed(Duration wait, Instant since, Instant now) {
        return Duration.between(since, now).abs().compareTo(wait) >= 0;
    }
}
