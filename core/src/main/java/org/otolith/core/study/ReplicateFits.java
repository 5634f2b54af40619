package org.otolith.core.study;

import java.util.List;
import java.util.Map;
import org.otolith.core.estimator.Fit;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;

/**
 * Every fit to one replicate, beside its truth.
 *
 * @param fits for each estimator of the scenario, the fit to all the data and then one for each peel
 */
public record ReplicateFits(int replicate, Map<Quantity, Series> truth, List<List<Fit>> fits) {}
