package org.otolith.core.summary;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.study.Study;

/** Collects one estimator's errors and failures over the replicates of one scenario. */
final class MethodErrors {

    private final Study.Size size;
    private final Map<Quantity, QuantityErrors> quantities = new EnumMap<>(Quantity.class);
    private final List<Map<FitStatus, Integer>> problems = new ArrayList<>();
    private int replicates;

    MethodErrors(Study.Size size) {
        this.size = size;
        for (int peel = 0; peel <= size.peels(); peel++) {
            problems.add(new EnumMap<>(FitStatus.class));
        }
    }

    void add(int replicate, Map<Quantity, Series> truth, List<Fit> fits) {
        replicates++;
        for (int peel = 0; peel < fits.size(); peel++) {
            if (!fits.get(peel).converged()) {
                problems.get(peel).merge(fits.get(peel).status(), 1, Integer::sum);
            }
        }
        truth.forEach((quantity, series) -> quantities
                .computeIfAbsent(quantity, key -> new QuantityErrors(quantity, series.years(), size))
                .add(replicate, series, fits));
    }

    MethodSummary summarise(int scenario, String label, MedianBootstrap bootstrap) {
        List<QuantitySummary> summaries = quantities.values().stream()
                .filter(QuantityErrors::isEstimated)
                .map(errors -> errors.summarise(bootstrap))
                .toList();
        return new MethodSummary(scenario, label, replicates, List.copyOf(problems), summaries);
    }
}
