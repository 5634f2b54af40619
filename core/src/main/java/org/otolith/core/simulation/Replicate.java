package org.otolith.core.simulation;

import java.util.Map;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.StockData;

/**
 * One simulated stock. Estimators receive the data alone; the truth is only ever compared with their results.
 *
 * @param redraws how many draws were no population at all, and were made again, before this one
 */
public record Replicate(int number, StockData data, Map<Quantity, Series> truth, int redraws) {}
