package org.otolith.core.estimator.catchatage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.Fixtures;
import org.otolith.core.OtherFitsBenchmark;
import org.otolith.core.estimator.catchatage.inference.CohortStart;
import org.otolith.core.estimator.catchatage.observation.SurveyWeight;
import org.otolith.core.stock.StockData;
import org.otolith.core.study.Scenario;

/**
 * Otolith's half of {@code benchmarks/speed.R}. It times {@code kaa-constant} on walleye data, each fit from the raw data
 * with no warm start, and writes the data, starting values and optima for TMB to repeat.
 */
public final class FitBenchmark {

    private static final List<String> SCENARIOS = List.of(
            "status-quo,constant,,0.25,0.25,ratio", "status-quo,constant,,0.05,0.25,ratio",
            "high,blocks,,0.05,0.25,ratio", "high,random,,0.25,0.25,ratio");
    private static final int REPLICATES = 50;

    private FitBenchmark() {}

    /** Writes one line for each data set to the file named, and prints the CPU-seconds that one fit takes. */
    public static void main(String[] args) throws IOException {
        KillAtAge estimator = KillAtAge.constant(Fixtures.yaml("{fully_selected_ages: [4, 5]}"));
        List<StockData> stocks = new ArrayList<>();
        for (String levels : SCENARIOS) {
            Scenario scenario = Fixtures.walleyeScenario(levels);
            IntStream.rangeClosed(1, REPLICATES)
                    .forEach(replicate ->
                            stocks.add(Fixtures.simulate(scenario, replicate).data()));
        }
        Files.write(
                Path.of(args[0]),
                stocks.stream().map(data -> describe(estimator, data)).toList());
        System.out.println(OtherFitsBenchmark.secondsPerFit(estimator, stocks));
    }

    /** The optimum, λ, the kill, the survey and the starting values, separated by spaces. */
    private static String describe(KillAtAge estimator, StockData data) {
        double lambda = new SurveyWeight(Double.NaN, Double.NaN)
                .of(data.fleets().get(0), data.surveys().get(0));
        return Stream.of(
                        new double[] {estimator.fit(data).objective(), lambda},
                        data.totalKill(),
                        data.surveys().get(0).index().values(),
                        CohortStart.USUAL.parameters(estimator.build(data, null), null))
                .flatMapToDouble(Arrays::stream)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(" "));
    }
}
