package org.otolith.cli.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.command.StockChanges;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.mse.design.LoopOptions;
import org.otolith.core.mse.design.LoopStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith mse}. */
@Command(name = "mse", description = "Test harvest rules in a closed loop, with the assessment refitted every year.")
public final class MseCommand extends StudyCommand {

    @Parameters(paramLabel = "PATH", description = "A stock, as for 'assess'.")
    private Path path = Path.of("");

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            description =
                    "The method that is refitted, and whose fit becomes the true stock (default: that of 'assess').")
    private @Nullable String estimator;

    @Option(names = "--years", paramLabel = "N", description = "Years with advice (default: 20).")
    private @Nullable Integer years;

    @Option(
            names = "--rule",
            paramLabel = "NAME",
            split = ",",
            description = "Only these of no-fishing, status-quo, ices and ices-perfect.")
    private List<String> rules = new ArrayList<>();

    @Mixin
    final StockChanges changes = new StockChanges();

    @Override
    public Integer call() {
        LoopOptions options = new LoopOptions(estimator, years, rules, overrides());
        StockFiles stock = readStockAndWarn(path, Stream.ofNullable(estimator).toList());
        err().println("Fitting the stock, and finding its reference points...");
        return runWritten(
                display().during("Fitting the stock", () -> LoopStudy.text(stock, options)), "rules and cases");
    }
}
