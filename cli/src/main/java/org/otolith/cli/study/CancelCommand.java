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
            RunStatus run = backend.call(client -> client.cancel(id));
            String next = run.stranded() ? RunStatus.cannotResume(id) : "Running the same study again resumes it.";
            out().println(
                            run.state().equals(RunStatus.FINISHED)
                                    ? id + " had already finished."
                                    : "Cancelled " + id + ". " + next);
        }
        return DONE;
    }
}
