package org.otolith.cli.stock;

import org.otolith.cli.client.Backend;
import org.otolith.cli.client.StockClient;
import org.otolith.cli.command.Subcommand;
import picocli.CommandLine.Command;

/** {@code otolith stock rejects}. */
@Command(name = "rejects", description = "List the last observations from Kafka that were refused, and why.")
final class StockRejectsCommand extends Subcommand {

    @Override
    public Integer call() {
        try (Backend backend = connect()) {
            out().println(StockText.rejects(new StockClient(backend).rejects()));
        }
        return DONE;
    }
}
