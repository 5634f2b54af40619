package org.otolith.core.estimator.production;

import java.util.List;
import org.otolith.core.estimator.EstimatorEntry;

/** The production models. */
public final class ProductionEstimators {

    public static final List<EstimatorEntry> ENTRIES = List.of();

    private ProductionEstimators() {}
}
