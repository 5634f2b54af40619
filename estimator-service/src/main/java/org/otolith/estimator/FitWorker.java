package org.otolith.estimator;

import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.reactive.messaging.annotations.Blocking;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Outgoing;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.registry.Estimators;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.YamlReader;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.study.ReplicateFits;
import org.otolith.events.Assignment;
import org.otolith.events.DataBatch;
import org.otolith.events.FitBatch;
import org.otolith.events.codec.Codecs;
import org.otolith.events.kafka.RunLog;

/** Fits every estimator to every replicate of a batch. The data are acknowledged only when the broker has their fits. */
@ApplicationScoped
class FitWorker {

    private final RunLog runs;
    private final MeterRegistry metrics;

    FitWorker(RunLog runs, MeterRegistry metrics) {
        this.runs = runs;
        this.metrics = metrics;
    }

    /** Returns null, which sends nothing, for a batch that is no longer wanted. */
    @Incoming("estimator-data-sets")
    @Outgoing("estimator-fits")
    @Blocking(value = "fitting", ordered = false)
    @Nullable
    Record<String, byte[]> fit(ConsumerRecord<String, byte[]> message) {
        DataBatch batch = Codecs.DATA.decode(message.value());
        Assignment assignment = batch.assignment();
        List<Setting> settings = assignment.estimators().stream()
                .map(json -> YamlReader.read("data set", json))
                .toList();
        List<Estimator> estimators = settings.stream().map(Estimators::read).toList();
        List<ReplicateFits> fitted = new ArrayList<>();
        for (Replicate replicate : batch.replicates()) {
            if (runs.isSuperseded(assignment.batch().run(), assignment.revision())) {
                return null;
            }
            fitted.add(ReplicateFits.of(replicate, estimators, assignment.peels()));
        }
        for (int method = 0; method < settings.size(); method++) {
            count(Estimators.nameIn(settings.get(method)), method, fitted);
        }
        return Record.of(assignment.batch().key(), Codecs.FITS.encode(new FitBatch(fitted)));
    }

    /** Tags by the registered name, not the user's label, so that the set of tags stays bounded. */
    private void count(String estimator, int method, List<ReplicateFits> fitted) {
        fitted.stream()
                .flatMap(replicate -> replicate.fits().get(method).stream())
                .collect(Collectors.groupingBy(Fit::status, Collectors.counting()))
                .forEach(
                        (status, fits) -> metrics.counter("otolith.fits", "estimator", estimator, "status", status.id())
                                .increment((double) fits));
    }
}
