package org.otolith.aggregator.live;

import io.smallrye.mutiny.Multi;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.otolith.events.live.AssessmentBook;
import org.otolith.events.live.AssessmentBook.Published;

/** One listener's stream of assessments. It reads on from its own place, so a slow listener queues nothing. */
final class AssessmentEvents {

    private static final Duration PAUSE = Duration.ofMillis(100);
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(15);
    private static final int MOST_AT_ONCE = 100;

    private final AssessmentBook assessments;
    private final Sse sse;
    private final Predicate<Published> wanted;
    private long offset;
    private Instant lastSent = Instant.EPOCH;

    /** Starts after {@code offset}, which is also an event's id. */
    AssessmentEvents(AssessmentBook assessments, Sse sse, Predicate<Published> wanted, long offset) {
        this.assessments = assessments;
        this.sse = sse;
        this.wanted = wanted;
        this.offset = offset;
    }

    Multi<OutboundSseEvent> stream() {
        return Multi.createFrom()
                .ticks()
                .every(PAUSE)
                .onOverflow()
                .drop()
                .onItem()
                .transformToIterable(tick -> next());
    }

    private synchronized List<OutboundSseEvent> next() {
        List<OutboundSseEvent> events = new ArrayList<>();
        for (Published one : assessments.after(offset).limit(MOST_AT_ONCE).toList()) {
            offset = one.offset();
            if (wanted.test(one)) {
                events.add(sse.newEventBuilder()
                        .name("assessment")
                        .id(Long.toString(offset))
                        .data(one.json())
                        .build());
            }
        }
        if (events.isEmpty() && lastSent.plus(KEEP_ALIVE).isBefore(Instant.now())) {
            // Keeps proxies from closing the stream, and gives a listener that has seen nothing a place to resume from.
            events.add(sse.newEventBuilder()
                    .name("position")
                    .id(Long.toString(offset))
                    .data(Long.toString(offset))
                    .build());
        }
        if (!events.isEmpty()) {
            lastSent = Instant.now();
        }
        return events;
    }
}
