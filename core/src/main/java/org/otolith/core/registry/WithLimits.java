package org.otolith.core.registry;

import java.util.Optional;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.stock.StockData;

/** An estimator that finds its standard errors whenever it starts from the data alone, as it does in an assessment. */
record WithLimits(Estimator estimator) implements Estimator {

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        return estimator.unmetRequirement(data);
    }

    @Override
    public Fit fit(StockData data, FitRequest request) {
        return estimator.fit(data, request.start() == null ? request.with(FitRequest.Detail.STANDARD_ERRORS) : request);
    }

    @Override
    public Estimator withoutSampling(StockData data, Fit fit) {
        return estimator.withoutSampling(data, fit);
    }

    @Override
    public double cost(StockData data) {
        return estimator.cost(data);
    }
}
