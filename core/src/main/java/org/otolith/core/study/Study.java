package org.otolith.core.study;

import java.util.List;
import org.otolith.core.population.Quantity;

/**
 * A study that has been read and checked.
 *
 * @param estimators the label of every estimator, in the order of the file
 * @param scenarios each distinct scenario once, in the order that the experiments first reach it
 * @param headline the one or two quantities that the terminal shows, and the report opens with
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
        List<Quantity> headline) {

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

    public long totalFits() {
        long fitted = scenarios.stream()
                .mapToLong(scenario -> scenario.methods().size())
                .sum();
        return fitted * size.replicates() * (size.peels() + 1);
    }
}
