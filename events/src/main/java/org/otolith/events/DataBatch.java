package org.otolith.events;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.simulation.Replicate;

/**
 * Simulated replicates to fit. The truth rides along to the aggregator, and is never handed to an estimator.
 *
 * @param loop in place of the replicates, the plan of a closed loop, whose data depend on its fits and so arise where those are made
 */
public record DataBatch(
        Assignment assignment,
        List<Replicate> replicates,
        @Nullable Plan loop) {

    public DataBatch(Assignment assignment, List<Replicate> replicates) {
        this(assignment, replicates, null);
    }

    public static DataBatch ofLoop(Plan plan) {
        return new DataBatch(plan.assignment(), List.of(), plan);
    }
}
