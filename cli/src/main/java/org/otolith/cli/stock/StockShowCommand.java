package org.otolith.cli.stock;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.client.Backend;
import org.otolith.cli.client.NotFoundException;
import org.otolith.cli.client.StockClient;
import org.otolith.cli.client.WorkFailedException;
import org.otolith.cli.command.Subcommand;
import org.otolith.cli.output.ResultFolder;
import org.otolith.core.io.stock.StockArchive;
import org.otolith.core.live.LiveAssessment;
import org.otolith.core.live.StockName;
import org.otolith.events.api.StockStatus;
import org.otolith.events.api.VersionStatus;
import org.otolith.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith stock show}. */
@Command(name = "show", description = "Write a version's assessment, and the data from which 'assess' reproduces it.")
final class StockShowCommand extends Subcommand {

    private static final List<String> FILES =
            List.of("estimates.csv", "comparison.csv", "at-age.csv", "assessment.json", "report.html");
    /** Those that release 0.1.0 did not have. */
    private static final List<String> LATER_FILES = List.of(
            Report.WORKBOOK,
            Report.STANDARD_GRAPHS,
            "catch-options.csv",
            "status.csv",
            "leave-out.csv",
            "mortality-profile.csv",
            "residuals.csv");

    @Parameters(paramLabel = "NAME", description = "The live stock's name.")
    private String name = "";

    @Option(
            names = "--version",
            paramLabel = "N",
            description = "The version (default: the last with a good assessment).")
    private @Nullable Integer number;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the results go (default: results/ and the stock's name).")
    private @Nullable Path outDir;

    @Override
    public Integer call() {
        String stock = StockName.checked(name);
        ResultFolder results = new ResultFolder(outDir, stock);
        Path folder = results.path();
        ResultFolder data = new ResultFolder(folder.resolve("data"), stock);
        try (Backend backend = connect()) {
            StockClient client = new StockClient(backend);
            StockStatus status = client.status(stock);
            if (status.state().equals(StockStatus.ASSESSING) && (number == null || number <= status.version())) {
                err().println("Waiting for the assessment...");
                status = client.awaitAssessment(stock, number == null ? status.version() : number);
            }
            VersionStatus version = client.version(stock, number == null ? "latest" : number.toString());
            String path = "versions/" + version.version() + "/";
            saveData(client.file(stock, path + "data.zip"), data);
            out().println(StockText.of(version, status));
            LiveAssessment assessment = version.assessment();
            if (assessment != null && !assessment.estimator().isEmpty()) {
                for (String file : FILES) {
                    String text = client.text(stock, path + file);
                    results.save(file, out -> out.write(text));
                }
                saveIfStored(client, stock, path, results);
                saveModel(client, stock, path, results);
                out().println(StockText.unflagged(client.text(stock, path + "assessment.txt"), assessment.flags())
                        + "\n" + results.pointer());
                return assessment.failed() ? FAILED : DONE;
            }
        }
        err().println("This version has no stored results, so its data are assessed here.");
        return execute("assess", "--out=" + folder, "--", folder.resolve("data").toString());
    }

    private void saveIfStored(StockClient client, String stock, String path, ResultFolder results) {
        for (String file : LATER_FILES) {
            try {
                results.saveBytes(file, client.file(stock, path + file));
            } catch (NotFoundException e) {
                err().println("The release that assessed this version did not write " + file + ".");
            }
        }
    }

    private void saveModel(StockClient client, String stock, String path, ResultFolder results) {
        try {
            results.saveModel(
                    client.text(stock, path + "model.cfg"), results.path().resolve("data"), err()::println);
        } catch (NotFoundException e) {
            // Only a state-space fit has one.
        }
    }

    private static void saveData(byte[] zip, ResultFolder data) {
        StockArchive.unpack(zip).forEach((file, content) -> {
            if (!file.matches("\\w[\\w.-]*")) {
                throw new WorkFailedException("The answer did not come from Otolith. Check --server and --aggregator.");
            }
            data.save(file, out -> out.write(new String(content, StandardCharsets.UTF_8)));
        });
    }
}
