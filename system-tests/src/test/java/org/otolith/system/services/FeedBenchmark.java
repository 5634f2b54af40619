package org.otolith.system.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.system.support.Deployment.AGGREGATOR;
import static org.otolith.system.support.Deployment.SCENARIO;
import static org.otolith.system.support.Deployment.SIMULATOR;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.cli.client.Client;
import org.otolith.cli.client.StudyFile;
import org.otolith.core.study.Batches;
import org.otolith.core.study.Overrides;
import org.otolith.events.FitBatch;
import org.otolith.events.Topics;
import org.otolith.events.codec.Codecs;
import org.otolith.system.support.BrokerProcesses;
import org.otolith.system.support.Deployment;
import org.otolith.system.support.Expected;
import org.otolith.system.support.Processes;
import org.otolith.system.support.TestBroker;

/**
 * Measures the work for each batch that more processes cannot share: planning it, and following its receipt. This test stands in
 * for the simulators and the workers, and answers each plan at once with one fit. The workers that a stage can feed are the estimator's
 * CPU for a batch, from {@link ScaleBenchmark}, over the stage's. {@code benchmarks/scale} runs it, on Linux.
 */
class FeedBenchmark {

    /** The walleye study at its largest. */
    private static final int REPLICATES = 24_000;

    private static final int RUNS = Integer.getInteger("otolith.feed.runs", 6);

    /** The window for a thousand workers. */
    private static final int WINDOW = 16_000;

    /** Linux keeps the first 15 characters of a thread's name. These are the threads that do not read the fits. */
    private static final List<String> UNSHARED_THREADS =
            List.of("otolith-receipt", "otolith-run-kee", "smallrye-kafka-");

    @TempDir
    private Path folder;

    /** CPU-microseconds so far. */
    private record Reading(long batches, double scenario, double aggregator) {}

    @Test
    void plansAnsweredAtOnce() throws Exception {
        byte[] oneFit = Codecs.FITS.encode(FitBatch.setAside(new Batches.Batch(0, 0, 1, 1), 1, 1, "Not fitted."));
        List<String> settings = List.of("otolith.scenario.batches-in-flight=" + WINDOW);
        try (BrokerProcesses broker = new BrokerProcesses(folder.resolve("kafka"), 1, Processes.QUICK_START);
                Deployment services = Deployment.start(
                        folder,
                        new TestBroker(broker.address(), () -> {}),
                        new Deployment.Setup(0, List.of(), settings));
                Wiretap tap = new Wiretap(broker.address())) {
            services.the(SIMULATOR).running().process().destroyForcibly().waitFor();
            tap.follow(Topics.PLANS, plan -> tap.copy(plan, Topics.FITS, oneFit));

            // The first runs pay for compiling.
            Reading before = new Reading(0, 0, 0);
            StringBuilder report = new StringBuilder(String.format(
                    "%nCPU, us a batch%n%12s%28s%28s%n", "batches", "scenario process", "aggregator, unshared"));
            for (long seed = 1; seed <= RUNS; seed++) {
                Reading after = feed(services, seed, before.batches());
                long batches = after.batches() - before.batches();
                report.append(String.format(
                        Locale.ROOT,
                        "%,12d%28.1f%28.1f%n",
                        after.batches(),
                        (after.scenario() - before.scenario()) / batches,
                        (after.aggregator() - before.aggregator()) / batches));
                before = after;
            }
            Files.writeString(Path.of("target/feed.txt"), report);
        }
    }

    private static Reading feed(Deployment services, long seed, long earlier) throws IOException {
        Client client = services.client();
        StudyFile study = StudyFile.read(Expected.WALLEYE, new Overrides(REPLICATES, seed));
        int batches = Batches.of(study.study()).count();
        String id = client.submit(study).id();
        Processes.await()
                .atMost(Duration.ofHours(1))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> client.status(id).fits() == batches);
        client.cancel(id);
        return new Reading(
                earlier + batches,
                services.the(SCENARIO)
                                .running()
                                .process()
                                .info()
                                .totalCpuDuration()
                                .orElseThrow()
                                .toNanos()
                        / 1e3,
                unshared(services.the(AGGREGATOR).running().process()));
    }

    private static double unshared(Process aggregator) throws IOException {
        double nanoseconds = 0;
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/" + aggregator.pid() + "/task"))) {
            for (Path thread : threads) {
                try {
                    if (UNSHARED_THREADS.contains(
                            Files.readString(thread.resolve("comm")).strip())) {
                        nanoseconds += Double.parseDouble(
                                Files.readString(thread.resolve("schedstat")).split(" ", 2)[0]);
                    }
                } catch (NoSuchFileException e) {
                    continue;
                }
            }
        }
        assertThat(nanoseconds).isPositive();
        return nanoseconds / 1e3;
    }
}
