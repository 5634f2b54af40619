package org.otolith.cli;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.otolith.cli.client.StudyFile;
import org.otolith.core.io.TextTable;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code otolith check}. */
@Command(name = "check", description = "Validate a study and show what it would run.")
final class CheckCommand extends Subcommand {

    @Parameters(paramLabel = "PATH", description = "The study file.")
    private Path file = Path.of("");

    @Override
    public Integer call() {
        Study study = StudyFile.read(file, Overrides.NONE).study();
        TextTable table = new TextTable(2)
                .add("Study", study.name())
                .add("Replicates", count(study.size().replicates()))
                .add("Peels", count(study.size().peels()))
                .add("Seed", Long.toString(study.size().seed()))
                .add("Scenarios", count(study.scenarios().size()))
                .add("Fits", count(study.totalFits()));
        if (!study.factors().isEmpty()) {
            table.add("").add("Factors");
        }
        for (int factor = 0; factor < study.factors().size(); factor++) {
            table.add("  " + study.factors().get(factor), levelsUsed(study, factor));
        }
        table.add("").add("Experiments");
        for (Study.Experiment experiment : study.experiments()) {
            table.add(
                    "  " + experiment.name(),
                    experiment.scenarios().size() + " x " + String.join(", ", experiment.estimators()));
        }
        out().println(table + "\nThe study is ready to run.");
        return OtolithCommand.DONE;
    }

    private static String levelsUsed(Study study, int factor) {
        String levels = study.scenarios().stream()
                .map(scenario -> scenario.levels().get(factor))
                .filter(level -> !level.isEmpty())
                .distinct()
                .collect(Collectors.joining(", "));
        return levels.isEmpty() ? "(no scenario uses it)" : levels;
    }
}
