package org.otolith.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.client.Backend;
import org.otolith.cli.client.Pause;
import org.otolith.cli.client.StudyFile;
import org.otolith.cli.client.WorkFailedException;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.settings.InputException;
import org.otolith.core.study.Overrides;
import org.otolith.events.api.RunStatus;
import org.otolith.events.api.Submission;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith run}. */
@Command(name = "run", description = "Run a study, or resume the same unfinished one.")
final class RunCommand extends Subcommand {

    private static final int MOST_WORKERS = 256;

    @Parameters(paramLabel = "STUDY", description = "The study file.")
    private Path file = Path.of("");

    @Option(
            names = "--replicates",
            paramLabel = "N",
            description = "Replicates in each scenario, instead of the file's.")
    private @Nullable Integer replicates;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed, instead of the file's.")
    private @Nullable Long seed;

    @Option(names = "--workers", paramLabel = "N", description = "Threads that fit (default: one for each core).")
    private @Nullable Integer workers;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the results go (default: results/ and the study's name).")
    private @Nullable Path outDir;

    @Override
    public Integer call() {
        if (workers != null && (workers < 1 || workers > MOST_WORKERS)) {
            throw new InputException("--workers is " + workers + ", but must be from 1 to " + MOST_WORKERS + ".");
        }
        if (Files.exists(file) && StockReader.isStock(file)) {
            throw new InputException(
                    file
                            + " is not a study file, which is YAML with an 'operating_model'. For a stock, use 'otolith assess'.");
        }
        StudyFile study = StudyFile.read(file, new Overrides(replicates, seed));
        ResultFolder results = new ResultFolder(outDir, study.study().name());
        try (Backend backend = connect(workers)) {
            Submission submission = backend.call(client -> client.submit(study));
            err().println((submission.resumed() ? "Resuming " : "Running ") + submission.id() + ": "
                    + count(study.study().totalFits()) + " fits.");
            RunStatus status = follow(backend, submission.id(), study);
            if (!status.state().equals(RunStatus.FINISHED)) {
                throw new WorkFailedException(status.id() + " was " + status.state() + ".");
            }
            err().println("Summarising...");
            String comparison = backend.call(client -> results.fetch(client, status.id()));
            out().println(comparison);
            if (status.failedFits() == status.fits()) {
                throw new WorkFailedException("Every fit failed. The report gives the reasons.");
            }
        }
        return OtolithCommand.DONE;
    }

    private RunStatus follow(Backend backend, String id, StudyFile study) {
        // Java cannot tell whether standard error is a terminal, so the launcher says.
        ProgressDisplay display = new ProgressDisplay(err(), Boolean.getBoolean("otolith.terminal"));
        try {
            while (true) {
                RunStatus status = backend.call(client -> client.findStatus(id))
                        .orElseThrow(() -> new WorkFailedException(id + " was deleted."));
                if (status.state().equals(RunStatus.INTERRUPTED)) {
                    // The process that was hosting this run has ended, and another has taken its place.
                    backend.call(client -> client.submit(study));
                    continue;
                }
                display.show(status, Instant.now());
                if (!status.state().equals(RunStatus.RUNNING)) {
                    return status;
                }
                Pause.briefly();
            }
        } finally {
            display.endLine();
        }
    }
}
