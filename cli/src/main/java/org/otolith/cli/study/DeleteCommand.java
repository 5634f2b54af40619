package org.otolith.cli.study;

import org.otolith.cli.client.Backend;
import org.otolith.cli.client.Pause;
import org.otolith.cli.command.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code otolith delete}. */
@Command(name = "delete", description = "Delete a run and its fits. Result files are left alone.")
public final class DeleteCommand extends Subcommand {

    @Parameters(paramLabel = "RUN", description = "The run, as 'otolith runs' lists it.")
    private String id = "";

    @Override
    public Integer call() {
        try (Backend backend = connect()) {
            backend.call(client -> {
                client.delete(id);
                return id;
            });
            while (backend.call(client -> client.findStatus(id)).isPresent()) {
                Pause.briefly();
            }
            out().println("Deleted " + id + ".");
        }
        return DONE;
    }
}
