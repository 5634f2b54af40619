package org.otolith.cli.stock;

import org.otolith.cli.client.Backend;
import org.otolith.cli.client.StockClient;
import org.otolith.cli.command.Subcommand;
import org.otolith.core.live.StockName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code otolith stock rename}. */
@Command(name = "rename", description = "Give a live stock another name. It keeps its versions and assessments.")
final class StockRenameCommand extends Subcommand {

    @Parameters(index = "0", paramLabel = "NAME", description = "The live stock's name.")
    private String name = "";

    @Parameters(index = "1", paramLabel = "NEW_NAME", description = "A name that no other stock has.")
    private String newName = "";

    @Override
    public Integer call() {
        String from = StockName.checked(name);
        String to = StockName.checked(newName);
        try (Backend backend = connect()) {
            out().println("Renamed " + from + " to "
                    + new StockClient(backend).rename(from, to).stock() + ".");
        }
        return DONE;
    }
}
