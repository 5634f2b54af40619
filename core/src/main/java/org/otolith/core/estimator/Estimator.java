package org.otolith.core.estimator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.StockData;

/** An assessment method. Implementations are immutable, and give the same result for the same data on any machine. */
public interface Estimator {

    /** What keeps this method from being fitted to the data, as a phrase that follows "needs"; empty if nothing does. */
    Optional<String> unmetRequirement(StockData data);

    /** Fits data with no {@link #unmetRequirement}. */
    Fit fit(StockData data, FitRequest request);

    default Fit fit(StockData data) {
        return fit(data, FitRequest.PLAIN);
    }

    /** The method for many refits near a fit that it made: itself, or if it samples a posterior then a search for the mode. */
    default Estimator withoutSampling(StockData data, Fit fit) {
        return this;
    }

    /** The residuals of a converged fit that it made to these data, if it has random states. */
    default Residuals residuals(StockData data, Fit fit, RandomStreams random) {
        return Residuals.NONE;
    }

    /** The changes to its own settings that a sensitivity analysis tries. */
    default List<Variation> variations(StockData data) {
        return List.of();
    }

    /**
     * Those of its keys that would have no effect on these data, or beside its other settings, each with the reason as a clause. A
     * key within another is joined to it by a dot.
     */
    default Map<String, String> idleKeys(StockData data) {
        return Map.of();
    }

    /** A rough count of the microseconds that one fit takes, by which work is shared out in batches. */
    double cost(StockData data);
}
