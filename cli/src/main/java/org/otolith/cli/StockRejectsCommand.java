package org.otolith.cli;

import org.otolith.cli.client.Backend;
import org.otolith.cli.client.StockClient;
import picocli.CommandLine.Command;

/** {@code otolith stock rejects}. */
@Command(name = "rejects", description = "List the last observations from Kafka that were refused, and why.")
final class StockRejectsCommand extends Subcommand {

    @Override
    public Integer call() {
        try (Backend backend = connect()) {
            out().println(StockText.rejects(new StockClient(backend).rejects()));
        }
        return OtolithCommand.DONE;
    }
}
