package org.otolith.core.estimator.production;

import java.util.List;
import java.util.Optional;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.production.model.ProductionData;
import org.otolith.core.estimator.production.model.ProductionSettings;
import org.otolith.core.stock.StockData;

/** A production model, fitted by one of the four methods. A fit is cheap, so it always starts from the data. */
record ProductionEstimator(ProductionSettings settings) implements Estimator {

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        return new ProductionData(data, settings).unmetRequirement();
    }

    @Override
    public Fit fit(StockData stock, FitRequest request) {
        ProductionData data = new ProductionData(stock, settings);
        Searches searches = new Searches(data, settings, request);
        List<Solution> solutions = searches.run();
        Solution best = Solution.best(solutions).orElse(null);
        if (best == null) {
            return Fit.failed(FitStatus.NO_START);
        }
        ProductionReport report = new ProductionReport(data, settings, searches.bounds(), best);
        Fit fit = new Fit(
                report.status(),
                best.value(),
                best.minimum().gradient(),
                solutions.stream()
                        .mapToInt(solution -> solution.minimum().evaluations())
                        .sum(),
                report.estimates(),
                null,
                null);
        return request.detail() == FitRequest.Detail.ESTIMATES
                ? fit
                : fit.with(report.details(request.detail() == FitRequest.Detail.STANDARD_ERRORS));
    }

    @Override
    public double cost(StockData data) {
        double years = data.years().size();
        double values = years * Math.max(1, data.surveys().size());
        double fromOneDepletion = switch (settings.method()) {
            case OBSERVATION -> 50 * values;
            case TOTAL -> 15 * values + years * years * years / 100;
            case KALMAN -> 35 * values;
            case NISS -> 350 * values;
        };
        return fromOneDepletion * (settings.initialDepletion().isPoint() ? 1 : 2);
    }
}
