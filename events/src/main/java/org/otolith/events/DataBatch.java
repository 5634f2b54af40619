package org.otolith.events;

import java.util.List;
import org.otolith.core.simulation.Replicate;

/** Simulated replicates to fit. The truth rides along to the aggregator, and is never handed to an estimator. */
public record DataBatch(Assignment assignment, List<Replicate> replicates) {}
