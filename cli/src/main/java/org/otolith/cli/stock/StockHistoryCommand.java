package org.otolith.cli.stock;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.client.Backend;
import org.otolith.cli.client.StockClient;
import org.otolith.cli.command.Subcommand;
import org.otolith.cli.output.ResultFolder;
import org.otolith.core.live.StockName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith stock history}. */
@Command(name = "history", description = "List a stock's versions, and plot their assessments together.")
final class StockHistoryCommand extends Subcommand {

    @Parameters(paramLabel = "NAME", description = "The live stock's name.")
    private String name = "";

    @Option(names = "--out", paramLabel = "DIR", description = "Also write the historical retrospective here.")
    private @Nullable Path outDir;

    @Override
    public Integer call() {
        String stock = StockName.checked(name);
        ResultFolder results = outDir == null ? null : new ResultFolder(outDir, stock);
        try (Backend backend = connect()) {
            StockClient client = new StockClient(backend);
            out().println(StockText.history(client.history(stock)));
            if (results == null || outDir == null) {
                err().println("Add --out DIR for plots of all the versions together.");
                return DONE;
            }
            String table = client.text(stock, "history/estimates.csv");
            String page = client.text(stock, "history/report.html");
            results.save("history.csv", out -> out.write(table));
            results.save("history.html", out -> out.write(page));
            out().println("\nOpen " + outDir.resolve("history.html") + " for the plots. Their figures are beside it.");
        }
        return DONE;
    }
}
