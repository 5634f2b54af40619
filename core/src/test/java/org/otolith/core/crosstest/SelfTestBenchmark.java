package org.otolith.core.crosstest;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.otolith.core.diagnostics.Parallel;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;

/**
 * The self-test of state-space on a stock, without a broker: {@code benchmarks/self-test FOLDER [REPLICATES [REDRAW]]}. The
 * replicates are those of the cross-test's first case.
 */
final class SelfTestBenchmark {

    private SelfTestBenchmark() {}

    public static void main(String[] args) {
        StockFiles stock = StockReader.read(Path.of(args[0]), List.of("state-space"));
        int replicates = args.length > 1 ? Integer.parseInt(args[1]) : 400;
        Study study = StudyReader.read(
                "study.yaml",
                Crosstest.study(
                        stock.name(),
                        stock.data(),
                        stock.assessment(),
                        new CrosstestOptions("state-space", List.of(), Overrides.NONE)),
                Overrides.NONE);
        Setting model = study.scenarios().get(0).operatingModel();
        Estimator estimator = Estimators.read(
                Estimators.withLimits(model.find("model").orElse(Setting.EMPTY).with("name", "state-space")));
        for (String redraw : args.length > 2 ? List.of(args).subList(2, args.length) : List.of("fishing")) {
            OperatingModel truth = OperatingModels.read(model.with("redraw", redraw));
            report(
                    redraw,
                    Parallel.map(
                            estimator,
                            stock.data(),
                            replicates,
                            number -> ReplicateFits.of(
                                    truth.simulate(
                                            new RandomStreams(study.size().seed(), number)),
                                    List.of(estimator),
                                    0)));
        }
    }

    private static void report(String redraw, List<ReplicateFits> all) {
        List<ReplicateFits> good =
                all.stream().filter(one -> fit(one).status().isAssessment()).toList();
        System.out.println("redraw: " + redraw + " "
                + all.stream()
                        .collect(Collectors.groupingBy(
                                one -> fit(one).status().id(), TreeMap::new, Collectors.counting())));
        for (Quantity quantity : List.of(Quantity.SSB, Quantity.FBAR, Quantity.RECRUITMENT)) {
            double[] errors = good.stream()
                    .mapToDouble(one -> 100
                            * (fit(one).estimates().get(quantity).last()
                                            / one.truth().get(quantity).last()
                                    - 1))
                    .sorted()
                    .toArray();
            List<ReplicateFits> limited = good.stream()
                    .filter(one -> fit(one).figure(ReplicateFits.lowLimit(quantity)) > 0)
                    .toList();
            double coverage = limited.stream()
                            .filter(one -> fit(one).figure(ReplicateFits.lowLimit(quantity))
                                            <= one.truth().get(quantity).last()
                                    && fit(one).figure(ReplicateFits.highLimit(quantity))
                                            >= one.truth().get(quantity).last())
                            .count()
                    / (double) limited.size();
            // The median's standard error is half the distance between the ranks that lie sqrt(n) / 2 to either side.
            int n = errors.length;
            int reach = (int) (Math.sqrt(n) / 2);
            System.out.printf(
                    Locale.ROOT,
                    "  %-12s median error %5.1f%% +- %.1f, coverage %.1f%% +- %.1f of %d%n",
                    quantity.id(),
                    (errors[(n - 1) / 2] + errors[n / 2]) / 2,
                    (errors[n / 2 + reach] - errors[n / 2 - reach]) / 2,
                    100 * coverage,
                    100 * Math.sqrt(coverage * (1 - coverage) / limited.size()),
                    limited.size());
        }
    }

    private static Fit fit(ReplicateFits replicate) {
        return replicate.fits().get(0).get(0);
    }
}
