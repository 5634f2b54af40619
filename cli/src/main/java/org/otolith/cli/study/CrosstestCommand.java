package org.otolith.cli.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.command.StockChanges;
import org.otolith.core.crosstest.Crosstest;
import org.otolith.core.crosstest.CrosstestOptions;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.study.Overrides;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith crosstest}. */
@Command(name = "crosstest", description = "Test every estimator on data simulated from a stock, and rank them.")
public final class CrosstestCommand extends StudyCommand {

    @Parameters(paramLabel = "PATH", description = "A stock, as for 'assess'.")
    private Path path = Path.of("");

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            description = "The method whose fit becomes the true stock (default: that of 'assess').")
    private @Nullable String builder;

    @Option(
            names = "--with",
            paramLabel = "NAME",
            split = ",",
            description = "Test these too: slow or external estimators.")
    private List<String> added = new ArrayList<>();

    @Mixin
    final StockChanges changes = new StockChanges();

    @Override
    public Integer call() {
        Overrides overrides = overrides();
        StockFiles stock = readStockAndWarn(
                path,
                builder == null
                        ? List.of()
                        : Stream.concat(Stream.of(builder), added.stream()).toList());
        err().println("Fitting the stock...");
        String text = display()
                .during(
                        "Fitting the stock",
                        () -> Crosstest.study(
                                stock.name(),
                                stock.data(),
                                stock.assessment(),
                                new CrosstestOptions(builder, added, overrides)));
        return runWritten(text, "cases");
    }
}
