package org.otolith.cli.study;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.client.Backend;
import org.otolith.cli.client.Client;
import org.otolith.cli.command.Subcommand;
import org.otolith.cli.output.ResultFolder;
import org.otolith.events.api.RunStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith report}. */
@Command(name = "report", description = "Write a run's results again, or its results so far.")
public final class ReportCommand extends Subcommand {

    @Parameters(paramLabel = "RUN", description = "The run, as 'otolith runs' lists it.")
    private String id = "";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the results go (default: results/ and the run's id).")
    private @Nullable Path outDir;

    @Override
    public Integer call() {
        ResultFolder results = new ResultFolder(outDir, Client.checked(id));
        try (Backend backend = connect()) {
            RunStatus status = backend.call(client -> client.status(id));
            if (!status.state().equals(RunStatus.FINISHED)) {
                err().println(id + " is " + status.state() + ", so these results are partial: " + count(status.fits())
                        + " of " + count(status.totalFits()) + " fits.");
            }
            String comparison = backend.call(client -> results.fetch(client, id));
            out().println(comparison);
        }
        return DONE;
    }
}
