package org.otolith.core.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;

/**
 * How well a selection rule chose in one scenario, judged by one quantity's error in the final year (Linton 2007, chapter 3).
 *
 * @param replicates those in which the rule picked a fit
 * @param within how many of those picks had the smallest absolute error of the candidates that did not fail, and how many were within each
 *     of {@link #MARGINS} of it
 * @param picked how often each candidate was picked, by its label
 */
public record Picks(
        int scenario,
        String rule,
        Quantity quantity,
        int replicates,
        List<Integer> within,
        Map<String, Integer> picked) {

    static final List<Double> MARGINS = List.of(0.0, 0.05, 0.10);

    /** Counts the picks of one rule, judged by one quantity, as a scenario's replicates go by. */
    static final class Counter {
        private final int scenario;
        private final List<Scenario.Method> methods;
        private final int rule;
        private final Quantity quantity;
        private final int[] candidates;
        private final int[] within = new int[MARGINS.size()];
        private final int[] picked;
        private int replicates;

        private Counter(int scenario, List<Scenario.Method> methods, int rule, Quantity quantity) {
            this.scenario = scenario;
            this.methods = methods;
            this.rule = rule;
            this.quantity = quantity;
            candidates = IntStream.range(0, rule)
                    .filter(method -> !methods.get(method).isRule())
                    .toArray();
            picked = new int[rule];
        }

        /** One for each rule and quantity of a scenario. */
        static List<Counter> of(Study study, int position) {
            Scenario scenario = study.scenarios().get(position);
            List<Counter> counters = new ArrayList<>();
            for (int method = 0; method < scenario.methods().size(); method++) {
                if (scenario.methods().get(method).isRule()) {
                    for (Quantity quantity : new TreeSet<>(scenario.quantities())) {
                        counters.add(new Counter(position, scenario.methods(), method, quantity));
                    }
                }
            }
            return counters;
        }

        void add(ReplicateFits fitted) {
            double error = error(fitted, rule);
            if (Double.isNaN(error)) {
                return;
            }
            double least = Arrays.stream(candidates)
                    .mapToDouble(method -> error(fitted, method))
                    .filter(value -> !Double.isNaN(value))
                    .min()
                    .orElse(error);
            replicates++;
            Arrays.setAll(within, margin -> within[margin] + (error <= least + MARGINS.get(margin) ? 1 : 0));
            picked[(int) fitted.fits().get(rule).get(0).figure(FitStatistics.PICKED) - 1]++;
        }

        private double error(ReplicateFits fitted, int method) {
            Fit fit = fitted.fits().get(method).get(0);
            Series estimate = fit.estimates().get(quantity);
            Series truth = fitted.truth().get(quantity);
            return fit.status().failed() || estimate == null || truth == null
                    ? Double.NaN
                    : Math.abs(estimate.at(truth.years().last()) / truth.last() - 1);
        }

        /** Empty if the rule never picked a fit. */
        Optional<Picks> summarise() {
            Map<String, Integer> byLabel = new LinkedHashMap<>();
            Arrays.stream(candidates)
                    .forEach(method -> byLabel.put(methods.get(method).label(), picked[method]));
            List<Integer> counts = Arrays.stream(within).boxed().toList();
            return replicates == 0
                    ? Optional.empty()
                    : Optional.of(
                            new Picks(scenario, methods.get(rule).label(), quantity, replicates, counts, byLabel));
        }
    }
}
