package org.otolith.estimator;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.mse.loop.ClosedLoop;
import org.otolith.core.mse.loop.Strategy;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.YamlReader;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.study.ReplicateFits;
import org.otolith.events.DataBatch;
import org.otolith.events.FitBatch;
import org.otolith.events.Plan;

/** Fits every estimator to every replicate of a batch, within the limits on time, and counts the fits. */
@ApplicationScoped
class BatchFitter {

    /** A batch that was expected to take under a second, and takes this long, belongs with the slow ones. */
    private static final Duration QUICK_CPU = Duration.ofSeconds(15);

    /** By the clock, for a batch that waits and uses no CPU. A worker that is starved must not take quick batches for slow. */
    private static final Duration QUICK_LIMIT = Duration.ofMinutes(3);

    private static final Duration[] BUCKETS = Stream.iterate(Duration.ofMillis(1), bound -> bound.multipliedBy(10))
            .limit(7)
            .toArray(Duration[]::new);

    private final Supervisor supervisor;
    private final MeterRegistry metrics;
    private final Duration timeLimit;
    private final LoopCache loops = new LoopCache();

    BatchFitter(
            Supervisor supervisor,
            MeterRegistry metrics,
            @ConfigProperty(name = "otolith.estimator.time-limit") Duration timeLimit) {
        if (timeLimit.isNegative() || timeLimit.isZero()) {
            throw new IllegalArgumentException("otolith.estimator.time-limit must be positive, such as PT6H.");
        }
        this.supervisor = supervisor;
        this.metrics = metrics;
        this.timeLimit = timeLimit;
        Gauge.builder("otolith.abandoned.fits", supervisor, Supervisor::abandoned)
                .register(metrics);
    }

    /** Watches the batch as a whole, since its fits are too quick to be watched singly. Empty if it proves slow. */
    Optional<FitBatch> fitQuickly(DataBatch batch, BooleanSupplier wanted) {
        Duration limit = timeLimit.compareTo(QUICK_LIMIT) < 0 ? timeLimit : QUICK_LIMIT;
        return supervisor.run(() -> fit(batch, WatchedEstimator.Limit.NONE), limit, QUICK_CPU, wanted);
    }

    /** Holds each fit to the time limit, so that one which never ends costs the batch no other. */
    FitBatch fitSlowly(DataBatch batch, BooleanSupplier wanted) {
        return fit(
                batch,
                fit -> supervisor
                        .run(fit, timeLimit, wanted)
                        .orElseThrow(() -> new TimeoutException("The fit was stopped after " + timeLimit
                                + ", which is otolith.estimator.time-limit.")));
    }

    private FitBatch fit(DataBatch batch, WatchedEstimator.Limit limit) {
        if (batch.loop() != null) {
            return runLoops(batch.loop(), limit);
        }
        List<Setting> settings = batch.assignment().estimators().stream()
                .map(json -> YamlReader.read("data set", json))
                .toList();
        // Meters are tagged by the registered name, not the user's label, so that the set of tags stays bounded.
        List<String> names = settings.stream().map(Estimators::nameIn).toList();
        List<WatchedEstimator> watched = IntStream.range(0, names.size())
                .mapToObj(i -> new WatchedEstimator(Estimators.read(settings.get(i)), timer(names.get(i)), limit))
                .toList();
        List<Estimator> estimators = List.copyOf(watched);
        List<ReplicateFits> fitted = new ArrayList<>();
        List<FitBatch.Reason> reasons = new ArrayList<>();
        for (Replicate replicate : batch.replicates()) {
            ReplicateFits fits =
                    ReplicateFits.of(replicate, estimators, batch.assignment().peels());
            fitted.add(fits);
            for (int method = 0; method < watched.size(); method++) {
                reasons.addAll(watched.get(method)
                        .explain(replicate.number(), method, fits.fits().get(method)));
            }
        }
        for (int method = 0; method < names.size(); method++) {
            count(names.get(method), method, fitted);
        }
        return new FitBatch(fitted, reasons);
    }

    /** A replicate whose stock cannot be drawn would fail in the same way anywhere, so it is set aside at once. */
    private FitBatch runLoops(Plan plan, WatchedEstimator.Limit limit) {
        List<ClosedLoop.Entrant> entrants = new ArrayList<>();
        Map<Integer, WatchedEstimator> watched = new TreeMap<>();
        Map<Integer, String> names = new TreeMap<>();
        for (String json : plan.assignment().estimators()) {
            Strategy strategy = Strategy.read(YamlReader.read("data set", json));
            Setting settings = strategy.estimator();
            int rule = entrants.size();
            if (settings != null) {
                names.put(rule, Estimators.nameIn(settings));
                watched.put(
                        rule,
                        new WatchedEstimator(Estimators.read(settings), timer(Estimators.nameIn(settings)), limit));
            }
            entrants.add(new ClosedLoop.Entrant(strategy, watched.get(rule)));
        }
        List<ReplicateFits> fitted = new ArrayList<>();
        List<FitBatch.Reason> reasons = new ArrayList<>();
        for (int i = 0; i < plan.replicates(); i++) {
            int number = plan.firstReplicate() + i;
            try {
                ClosedLoop.Outcome outcome = loops.of(plan.operatingModel())
                        .run(new RandomStreams(plan.seed(), number), plan.years(), entrants);
                fitted.add(ReplicateFits.of(number, outcome));
                watched.forEach((rule, estimator) -> reasons.addAll(
                        estimator.explain(number, rule, outcome.fits().get(rule))));
            } catch (InputException e) {
                fitted.add(ReplicateFits.setAside(number, entrants.size(), plan.years()));
                reasons.add(new FitBatch.Reason(number, 0, FitStatus.SET_ASIDE, String.valueOf(e.getMessage())));
            }
        }
        names.forEach((rule, name) -> count(name, rule, fitted));
        return new FitBatch(fitted, reasons);
    }

    private Timer timer(String estimator) {
        return Timer.builder("otolith.fit.duration")
                .tag("estimator", estimator)
                .serviceLevelObjectives(BUCKETS)
                .register(metrics);
    }

    private void count(String estimator, int method, List<ReplicateFits> fitted) {
        fitted.stream()
                .flatMap(replicate -> replicate.fits().get(method).stream())
                .collect(Collectors.groupingBy(Fit::status, Collectors.counting()))
                .forEach(
                        (status, fits) -> metrics.counter("otolith.fits", "estimator", estimator, "status", status.id())
                                .increment((double) fits));
    }

    void close() throws InterruptedException {
        supervisor.close();
    }
}
