package org.otolith.core;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.registry.Estimators;
import org.otolith.core.stock.StockData;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.StudyReader;

/** Times the other estimators for {@code benchmarks/speed.R}, each fit from its raw data with no warm start. */
public final class OtherFitsBenchmark {

    private static final double WARM_UP_SECONDS = 6;
    private static final double TIMED_SECONDS = 4;
    private static final int DATA_SETS = 100;

    private OtherFitsBenchmark() {}

    /** Prints a name and the CPU-seconds of one fit on each line. */
    public static void main(String[] args) {
        Path nscod = Path.of("../shared/stocks/nscod");
        if (Files.exists(nscod)) {
            System.out.println("scaa "
                    + secondsPerFit(
                            Fixtures.estimator("{name: scaa}"),
                            List.of(StockReader.read(nscod).data())));
        }
        timeInStudy("rockfish.yaml", "synthesis");
        timeInStudy("cod.yaml", "adapt");
        timeInStudy("cod.yaml", "stepwise-vpa");
        timeInStudy("hake.yaml", "production-niss");
    }

    /** Takes data sets from each of the study's scenarios in turn. */
    private static void timeInStudy(String file, String label) {
        List<Scenario> scenarios =
                StudyReader.read(file, Fixtures.text(file), Overrides.NONE).scenarios();
        Scenario.Method method = scenarios.get(0).methods().stream()
                .filter(candidate -> candidate.label().equals(label))
                .findFirst()
                .orElseThrow();
        List<StockData> stocks = IntStream.range(0, DATA_SETS)
                .mapToObj(i -> Fixtures.simulate(scenarios.get(i % scenarios.size()), 1 + i)
                        .data())
                .toList();
        System.out.println(label + " " + secondsPerFit(Estimators.read(method.settings()), stocks));
    }

    /** The CPU time of the whole process, so that garbage collection is counted, once the compiler has warmed up. */
    public static double secondsPerFit(Estimator estimator, List<StockData> stocks) {
        repeat(estimator, stocks, WARM_UP_SECONDS);
        return repeat(estimator, stocks, TIMED_SECONDS);
    }

    private static double repeat(Estimator estimator, List<StockData> stocks, double seconds) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long start = system.getProcessCpuTime();
        long fits = 0;
        long failed = 0;
        while (system.getProcessCpuTime() - start < seconds * 1e9) {
            failed += stocks.stream()
                    .filter(data -> estimator.fit(data).status().failed())
                    .count();
            fits += stocks.size();
        }
        if (failed > fits / 20) {
            throw new IllegalStateException(failed + " of " + fits + " fits failed, so their time means little");
        }
        return (system.getProcessCpuTime() - start) / 1e9 / fits;
    }
}
