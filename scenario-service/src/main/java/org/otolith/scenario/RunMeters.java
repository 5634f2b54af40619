package org.otolith.scenario;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.otolith.events.api.RunStatus;
import org.otolith.events.kafka.RunLog;

/** Gauges of the runs' progress. They are sums over runs, since a tag for each run would grow without bound. */
@ApplicationScoped
class RunMeters {

    private static final List<String> STATES =
            List.of(RunStatus.RUNNING, RunStatus.FINISHED, RunStatus.INTERRUPTED, "cancelled");

    private final RunLog runs;
    private final ProgressLog progress;

    RunMeters(RunLog runs, ProgressLog progress) {
        this.runs = runs;
        this.progress = progress;
    }

    void register(@Observes StartupEvent event, MeterRegistry metrics) {
        for (String state : STATES) {
            Gauge.builder("otolith.runs", () -> inState(state).count())
                    .tag("state", state)
                    .register(metrics);
        }
        Map<String, ToLongFunction<RunStatus>> parts =
                Map.of("wanted", RunStatus::totalFits, "stored", RunStatus::fits, "failed", RunStatus::failedFits);
        parts.forEach((part, fits) -> Gauge.builder(
                        "otolith.running.fits",
                        () -> inState(RunStatus.RUNNING).mapToLong(fits).sum())
                .tag("part", part)
                .register(metrics));
    }

    private Stream<RunStatus> inState(String state) {
        return runs.all().stream()
                .map(run -> RunStatus.of(run, progress.of(run)))
                .filter(status -> status.state().equals(state));
    }
}
