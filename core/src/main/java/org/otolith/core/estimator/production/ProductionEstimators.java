package org.otolith.core.estimator.production;

import java.util.List;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.production.model.Method;
import org.otolith.core.estimator.production.model.ProductionSettings;

/** The production models. */
public final class ProductionEstimators {

    public static final List<EstimatorEntry> ENTRIES = List.of(
            entry("production-observation", "Production model with error in the indices alone", Method.OBSERVATION),
            entry("production-total", "Production model with each year's process error as a parameter", Method.TOTAL),
            entry("production-niss", "State-space production model, integrated numerically", Method.NISS),
            entry("production-kalman", "State-space production model, by the extended Kalman filter", Method.KALMAN));

    private ProductionEstimators() {}

    private static EstimatorEntry entry(String name, String description, Method method) {
        return new EstimatorEntry(
                name,
                description,
                ProductionSettings.keys(method),
                setting -> new ProductionEstimator(ProductionSettings.read(method, setting)));
    }
}
