package org.otolith.cli.study;

import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.client.Backend;
import org.otolith.cli.client.Pause;
import org.otolith.cli.client.StudyFile;
import org.otolith.cli.client.WorkFailedException;
import org.otolith.cli.command.Subcommand;
import org.otolith.cli.output.ProgressDisplay;
import org.otolith.cli.output.ResultFolder;
import org.otolith.core.estimator.external.ExternalEstimator;
import org.otolith.core.mse.loop.Strategy;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Setting;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;
import org.otolith.events.api.RunStatus;
import org.otolith.events.api.Submission;
import picocli.CommandLine.Option;

/** The options and the work of a command that runs a study. */
abstract class StudyCommand extends Subcommand {

    @Option(
            names = "--replicates",
            paramLabel = "N",
            description = "Replicates in each scenario (default: the study's, or 100).")
    private @Nullable Integer replicates;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: the study's, or 1).")
    private @Nullable Long seed;

    @Option(names = "--workers", paramLabel = "N", description = "Threads that fit (default: one for each core).")
    private @Nullable Integer workers;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the results go (default: results/ and the study's name).")
    private @Nullable Path outDir;

    /** Checks the options, and returns those that change the study. */
    final Overrides overrides() {
        if (workers != null) {
            requireWithin("--workers", workers, 1, MOST_WORKERS);
        }
        return new Overrides(replicates, seed);
    }

    /** Saves a study that this command has written, and runs it. */
    final int runWritten(String text, String hint) {
        ResultFolder results =
                results(StudyReader.read("study.yaml", text, Overrides.NONE).name());
        Path file = results.saveStudy(text, err()::println);
        err().println("Wrote " + file + ". Edit it and give it to 'otolith run' to try other " + hint + ".");
        return run(StudyFile.read(file, Overrides.NONE), results);
    }

    final ResultFolder results(String study) {
        return new ResultFolder(outDir, study);
    }

    final int run(StudyFile study, ResultFolder results) {
        noteUnregistered(study.study());
        try (Backend backend = connect(workers)) {
            Submission submission = backend.call(client -> client.submit(study));
            if (submission.insteadOf() != null) {
                err().println(RunStatus.cannotResume(submission.insteadOf()));
            }
            err().println((submission.resumed() ? "Resuming " : "Running ") + submission.id() + ": "
                    + count(study.study().totalFits())
                    + (study.study().isClosedLoop() ? " yearly decisions, each counted as a fit." : " fits."));
            RunStatus status = follow(backend, submission.id(), study);
            if (!status.state().equals(RunStatus.FINISHED)) {
                throw new WorkFailedException(status.id() + " was " + status.state() + ".");
            }
            err().println("Summarising...");
            String comparison =
                    display().during("Summarising", () -> backend.call(client -> results.fetch(client, status.id())));
            out().println(comparison);
            if (status.failedFits() == status.fits()) {
                throw new WorkFailedException("Every fit failed. The report gives the reasons.");
            }
        }
        return DONE;
    }

    /** This is no refusal, since the workers may be another process's, with registrations of their own. */
    private void noteUnregistered(Study study) {
        study.scenarios().stream()
                .flatMap(scenario -> scenario.methods().stream())
                .map(Scenario.Method::settings)
                .flatMap(settings -> Stream.ofNullable(
                        study.isClosedLoop() ? Strategy.read(settings).estimator() : settings))
                .filter(settings -> Estimators.nameIn(settings).equals(Estimators.EXTERNAL))
                .map(settings -> settings.get("name").text())
                .distinct()
                .filter(name ->
                        !new ExternalEstimator(Setting.option("estimator", name).under("name")).isRegisteredHere())
                .forEach(name -> err().println(
                                name + " is not registered here, and its fits will fail unless the workers have it. "
                                        + ExternalEstimator.howToRegister(name)));
    }

    private RunStatus follow(Backend backend, String id, StudyFile study) {
        ProgressDisplay display = new ProgressDisplay(err(), inTerminal());
        try {
            while (true) {
                RunStatus status = backend.call(client -> client.findStatus(id))
                        .orElseThrow(() -> new WorkFailedException(id + " was deleted."));
                if (status.stranded()) {
                    throw new WorkFailedException(RunStatus.cannotResume(id));
                }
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
