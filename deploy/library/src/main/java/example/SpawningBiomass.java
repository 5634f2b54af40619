package example;

import java.nio.file.Path;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.population.Quantity;

/** Assesses a stock as {@code otolith assess} does, with the settings of its {@code stock.yaml}. */
public final class SpawningBiomass {

    private SpawningBiomass() {}

    public static double in(Path folder, int year) {
        StockFiles stock = StockReader.read(folder);
        MethodAssessment result = Assessment.of(stock, AssessmentOptions.NONE, estimator -> {}).main();
        if (result.failed()) {
            throw new IllegalStateException(String.join(" ", result.warnings()));
        }
        return result.estimates().get(Quantity.SSB).at(year);
    }
}
