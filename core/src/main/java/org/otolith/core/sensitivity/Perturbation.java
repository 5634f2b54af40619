package org.otolith.core.sensitivity;

import org.otolith.core.advice.HarvestRule;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.Variation;
import org.otolith.core.stock.StockData;

/** One change to an assessment, and the data, the estimator and the harvest rule that result. */
record Perturbation(Variation variation, StockData data, HarvestRule rule, FitRequest request) {}
