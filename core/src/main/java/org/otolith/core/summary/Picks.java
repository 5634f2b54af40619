package org.otolith.core.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.modelchoice.SelectionRule;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.registry.Estimators;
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

    /** Counts the picks of a scenario's rules as its replicates go by. */
    static final class Counter {
        private final int scenario;
        private final List<Scenario.Method> methods;
        private final List<Quantity> quantities;
        private final List<Integer> rules;
        /** For each rule and quantity: the replicates, the counts within each margin, and then the picks of each method. */
        private final int[][][] counts;

        Counter(Study study, int scenario) {
            this.scenario = scenario;
            methods = study.scenarios().get(scenario).methods();
            quantities = study.scenarios().get(scenario).quantities().stream()
                    .sorted()
                    .toList();
            rules = IntStream.range(0, methods.size())
                    .filter(method -> SelectionRule.isRule(
                            Estimators.nameIn(methods.get(method).settings())))
                    .boxed()
                    .toList();
            counts = new int[rules.size()][quantities.size()][1 + MARGINS.size() + methods.size()];
        }

        void add(ReplicateFits fitted) {
            for (int rule = 0; rule < rules.size(); rule++) {
                for (int quantity = 0; quantity < quantities.size(); quantity++) {
                    count(fitted, rules.get(rule), quantities.get(quantity), counts[rule][quantity]);
                }
            }
        }

        private void count(ReplicateFits fitted, int rule, Quantity quantity, int[] tally) {
            double error = error(fitted, rule, quantity);
            if (Double.isNaN(error)) {
                return;
            }
            double least = candidates(rule)
                    .mapToDouble(method -> error(fitted, method, quantity))
                    .filter(value -> !Double.isNaN(value))
                    .min()
                    .orElse(error);
            tally[0]++;
            for (int margin = 0; margin < MARGINS.size(); margin++) {
                tally[1 + margin] += error <= least + MARGINS.get(margin) ? 1 : 0;
            }
            tally[MARGINS.size() + (int) fitted.fits().get(rule).get(0).figure(FitStatistics.PICKED)]++;
        }

        private IntStream candidates(int rule) {
            return IntStream.range(0, rule).filter(method -> !rules.contains(method));
        }

        private static double error(ReplicateFits fitted, int method, Quantity quantity) {
            Fit fit = fitted.fits().get(method).get(0);
            Series estimate = fit.estimates().get(quantity);
            Series truth = fitted.truth().get(quantity);
            return fit.status().failed() || estimate == null || truth == null
                    ? Double.NaN
                    : Math.abs(estimate.at(truth.years().last()) / truth.last() - 1);
        }

        List<Picks> summarise() {
            List<Picks> all = new ArrayList<>();
            for (int rule = 0; rule < rules.size(); rule++) {
                for (int quantity = 0; quantity < quantities.size(); quantity++) {
                    int[] tally = counts[rule][quantity];
                    Map<String, Integer> picked = new LinkedHashMap<>();
                    candidates(rules.get(rule))
                            .forEach(method ->
                                    picked.put(methods.get(method).label(), tally[1 + MARGINS.size() + method]));
                    if (tally[0] > 0) {
                        all.add(new Picks(
                                scenario,
                                methods.get(rules.get(rule)).label(),
                                quantities.get(quantity),
                                tally[0],
                                Arrays.stream(tally, 1, 1 + MARGINS.size())
                                        .boxed()
                                        .toList(),
                                picked));
                    }
                }
            }
            return all;
        }
    }
}
