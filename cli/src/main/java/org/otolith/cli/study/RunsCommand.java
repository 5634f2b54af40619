package org.otolith.cli.study;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.otolith.cli.client.Backend;
import org.otolith.cli.command.Subcommand;
import org.otolith.core.io.TextTable;
import org.otolith.events.api.RunStatus;
import picocli.CommandLine.Command;

/** {@code otolith runs}. */
@Command(name = "runs", description = "List the runs that are kept.")
public final class RunsCommand extends Subcommand {

    @Override
    public Integer call() {
        try (Backend backend = connect()) {
            List<RunStatus> runs = backend.runs();
            DateTimeFormatter localTime =
                    DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT).withZone(ZoneId.systemDefault());
            TextTable table =
                    new TextTable(3).add("run", "state", "started", "replicates", "seed", "fits", "of", "failed");
            for (RunStatus run : runs) {
                table.add(
                        run.id(),
                        run.state(),
                        localTime.format(Instant.parse(run.submittedAt())),
                        count(run.replicates()),
                        Long.toString(run.seed()),
                        count(run.fits()),
                        count(run.totalFits()),
                        count(run.failedFits()));
            }
            out().println(
                            runs.isEmpty()
                                    ? "There are no runs. Start one with 'otolith run STUDY'."
                                    : table.toString().stripTrailing());
            runs.stream().filter(RunStatus::stranded).forEach(run -> err().println(RunStatus.cannotResume(run.id())));
        }
        return DONE;
    }
}
