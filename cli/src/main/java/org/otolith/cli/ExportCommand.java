package org.otolith.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.command.Subcommand;
import org.otolith.core.io.TextTable;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.io.stock.StockWriter;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyLimits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith export}. */
@Command(name = "export", description = "Write a stock, or one replicate of a study, for other programs.")
final class ExportCommand extends Subcommand {

    @Parameters(paramLabel = "PATH", description = "A stock's folder or file, or a study file.")
    private Path path = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "Where to write. No file is overwritten.")
    private Path folder = Path.of("");

    @Option(names = "--format", paramLabel = "FORMAT", description = "csv (the default) or lowestoft.")
    private String format = "csv";

    @Option(names = "--scenario", paramLabel = "N", description = "The study's scenario. Leave it out to list them.")
    private @Nullable Integer scenario;

    @Option(names = "--replicate", paramLabel = "N", description = "The replicate to simulate (default: 1).")
    private @Nullable Integer replicate;

    @Option(names = "--seed", paramLabel = "N", description = "Replaces the study's seed.")
    private @Nullable Long seed;

    @Override
    public Integer call() {
        StockWriter.Format chosen = switch (format.toLowerCase(Locale.ROOT)) {
            case "csv" -> StockWriter.Format.CSV;
            case "lowestoft" -> StockWriter.Format.LOWESTOFT;
            default ->
                throw new InputException("--format is " + Suggestions.quote(format) + ". "
                        + Suggestions.forName(format, List.of("csv", "lowestoft")));
        };
        StockWriter writer = StockReader.isStock(path) ? stock() : simulation();
        writer.write(folder, chosen).forEach(out()::println);
        return DONE;
    }

    private StockWriter stock() {
        StockFiles stock = StockReader.read(path);
        if (scenario != null || replicate != null || seed != null) {
            throw new InputException(
                    "--scenario, --replicate and --seed go with a study, and " + path + " is a stock. Leave them out.");
        }
        // What was assumed in reading becomes plain data in the files written, so this is the last place to say it.
        stock.screened().notes().forEach(err()::println);
        return StockWriter.of(stock);
    }

    private StockWriter simulation() {
        Study study = readStudy(path, new Overrides(null, seed)).study();
        int scenarios = study.scenarios().size();
        if (scenario == null ? scenarios > 1 : scenario < 1 || scenario > scenarios) {
            throw new InputException(listing(study) + "Choose one with --scenario N, from 1 to " + scenarios + ".");
        }
        int number = Objects.requireNonNullElse(replicate, 1);
        if (number < 1 || number > StudyLimits.REPLICATES) {
            throw new InputException(
                    "--replicate is " + number + ", but must be from 1 to " + count(StudyLimits.REPLICATES) + ".");
        }
        int position = Objects.requireNonNullElse(scenario, 1);
        Replicate simulated = OperatingModels.read(
                        study.scenarios().get(position - 1).operatingModel())
                .simulate(new RandomStreams(study.size().seed(), number));
        String name = study.name() + ", scenario " + position + ", replicate " + number + ", seed "
                + study.size().seed() + " (simulated)";
        return StockWriter.of(name, simulated.data(), simulated.truth());
    }

    private static TextTable listing(Study study) {
        TextTable table = new TextTable(study.factors().size() + 1).add(row("Scenario", study.factors()));
        for (int i = 0; i < study.scenarios().size(); i++) {
            table.add(row(Integer.toString(i + 1), study.scenarios().get(i).levels()));
        }
        return table;
    }

    private static List<String> row(String first, List<String> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }
}
