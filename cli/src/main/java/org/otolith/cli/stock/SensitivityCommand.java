package org.otolith.cli.stock;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.command.StockChanges;
import org.otolith.cli.command.Subcommand;
import org.otolith.cli.output.ResultFolder;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.sensitivity.Sensitivity;
import org.otolith.core.sensitivity.SensitivityTables;
import org.otolith.report.ReportPage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith sensitivity}. It runs in this process, with no broker. */
@Command(name = "sensitivity", description = "Refit a stock with one input or assumption changed at a time.")
public final class SensitivityCommand extends Subcommand {

    @Parameters(paramLabel = "PATH", description = "The stock, as for 'assess'.")
    private Path path = Path.of("");

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            description =
                    "The method (default: the first in stock.yaml; or scaa-treaty if there is effort; or as for 'assess').")
    private @Nullable String estimator;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the results go (default: results/, the stock's name and -sensitivity).")
    private @Nullable Path outDir;

    @Mixin
    final StockChanges changes = new StockChanges();

    @Override
    public Integer call() {
        AssessmentOptions options = new AssessmentOptions(
                estimator == null ? List.of() : List.of(estimator), 0, null, null, null, List.of());
        StockFiles stock = readStock(path, options.estimators(), "'otolith export' writes one of its stocks.");
        ResultFolder results = new ResultFolder(outDir, stock.name() + "-sensitivity");
        err().println("Refitting...");

        Sensitivity analysis = display().during("Refitting", () -> Sensitivity.of(stock, options));
        results.save("sensitivity.csv", out -> SensitivityTables.write(analysis, out));
        results.save("report.html", out -> ReportPage.write(analysis, out));
        out().println(SensitivityTables.text(analysis) + "\n" + results.pointer());
        return analysis.base().failed() ? FAILED : DONE;
    }
}
