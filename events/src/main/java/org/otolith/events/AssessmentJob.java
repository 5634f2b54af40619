package org.otolith.events;

import org.otolith.core.live.StockSnapshot;

/** One version of a live stock, to be assessed. Its result goes under the stock's {@code id}. */
public record AssessmentJob(String id, int version, StockSnapshot stock) {}
