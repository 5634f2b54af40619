package org.otolith.system.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.system.support.Deployment.AGGREGATOR;
import static org.otolith.system.support.Deployment.ESTIMATOR;
import static org.otolith.system.support.Deployment.SCENARIO;
import static org.otolith.system.support.Deployment.SIMULATOR;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.cli.client.Client;
import org.otolith.cli.client.StudyFile;
import org.otolith.core.study.Batches;
import org.otolith.core.study.Overrides;
import org.otolith.events.Topics;
import org.otolith.system.support.BrokerProcesses;
import org.otolith.system.support.Deployment;
import org.otolith.system.support.Expected;
import org.otolith.system.support.Processes;
import org.otolith.system.support.TestBroker;
import org.otolith.system.support.Walleye;

/**
 * Runs a million fits of the walleye study through the services apart, and prints their memory, disk and CPU. Its fits are
 * the quickest that there are, so the other services' share is at its largest. {@code benchmarks/scale} runs it, on Linux.
 */
class ScaleBenchmark {

    private static final long FITS = Long.getLong("otolith.scale.fits", 1_000_000);
    private static final int STEPS = 10;
    /** The first steps pay for compiling, and are left out of the CPU per fit. */
    private static final int WARM = 3;

    private static final String BROKER = "broker";
    private static final double MEGABYTE = 1 << 20;

    @TempDir
    private Path folder;

    private final Map<String, Process> processes = new LinkedHashMap<>();
    private final StringBuilder report = new StringBuilder();

    /** By process, the CPU-seconds so far and the resident megabytes. */
    private record Reading(long fits, Map<String, Double> cpu, Map<String, Double> memory) {}

    @Test
    void aMillionFits() throws Exception {
        long replicates = 1 + (FITS - 1) / (Walleye.FITS / Walleye.REPLICATES);
        try (BrokerProcesses broker = new BrokerProcesses(folder.resolve("kafka"), 1, List.of());
                Deployment services = Deployment.start(
                        folder,
                        new TestBroker(broker.address(), () -> {}),
                        new Deployment.Setup(1, List.of(), List.of()))) {
            processes.put(BROKER, broker.node(0).process());
            for (String service : List.of(SCENARIO, SIMULATOR, AGGREGATOR, ESTIMATOR)) {
                processes.put(service, services.the(service).running().process());
            }
            // With no command following the run, the aggregator answers only the few questions asked here.
            Client client = services.client();
            StudyFile study = StudyFile.read(Expected.WALLEYE, new Overrides((int) replicates, null));
            String id = client.submit(study).id();
            List<Reading> readings = follow(client, id, study.study().totalFits());
            assertThat(client.text(id, "comparison.txt"))
                    .contains(String.format(
                            Locale.ROOT, "Fits: %,d.", study.study().totalFits()));
            Reading summarised = read(study.study().totalFits());

            printMemory(readings, summarised);
            printDisk(broker, summarised.fits());
            printCpu(
                    readings.get(WARM - 1),
                    readings.get(STEPS - 1),
                    summarised,
                    Batches.of(study.study()).count());
            Files.writeString(Path.of("target/scale.txt"), report);
        }
    }

    private List<Reading> follow(Client client, String id, long total) throws IOException {
        List<Reading> readings = new ArrayList<>();
        for (int step = 1; step <= STEPS; step++) {
            long wanted = total * step / STEPS;
            readings.add(read(Processes.await()
                    .atMost(Duration.ofHours(1))
                    .pollInterval(Duration.ofMillis(500))
                    .ignoreExceptions()
                    .until(() -> client.status(id).fits(), fits -> fits >= wanted)));
        }
        return readings;
    }

    private Reading read(long fits) throws IOException {
        Reading reading = new Reading(fits, new LinkedHashMap<>(), new LinkedHashMap<>());
        for (Map.Entry<String, Process> entry : processes.entrySet()) {
            Process process = entry.getValue();
            reading.cpu()
                    .put(
                            entry.getKey(),
                            process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3);
            Matcher resident = Pattern.compile("VmRSS:\\s+(\\d+) kB")
                    .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            assertThat(resident.find()).isTrue();
            reading.memory().put(entry.getKey(), Long.parseLong(resident.group(1)) / 1024.0);
        }
        return reading;
    }

    private void print(String format, Object... values) {
        report.append(String.format(Locale.ROOT, format, values));
    }

    private void printMemory(List<Reading> readings, Reading summarised) {
        print("Resident memory, MB%n%12s", "fits");
        processes.keySet().forEach(name -> print("%12s", name));
        for (Reading reading : readings) {
            print("%n%,12d", reading.fits());
            reading.memory().values().forEach(megabytes -> print("%12.0f", megabytes));
        }
        print("%n%12s", "summarised");
        summarised.memory().values().forEach(megabytes -> print("%12.0f", megabytes));
    }

    private void printDisk(BrokerProcesses broker, long fits) throws IOException {
        print("%n%n%-24s%8s%14s%n", "Disk", "MB", "bytes a fit");
        for (String topic : List.of(Topics.PLANS, Topics.DATA_SETS, Topics.FITS, Topics.RECEIPTS, Topics.PROGRESS)) {
            long bytes = broker.bytes(topic);
            print("%-24s%8.0f%14d%n", topic, bytes / MEGABYTE, bytes / fits);
        }
    }

    /** A process that takes 1/n of the estimator's CPU for each fit can feed n fitting threads from one core. */
    private void printCpu(Reading first, Reading last, Reading summarised, int batches) {
        long fits = last.fits() - first.fits();
        Map<String, Double> each = new LinkedHashMap<>();
        last.cpu()
                .forEach((name, seconds) ->
                        each.put(name, 1e6 * (seconds - first.cpu().get(name)) / fits));
        print("%n%-12s%12s%28s%n", "CPU", "us a fit", "workers that a core feeds");
        each.forEach((name, microseconds) ->
                print("%-12s%12.1f%28.1f%n", name, microseconds, each.get(ESTIMATOR) / microseconds));
        String heaviest = each.keySet().stream()
                .filter(name -> !name.equals(ESTIMATOR))
                .max(Comparator.comparing(each::get))
                .orElseThrow();
        print(
                "%nWith a core each, the %s gives way first, at %.0f workers.%n",
                heaviest, each.get(ESTIMATOR) / each.get(heaviest));
        long size = summarised.fits() / batches;
        print(
                "A batch holds %d fits on average, and takes the estimator %,.0f us.%n",
                size, size * each.get(ESTIMATOR));
        print(
                "The summary took %.1f CPU-seconds.%n",
                summarised.cpu().get(AGGREGATOR) - last.cpu().get(AGGREGATOR));
    }
}
