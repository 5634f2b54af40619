package org.otolith.core;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.otolith.core.diagnostics.Retrospective;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.stock.StockData;
import org.otolith.core.study.Scenario;

/** Times fits for {@code benchmarks/fits}. That compiles it against each of two checkouts, so it uses only what every release has. */
public final class ReleaseFitsBenchmark {

    private static final double WARM_UP_SECONDS = 5;
    private static final double TIMED_SECONDS = 3;

    /** Those of {@code FitBenchmark}. */
    private static final List<String> SCENARIOS = List.of(
            "status-quo,constant,,0.25,0.25,ratio", "status-quo,constant,,0.05,0.25,ratio",
            "high,blocks,,0.05,0.25,ratio", "high,random,,0.25,0.25,ratio");

    private ReleaseFitsBenchmark() {}

    /** Prints a name and the CPU-microseconds of one fit on each line. The argument is the folder of North Sea cod. */
    public static void main(String[] args) {
        List<Supplier<List<Fit>>> cold = new ArrayList<>();
        for (String levels : SCENARIOS) {
            Scenario scenario = Fixtures.walleyeScenario(levels);
            for (int replicate = 1; replicate <= 50; replicate++) {
                cold.add(job(
                        "{name: kaa-constant, fully_selected_ages: [4, 5]}",
                        Fixtures.simulate(scenario, replicate).data(),
                        0));
            }
        }
        time("kaa-constant", cold);

        List<Supplier<List<Fit>>> study = new ArrayList<>();
        List<Scenario> scenarios = Fixtures.walleye().scenarios();
        for (int i = 0; i < 4 * scenarios.size(); i++) {
            Scenario scenario = scenarios.get(i % scenarios.size());
            StockData data = Fixtures.simulate(scenario, 1 + i).data();
            scenario.methods().forEach(method -> study.add(job(method.settings().toJson(), data, 4)));
        }
        time("walleye-study", study);

        if (Files.exists(Path.of(args[0]))) {
            time(
                    "scaa",
                    List.of(job(
                            "{name: scaa}", StockReader.read(Path.of(args[0])).data(), 0)));
        }
    }

    private static Supplier<List<Fit>> job(String settings, StockData data, int peels) {
        Estimator estimator = Fixtures.estimator(settings);
        return () -> peels == 0 ? List.of(estimator.fit(data)) : Retrospective.fit(estimator, data, peels);
    }

    private static void time(String name, List<Supplier<List<Fit>>> jobs) {
        repeat(jobs, WARM_UP_SECONDS);
        System.out.println(name + " " + repeat(jobs, TIMED_SECONDS));
    }

    /** The CPU time of the whole process, so that garbage collection is counted. */
    private static double repeat(List<Supplier<List<Fit>>> jobs, double seconds) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long start = system.getProcessCpuTime();
        long fits = 0;
        long failed = 0;
        while (system.getProcessCpuTime() - start < seconds * 1e9) {
            for (Supplier<List<Fit>> job : jobs) {
                for (Fit fit : job.get()) {
                    fits++;
                    failed += fit.status().failed() ? 1 : 0;
                }
            }
        }
        if (failed > fits / 20) {
            throw new IllegalStateException(failed + " of " + fits + " fits failed, so their time means little");
        }
        return (system.getProcessCpuTime() - start) / 1e3 / fits;
    }
}
