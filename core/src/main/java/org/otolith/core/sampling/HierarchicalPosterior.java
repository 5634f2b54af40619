package org.otolith.core.sampling;

import java.util.List;
import org.otolith.core.optimise.Objective;
import org.otolith.core.stock.Span;

/**
 * A posterior whose last parameters are the logs of standard deviations, each of which divides a group of squared residuals.
 *
 * @param objective twice the negative log density; its curvature is used for the other parameters alone
 * @param priorSpreads for each of those last parameters, the standard deviation of its prior
 * @param ridges runs of parameters, as spans of their positions, whose mean the data may leave free along a bent ridge
 */
public record HierarchicalPosterior(Objective objective, int size, List<Double> priorSpreads, List<Span> ridges) {

    /** The number of parameters that are no standard deviation. */
    int effects() {
        return size - priorSpreads.size();
    }
}
