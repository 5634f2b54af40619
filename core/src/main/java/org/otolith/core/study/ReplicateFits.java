package org.otolith.core.study;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

    /** Fits each estimator and its peels, and keeps the estimates that have a truth to be compared with. */
    public static ReplicateFits of(Replicate replicate, List<Estimator> estimators, int peels) {
        List<List<Fit>> fits = new ArrayList<>();
        for (Estimator estimator : estimators) {
            List<Fit> peeled = Retrospective.fit(estimator, replicate.data(), peels);
            fits.add(IntStream.rangeClosed(0, peels)
                    .mapToObj(peel -> comparable(peeled.get(peel), replicate.truth(), peel))
                    .toList());
        }
        return new ReplicateFits(replicate.number(), replicate.truth(), replicate.redraws(), fits);
    }

    private static Fit comparable(Fit fit, Map<Quantity, Series> truth, int peel) {
        Map<Quantity, Series> kept = new EnumMap<>(Quantity.class);
        truth.forEach((quantity, actual) -> {
            Series estimate = fit.estimates().get(quantity);
            if (estimate != null) {
                kept.put(quantity, estimate.upTo(actual.years().last() - peel));
            }
        });
        return fit.reducedTo(kept);
    }
}
