package org.otolith.aggregator.live;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.otolith.core.live.LiveAssessment;
import org.otolith.core.live.LiveStock;
import org.otolith.events.kafka.Tickers;
import org.otolith.events.live.AssessmentBook.Published;
import org.otolith.events.live.LiveLog;

/** Gauges for each live stock. The limit on the number of stocks bounds them. */
@ApplicationScoped
class StockMeters {

    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final LiveLog log;
    private final MeterRegistry metrics;
    private final Map<Named, List<Gauge>> measured = new HashMap<>();

    private record Named(LiveStock stock, String name) {}

    StockMeters(LiveLog log, MeterRegistry metrics) {
        this.log = log;
        this.metrics = metrics;
    }

    void start(@Observes StartupEvent event, Tickers tickers) {
        tickers.repeat("otolith-stock-meters", PAUSE, this::follow);
    }

    /** Gauges of a name that has gone are removed first, since another stock may have taken it. */
    private void follow() {
        Set<Named> now = log.stocks().all().stream()
                .map(stock -> new Named(stock, stock.name()))
                .collect(Collectors.toSet());
        measured.forEach((named, gauges) ->
                gauges.stream().filter(gauge -> !now.contains(named)).forEach(metrics::remove));
        measured.keySet().retainAll(now);
        now.forEach(named -> measured.computeIfAbsent(named, this::measure));
    }

    private List<Gauge> measure(Named named) {
        LiveStock stock = named.stock();
        return List.of(
                gauge(
                        "otolith.stock.assessment.age.seconds",
                        named,
                        () -> lastGood(stock)
                                .map(good -> Duration.between(Instant.parse(good.assessedAt()), Instant.now())
                                                .toMillis()
                                        / 1000.0)
                                .orElse(Double.NaN)),
                gauge(
                        "otolith.stock.mohn.rho",
                        named,
                        () -> lastGood(stock)
                                .map(good -> good.mohnRho().get(good.stockSize()))
                                .orElse(Double.NaN)),
                gauge(
                        "otolith.stock.versions.behind",
                        named,
                        () -> stock.newest().number()
                                - log.assessments()
                                        .lastGood(stock.id(), Integer.MAX_VALUE)
                                        .map(Published::version)
                                        .orElse(0)));
    }

    private Optional<LiveAssessment> lastGood(LiveStock stock) {
        return log.assessments().lastGood(stock.id(), Integer.MAX_VALUE).map(Published::read);
    }

    private Gauge gauge(String name, Named stock, Supplier<Number> value) {
        return Gauge.builder(name, value).tag("stock", stock.name()).register(metrics);
    }
}
