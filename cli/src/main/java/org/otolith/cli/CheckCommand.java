package org.otolith.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.otolith.cli.command.StockChanges;
import org.otolith.cli.command.Subcommand;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.AssessmentPlan;
import org.otolith.core.io.TextTable;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code otolith check}. */
@Command(name = "check", description = "Validate a study or a stock, and show what was read.")
final class CheckCommand extends Subcommand {

    @Parameters(paramLabel = "PATH", description = "A study file, or a stock as for 'assess'.")
    private Path file = Path.of("");

    @Mixin
    final StockChanges changes = new StockChanges();

    @Override
    public Integer call() {
        out().println(
                        StockReader.isStock(file) || !changes.setting().isBlank()
                                ? describe(readStock(file, List.of(), "--set is for stocks alone."))
                                : describe(readStudy(file, Overrides.NONE).study()));
        return DONE;
    }

    private static String describe(StockFiles stock) {
        String estimators =
                new AssessmentPlan(stock, AssessmentOptions.NONE).settings().get("estimators");
        StockFiles screened = stock.screened();
        int warnings = FileUse.warningsAmong(screened.notes()).size();
        return screened.describe().stripTrailing() + "\n\nThe stock is ready to assess with " + estimators
                + (warnings == 0 ? "." : ", but first see the " + (warnings == 1 ? "warning" : "warnings") + " above.");
    }

    private static String describe(Study study) {
        TextTable table = new TextTable(2)
                .add("Study", study.name())
                .add("Replicates", count(study.size().replicates()))
                .add(
                        study.isClosedLoop() ? "Years" : "Peels",
                        count(
                                study.isClosedLoop()
                                        ? study.years()
                                        : study.size().peels()))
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
        return table + "\nThe study is ready to run.";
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
