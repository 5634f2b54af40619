package org.otolith.system.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.system.support.Deployment.AGGREGATOR;
import static org.otolith.system.support.Deployment.ESTIMATOR;
import static org.otolith.system.support.Deployment.SCENARIO;
import static org.otolith.system.support.Deployment.SIMULATOR;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.cli.client.Client;
import org.otolith.cli.client.StudyFile;
import org.otolith.core.study.Overrides;
import org.otolith.events.api.RunStatus;
import org.otolith.system.support.BrokerProcesses;
import org.otolith.system.support.Deployment;
import org.otolith.system.support.Expected;
import org.otolith.system.support.Processes;
import org.otolith.system.support.TestBroker;
import org.otolith.system.support.Walleye;

/** What the suites of faults share: a deployment, and a run whose summary must be that of an undisturbed one. */
abstract class Disturbances {

    static final String RUN_ID = "Running (\\S+):";
    static final int REPLICATES = Integer.getInteger("otolith.faults.replicates", 100);
    static final int FITS = Walleye.FITS / Walleye.REPLICATES * REPLICATES;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    static Path folder;

    static BrokerProcesses brokers;
    static Deployment services;

    /** Worked out in this process, once, and only for the cases that need it. */
    static final class Undisturbed {
        static final String SUMMARY = Expected.summaryCsv(Expected.WALLEYE, REPLICATES);

        private Undisturbed() {}
    }

    interface Fault {
        void strike() throws Exception;
    }

    static void deploy(int nodes, List<String> settings) throws Exception {
        Path home = Files.createTempDirectory(folder, "deployment");
        brokers = new BrokerProcesses(home.resolve("kafka"), nodes, Processes.QUICK_START);
        services = Deployment.start(
                home,
                new TestBroker(brokers.address(), brokers::close),
                new Deployment.Setup(1, Processes.QUICK_START, settings));
    }

    @AfterAll
    static void stop() {
        services.close();
    }

    /** Tells every process of these services to stop. */
    static void stopAll(String... names) throws InterruptedException {
        List<Process> processes = Stream.of(names)
                .flatMap(name -> services.all(name).stream())
                .map(member -> member.running().process())
                .toList();
        processes.forEach(Process::destroy);
        for (Process process : processes) {
            assertThat(process.waitFor(Processes.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .isTrue();
        }
    }

    static void replaceWorkers(String... settings) throws Exception {
        stopAll(ESTIMATOR);
        services.add(ESTIMATOR, settings).address();
    }

    static Processes.Running run(Path study, int replicates) throws IOException {
        return services.otolith("run", study, "--replicates", replicates, "--out", folder.resolve("out"));
    }

    /** Runs the walleye study, strikes once it is under way, and returns the run's id. */
    static String survives(Fault fault) throws Exception {
        String id = services.client()
                .submit(StudyFile.read(Expected.WALLEYE, new Overrides(REPLICATES, null)))
                .id();
        Walleye.awaitMidRun(services.client(), id);
        fault.strike();

        isWhole(id);
        for (String service : List.of(SCENARIO, SIMULATOR, ESTIMATOR, AGGREGATOR)) {
            assertThat(services.the(service).get("/q/health/live").statusCode())
                    .as(service)
                    .isEqualTo(200);
        }
        return id;
    }

    /** Waits for the run to finish, and asks every aggregator for its summary. */
    static void isWhole(String id) throws Exception {
        for (Deployment.Member aggregator : services.all(AGGREGATOR)) {
            Client client = new Client(URI.create(aggregator.address()), URI.create(aggregator.address()));
            RunStatus status = Processes.await()
                    .atMost(Duration.ofMinutes(10))
                    .ignoreExceptions()
                    .until(() -> client.status(id), now -> !now.state().equals(RunStatus.RUNNING));
            assertThat(status.fits()).isEqualTo(FITS);
            assertThat(client.text(id, "summary.csv")).isEqualTo(Undisturbed.SUMMARY);
        }
    }
}
