package org.otolith.cli.stock;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.command.StockChanges;
import org.otolith.cli.command.Subcommand;
import org.otolith.cli.command.WorkDisplay;
import org.otolith.cli.output.ResultFolder;
import org.otolith.core.assessment.AdviceTables;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.AssessmentTables;
import org.otolith.core.assessment.AssessmentText;
import org.otolith.core.assessment.DiagnosticTables;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Span;
import org.otolith.report.AssessmentJson;
import org.otolith.report.Report;
import org.otolith.report.RunRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith assess}. It runs in this process, with no broker. */
@Command(name = "assess", description = "Assess a stock from its files.")
public final class AssessCommand extends Subcommand {

    private static final Pattern AGES = Pattern.compile("(\\d{1,4})(?:[-:](\\d{1,4}))?");

    @Parameters(
            paramLabel = "PATH",
            description = "A folder of data files, a stock.yaml, an ASAP3 file, a workbook or a table.")
    private Path path = Path.of("");

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            split = ",",
            description = "The method. Name several to compare them; the first is the one that counts.")
    private List<String> estimators = new ArrayList<>();

    @Option(
            names = "--peels",
            paramLabel = "N",
            description = "Years of retrospective analysis and hindcasts (default: 5).")
    private @Nullable Integer peels;

    @Option(names = "--fbar", paramLabel = "2-4", description = "The ages over which F is averaged.")
    private @Nullable String fbar;

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description = "Find limits from N resamples, not by the delta method.")
    private @Nullable Integer bootstrap;

    @Option(names = "--jitters", paramLabel = "N", description = "Refits from changed starting values (default: 3).")
    private @Nullable Integer jitters;

    @Option(
            names = "--catch",
            paramLabel = "WEIGHT",
            description = "A catch to add to the catch options. May be repeated.")
    private List<Double> catches = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the results go (default: results/ and the stock's name).")
    private @Nullable Path outDir;

    @Mixin
    final StockChanges changes = new StockChanges();

    @Override
    public Integer call() {
        AssessmentOptions options =
                new AssessmentOptions(estimators, peels, fbar == null ? null : ages(fbar), bootstrap, jitters, catches);
        StockFiles stock = readStock(path, estimators, USE_RUN);
        ResultFolder results = new ResultFolder(outDir, stock.name());
        WorkDisplay display = display();
        Assessment assessment = display.during(
                "Assessing", () -> Assessment.of(stock, options, label -> display.say("Fitting " + label + "...")));
        results.save("estimates.csv", out -> AssessmentTables.writeEstimates(assessment, out));
        results.save("comparison.csv", out -> AssessmentTables.writeComparison(assessment, out));
        results.save("at-age.csv", out -> AssessmentTables.writeAtAge(assessment, out));
        results.save("catch-options.csv", out -> AdviceTables.writeOptions(assessment, out));
        results.save("status.csv", out -> AdviceTables.writeStatus(assessment, out));
        results.save("leave-out.csv", out -> DiagnosticTables.writeLeftOut(assessment, out));
        results.save("mortality-profile.csv", out -> DiagnosticTables.writeProfile(assessment, out));
        results.save("residuals.csv", out -> DiagnosticTables.writeResiduals(assessment, out));
        assessment.modelFile().ifPresent(text -> results.saveModel(text, path, err()::println));
        RunRecord run = RunRecord.of(arguments(), stock.files());
        results.save("assessment.json", out -> AssessmentJson.write(assessment, run, out));
        Report.of(assessment, run).files().forEach(results::saveBytes);
        out().println(AssessmentText.of(assessment) + "\n" + results.pointer());
        return assessment.main().failed() ? FAILED : DONE;
    }

    static Span ages(String text) {
        Matcher range = AGES.matcher(text);
        if (range.matches()) {
            int first = Integer.parseInt(range.group(1));
            int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
            if (first <= last) {
                return new Span(first, last);
            }
        }
        throw new InputException("--fbar is " + Suggestions.quote(text) + ", but must be a range of ages, like 2-4.");
    }
}
