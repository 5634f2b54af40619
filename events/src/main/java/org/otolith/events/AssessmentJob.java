package org.otolith.events;

import org.otolith.core.live.StockSnapshot;

/** One version of a live stock, to be assessed. */
public record AssessmentJob(int version, StockSnapshot stock) {}
