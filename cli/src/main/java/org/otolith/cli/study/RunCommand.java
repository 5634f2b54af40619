package org.otolith.cli.study;

import java.nio.file.Files;
import java.nio.file.Path;
import org.otolith.cli.client.StudyFile;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.settings.InputException;
import org.otolith.core.study.Overrides;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code otolith run}. */
@Command(name = "run", description = "Run a study, or resume the same unfinished one.")
public final class RunCommand extends StudyCommand {

    @Parameters(paramLabel = "STUDY", description = "The study file.")
    private Path file = Path.of("");

    @Override
    public Integer call() {
        Overrides overrides = overrides();
        if (Files.exists(file) && StockReader.isStock(file)) {
            throw new InputException(
                    file
                            + " is not a study file, which is YAML with an 'operating_model'. For a stock, use 'otolith assess'.");
        }
        StudyFile study = readStudy(file, overrides);
        return run(study, results(study.study().name()));
    }
}
