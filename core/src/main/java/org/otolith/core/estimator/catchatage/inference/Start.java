package org.otolith.core.estimator.catchatage.inference;

import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.estimator.catchatage.model.StartingPopulation;
import org.otolith.core.stock.StockData;

/** Where a search starts. That is always found from the data, or from an earlier fit to similar data. */
public interface Start {

    /** The rough stock from which the parts take their scale and their starting values. */
    StartingPopulation population(StockData data, @Nullable Fit earlier);

    double[] parameters(CatchAtAgeObjective objective, @Nullable Fit earlier);
}
