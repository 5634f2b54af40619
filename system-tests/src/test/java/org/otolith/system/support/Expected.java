package org.otolith.system.support;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.otolith.cli.client.StudyFile;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.registry.Estimators;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;
import org.otolith.core.summary.ResultTables;
import org.otolith.core.summary.StudySummary;
import org.otolith.events.FitBatch;
import org.otolith.events.codec.Codecs;

/** What a study's files must hold, worked out in this process with no broker, batches or workers. */
public final class Expected {

    public static final Path WALLEYE = Path.of("../studies/walleye.yaml");
    public static final Path SHORT = Path.of("../studies/short.yaml");
    public static final Path EXAMPLE_STOCK = Path.of("../studies/example-stock");

    private Expected() {}

    public static StudySummary summary(Study study) {
        return StudySummary.of(study, (position, action) -> {
            Scenario scenario = study.scenarios().get(position);
            OperatingModel model = OperatingModels.read(scenario.operatingModel());
            for (int number = 1; number <= study.size().replicates(); number++) {
                Replicate replicate =
                        model.simulate(new RandomStreams(study.size().seed(), number));
                List<Estimator> estimators = scenario.methods().stream()
                        .map(method -> Estimators.read(method.settings()))
                        .toList();
                // Stored estimates are rounded to seven digits.
                FitBatch batch = new FitBatch(List.of(
                        ReplicateFits.of(replicate, estimators, study.size().peels())));
                Codecs.FITS.decode(Codecs.FITS.encode(batch)).replicates().forEach(action);
            }
        });
    }

    public static String summaryCsv(Path file, int replicates) {
        StringWriter csv = new StringWriter();
        ResultTables.writeSummary(
                summary(StudyFile.read(file, new Overrides(replicates, null)).study()), csv);
        return csv.toString();
    }
}
