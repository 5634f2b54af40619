package org.otolith.scenario.live;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.Arrays;
import org.otolith.core.live.BadRowException;

/** Counts the observations that come by one route. */
final class RowMeters {

    private final MeterRegistry metrics;
    private final String source;

    /** Every counter starts at zero, so that its first step shows as a rate. */
    RowMeters(MeterRegistry metrics, String source) {
        this.metrics = metrics;
        this.source = source;
        accepted(0);
        Arrays.stream(BadRowException.Reason.values()).forEach(reason -> rejected(reason.id(), 0));
    }

    void accepted(int rows) {
        metrics.counter("otolith.observations.accepted", "source", source).increment(rows);
    }

    void rejected(String reason, int rows) {
        metrics.counter("otolith.observations.rejected", "source", source, "reason", reason)
                .increment(rows);
    }
}
