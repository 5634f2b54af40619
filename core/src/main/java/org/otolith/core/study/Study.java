package org.otolith.core.study;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otolith.core.population.Quantity;

/**
 * A study that has been read and checked.
 *
 * @param estimators the label of every estimator, in the order of the file
 * @param scenarios each distinct scenario once, in the order that the experiments first reach it
 * @param headline the one or two quantities that the terminal shows, and the report opens with
 * @param limits whether fits find their 95% limits, so that their coverage is measured
 * @param ranked null unless the estimators are to be ranked
 * @param years those with advice in a closed loop, whose methods are harvest rules and not estimators; 0 in any other study
 */
public record Study(
        String name,
        String title,
        String notes,
        Size size,
        List<String> factors,
        List<String> estimators,
        List<Experiment> experiments,
        List<Scenario> scenarios,
        List<Quantity> headline,
        boolean limits,
        @Nullable Ranked ranked,
        int years) {

    /** A wish for a ranking, with the label of the estimator whose fit the operating model is, if it is one. */
    public record Ranked(@Nullable String builtWith) {}

    /** How many replicates and peels are run, and from which seed. */
    public record Size(int replicates, int peels, long seed) {}

    /** A group of scenarios, by their positions in the study, and the estimators that it compares in them. */
    public record Experiment(String name, List<Integer> scenarios, List<String> estimators) {}

    /** The quantities that have a truth in any scenario. */
    public List<Quantity> quantities() {
        return scenarios.stream()
                .flatMap(scenario -> scenario.quantities().stream())
                .distinct()
                .sorted()
                .toList();
    }

    public boolean isClosedLoop() {
        return years > 0;
    }

    /** The fits of one method to one replicate. In a closed loop each year's decision counts as one, whether it fits anything or not. */
    public int fitsEach() {
        return isClosedLoop() ? years : size.peels() + 1;
    }

    public long totalFits() {
        long fitted = scenarios.stream()
                .mapToLong(scenario -> scenario.methods().size())
                .sum();
        return fitted * size.replicates() * fitsEach();
    }

    /** A scenario's levels, as a name for it in a sentence. */
    public String scenarioName(int position) {
        String levels = scenarios.get(position).levels().stream()
                .filter(level -> !level.isEmpty())
                .collect(Collectors.joining("/"));
        return levels.isEmpty() ? "the one scenario" : levels;
    }
}
