package org.otolith.core.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.otolith.core.diagnostics.Retrospective;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.simulation.Replicate;

/**
 * Every fit to one replicate, beside its truth.
 *
 * @param redraws see {@link Replicate}
 * @param fits for each estimator of the scenario, the fit to all the data and then one for each peel
 */
public record ReplicateFits(int replicate, Map<Quantity, Series> truth, int redraws, List<List<Fit>> fits) {

    /** Keeps the estimates that have a truth to be compared with. */
    public static ReplicateFits of(Replicate replicate, List<Estimator> estimators, int peels) {
        List<List<Fit>> fits = new ArrayList<>();
        for (Estimator estimator : estimators) {
            fits.add(Retrospective.fit(estimator, replicate.data(), peels).stream()
                    .map(fit -> fit.only(replicate.truth().keySet()))
                    .toList());
        }
        return new ReplicateFits(replicate.number(), replicate.truth(), replicate.redraws(), fits);
    }
}
