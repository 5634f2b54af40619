package org.otolith.core.summary;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.population.Quantity;

/**
 * How one estimator did in one scenario.
 *
 * @param replicates how many replicates have been fitted, failures included
 * @param problems for the fit to all the data and then each peel, the number of fits by each status but converged
 */
public record MethodSummary(
        int scenario,
        String label,
        int replicates,
        List<Map<FitStatus, Integer>> problems,
        List<QuantitySummary> quantities) {

    public int failed(int peel) {
        return problems.get(peel).entrySet().stream()
                .filter(entry -> entry.getKey().failed())
                .mapToInt(Map.Entry::getValue)
                .sum();
    }

    public Optional<QuantitySummary> of(Quantity quantity) {
        return quantities.stream()
                .filter(summary -> summary.quantity() == quantity)
                .findFirst();
    }
}
