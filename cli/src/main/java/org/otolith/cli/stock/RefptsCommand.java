package org.otolith.cli.stock;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.command.StockChanges;
import org.otolith.cli.command.Subcommand;
import org.otolith.cli.output.ResultFolder;
import org.otolith.core.assessment.AdviceTables;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.AssessmentText;
import org.otolith.core.assessment.StockPoints;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.report.ReferencePointsJson;
import org.otolith.report.Report;
import org.otolith.report.RunRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith refpts}. It runs in this process, with no broker. */
@Command(name = "refpts", description = "Estimate a stock's reference points by stochastic simulation.")
public final class RefptsCommand extends Subcommand {

    @Parameters(paramLabel = "PATH", description = "The stock, as for 'assess'.")
    private Path path = Path.of("");

    @Option(names = "--estimator", paramLabel = "NAME", description = "The method (default: as for 'assess').")
    private @Nullable String estimator;

    @Option(names = "--fbar", paramLabel = "2-4", description = "The ages over which F is averaged.")
    private @Nullable String fbar;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: that in stock.yaml, or 1).")
    private @Nullable Long seed;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the results go (default: results/, the stock's name and -refpts).")
    private @Nullable Path outDir;

    @Mixin
    final StockChanges changes = new StockChanges();

    @Override
    public Integer call() {
        AssessmentOptions options = new AssessmentOptions(
                estimator == null ? List.of() : List.of(estimator),
                0,
                fbar == null ? null : AssessCommand.ages(fbar),
                null,
                null,
                List.of());
        StockFiles stock = readStock(path, options.estimators(), "'otolith export' writes one of its stocks.");
        ResultFolder results = new ResultFolder(outDir, stock.name() + "-refpts");
        StockPoints points;
        try {
            points = display().during("Simulating", () -> StockPoints.of(stock, options, seed));
        } catch (StockPoints.NoFitException e) {
            err().println(e.getMessage());
            return FAILED;
        }
        RunRecord run = RunRecord.of(arguments(), stock.files());
        results.save("reference-points.json", out -> ReferencePointsJson.write(points, run, out));
        results.save("equilibrium.csv", out -> AdviceTables.write(AdviceTables.equilibrium(points.analysis()), out));
        results.save(
                "stock-recruit.csv",
                out -> AdviceTables.write(AdviceTables.pairs(points.analysis().pairs()), out));
        Report.of(points, run).files().forEach(results::saveBytes);
        out().println(AssessmentText.of(points) + "\n" + results.pointer());
        return DONE;
    }
}
