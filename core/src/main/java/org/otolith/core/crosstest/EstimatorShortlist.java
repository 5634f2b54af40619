package org.otolith.core.crosstest;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.otolith.core.diagnostics.Refits;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.modelchoice.SelectionRule;
import org.otolith.core.numeric.Progress;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/** Chooses the estimators of a cross-test. */
final class EstimatorShortlist {

    /**
     * The microseconds that those which nobody asked for may take on one data set, all together. Over the usual 700 data sets
     * that is 105 CPU-seconds, which leaves room in five minutes on two cores for the builder and for costs that are guessed low.
     */
    private static final double BUDGET = 150_000;

    /** An estimator's cost is that of a search which converges, in about this many evaluations. */
    private static final double USUAL_EVALUATIONS = 50;

    /** An estimator below this cost is cheap even where it does not converge, and needs no trial. */
    private static final double CHEAP = 5_000;

    private EstimatorShortlist() {}

    /**
     * Those that were asked for, and then every other that can be fitted, the cheapest first while the budget lasts.
     *
     * @param trials a simulated data set for each case
     * @param asked settings by label
     * @param notes receives a sentence on those that are left out
     */
    static List<Setting> choose(
            StockData data, List<StockData> trials, Map<String, Setting> asked, List<String> notes) {
        Map<String, List<String>> leftOut = new LinkedHashMap<>();
        BiConsumer<String, String> leave = (name, why) ->
                leftOut.computeIfAbsent(why, key -> new ArrayList<>()).add(name);
        Map<String, Double> costs = new LinkedHashMap<>();
        for (EstimatorEntry entry : Estimators.all()) {
            if (!asked.containsKey(entry.name()) && !SelectionRule.isRule(entry.name())) {
                try {
                    Estimator estimator = Estimators.read(named(entry.name()));
                    estimator
                            .unmetRequirement(data)
                            .ifPresentOrElse(
                                    lack -> leave.accept(entry.name(), "for want of " + lack),
                                    () -> costs.put(entry.name(), estimator.cost(data)));
                } catch (InputException e) {
                    leave.accept(entry.name(), "for want of settings that have no default");
                }
            }
        }
        double spent = 0;
        Set<String> taken = new HashSet<>();
        for (Map.Entry<String, Double> cost :
                costs.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
            if (spent + cost.getValue() > BUDGET) {
                leave.accept(cost.getKey(), "to save time (--with NAME adds one)");
            } else if (asked.size() + taken.size() >= Estimators.MOST_IN_LIST) {
                leave.accept(
                        cost.getKey(),
                        "since a study holds at most " + Estimators.MOST_IN_LIST + " (--with NAME prefers one)");
            } else {
                double tried = triedCost(cost.getKey(), cost.getValue(), trials, BUDGET - spent);
                if (spent + tried > BUDGET) {
                    leave.accept(
                            cost.getKey(),
                            "to save time, since trial fits searched long and did not converge (--with NAME adds one)");
                } else {
                    spent += tried;
                    taken.add(cost.getKey());
                }
            }
        }
        leftOut.forEach((why, names) -> notes.add("Left out " + why + ": " + String.join(", ", names) + "."));
        return Stream.concat(
                        asked.values().stream(),
                        costs.keySet().stream().filter(taken::contains).map(EstimatorShortlist::named))
                .map(Estimators::forRealStock)
                .toList();
    }

    /**
     * The mean cost over the trials, or enough of it to pass {@code most}. A search that does not converge can take forty times as
     * long as one that does. It is measured in evaluations and not by the clock, so that every machine writes the same study.
     */
    private static double triedCost(String name, double cost, List<StockData> trials, double most) {
        Estimator estimator = Estimators.read(named(name));
        double mean = cost;
        for (int i = 0; cost >= CHEAP && mean <= most && i < trials.size(); i++) {
            StockData trial = trials.get(i);
            Fit fit =
                    Progress.during("trial fits of " + name, () -> Refits.attempt(estimator, trial, FitRequest.PLAIN));
            if (fit.status() == FitStatus.NOT_CONVERGED) {
                mean += cost * Math.max(0, fit.evaluations() / USUAL_EVALUATIONS - 1) / trials.size();
            }
        }
        return mean;
    }

    static Setting named(String name) {
        return Setting.option("estimator", name).under("name");
    }
}
