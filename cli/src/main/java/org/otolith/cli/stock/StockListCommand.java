package org.otolith.cli.stock;

import org.otolith.cli.client.Backend;
import org.otolith.cli.client.StockClient;
import org.otolith.cli.command.Subcommand;
import picocli.CommandLine.Command;

/** {@code otolith stock list}. */
@Command(name = "list", description = "List the live stocks.")
final class StockListCommand extends Subcommand {

    @Override
    public Integer call() {
        try (Backend backend = connect()) {
            out().println(StockText.list(new StockClient(backend).list()));
        }
        return DONE;
    }
}
