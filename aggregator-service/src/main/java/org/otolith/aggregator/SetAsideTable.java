package org.otolith.aggregator;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.otolith.core.io.CsvWriter;
import org.otolith.core.study.Batches;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;
import org.otolith.events.BatchId;
import org.otolith.events.FitBatch;

/** {@code set-aside.csv}: why a run's work was set aside, was stopped, or ended in an error. */
final class SetAsideTable {

    private static final List<String> COLUMNS = List.of("estimator", "replicate", "status", "batch", "reason");

    private SetAsideTable() {}

    static void write(Results.Snapshot snapshot, FitStore store, Writer out) {
        CsvWriter csv = new CsvWriter(out);
        Study study = snapshot.study();
        csv.text(Stream.concat(study.factors().stream(), COLUMNS.stream()).toList())
                .endRow();
        if (snapshot.progress().failedFits() == 0) {
            return;
        }
        Batches batches = snapshot.run().batches();
        for (int position = 0; position < study.scenarios().size(); position++) {
            for (Batches.Batch batch : batches.ofScenario(position)) {
                if (snapshot.progress().has(batch.number())) {
                    BatchId id = new BatchId(snapshot.run().id(), batch.number());
                    write(study.scenarios().get(position), id, store.batch(id), csv);
                }
            }
        }
    }

    /** A row for each estimator and replicate that a reason covers. */
    private static void write(Scenario scenario, BatchId id, FitBatch batch, CsvWriter csv) {
        for (FitBatch.Reason reason : batch.reasons()) {
            for (ReplicateFits replicate : batch.replicates()) {
                for (int method = 0; method < scenario.methods().size(); method++) {
                    if (reason.covers(replicate.replicate(), method)) {
                        List<String> row = new ArrayList<>(scenario.levels());
                        row.add(scenario.methods().get(method).label());
                        row.add(Integer.toString(replicate.replicate()));
                        row.addAll(List.of(reason.status().id(), id.key(), reason.text()));
                        csv.text(row).endRow();
                    }
                }
            }
        }
    }
}
