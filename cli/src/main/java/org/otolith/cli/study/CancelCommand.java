package org.otolith.cli.study;

import org.otolith.cli.client.Backend;
import org.otolith.cli.command.Subcommand;
import org.otolith.events.api.RunStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code otolith cancel}. */
@Command(name = "cancel", description = "Stop a run, keeping its fits so far.")
public final class CancelCommand extends Subcommand {

    @Parameters(paramLabel = "RUN", description = "The run, as 'otolith runs' lists it.")
    private String id = "";

    @Override
    public Integer call() {
        try (Backend backend = connect()) {
            boolean finished = backend.call(client -> client.cancel(id)).state().equals(RunStatus.FINISHED);
            out().println(
                            finished
                                    ? id + " had already finished."
                                    : "Cancelled " + id + ". Running the same study again resumes it.");
        }
        return DONE;
    }
}
