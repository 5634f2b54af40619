package org.otolith.aggregator.live;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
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
    private final Set<String> measured = new HashSet<>();

    StockMeters(LiveLog log, MeterRegistry metrics) {
        this.log = log;
        this.metrics = metrics;
    }

    void start(@Observes StartupEvent event, Tickers tickers) {
        tickers.repeat(
                "otolith-stock-meters",
                PAUSE,
                () -> log.stocks().all().stream()
                        .filter(stock -> measured.add(stock.name()))
                        .forEach(this::measure));
    }

    private void measure(LiveStock stock) {
        gauge(
                "otolith.stock.assessment.age.seconds",
                stock,
                () -> lastGood(stock)
                        .map(good -> Duration.between(Instant.parse(good.assessedAt()), Instant.now())
                                        .toMillis()
                                / 1000.0)
                        .orElse(Double.NaN));
        gauge(
                "otolith.stock.mohn.rho",
                stock,
                () -> lastGood(stock)
                        .map(good -> good.mohnRho().get(good.stockSize()))
                        .orElse(Double.NaN));
        gauge(
                "otolith.stock.versions.behind",
                stock,
                () -> stock.newest().number()
                        - log.assessments()
                                .lastGood(stock.name(), Integer.MAX_VALUE)
                                .map(Published::version)
                                .orElse(0));
    }

    private Optional<LiveAssessment> lastGood(LiveStock stock) {
        return log.assessments().lastGood(stock.name(), Integer.MAX_VALUE).map(Published::read);
    }

    private void gauge(String name, LiveStock stock, Supplier<Number> value) {
        Gauge.builder(name, value).tag("stock", stock.name()).register(metrics);
    }
}
