package org.otolith.cli.stock;

import org.otolith.cli.client.Backend;
import org.otolith.cli.client.StockClient;
import org.otolith.cli.command.Subcommand;
import org.otolith.core.live.StockName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code otolith stock delete}. */
@Command(
        name = "delete",
        description = "Delete a live stock, with its versions and assessments. Result files are left alone.")
final class StockDeleteCommand extends Subcommand {

    @Parameters(paramLabel = "NAME", description = "The live stock's name.")
    private String name = "";

    @Override
    public Integer call() {
        String stock = StockName.checked(name);
        try (Backend backend = connect()) {
            new StockClient(backend).delete(stock);
            out().println("Deleted " + stock + ".");
        }
        return DONE;
    }
}
