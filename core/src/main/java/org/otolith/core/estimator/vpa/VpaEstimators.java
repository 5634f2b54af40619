package org.otolith.core.estimator.vpa;

import java.util.List;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.vpa.backward.Adapt;
import org.otolith.core.estimator.vpa.backward.StepwiseVpa;
import org.otolith.core.estimator.vpa.backward.UntunedVpa;

/** The virtual population analyses. */
public final class VpaEstimators {

    public static final List<EstimatorEntry> ENTRIES = List.of(
            new EstimatorEntry(
                    "forward-vpa",
                    "Virtual population analysis by forward calculation; takes the kill as exact",
                    ForwardVpa.KEYS,
                    ForwardVpa::new),
            new EstimatorEntry(
                    "vpa",
                    "Backward VPA from the catch alone; the last year's F is assumed",
                    UntunedVpa.KEYS,
                    UntunedVpa::new),
            new EstimatorEntry(
                    "adapt", "Backward VPA tuned to all the indices at once by least squares", Adapt.KEYS, Adapt::new),
            new EstimatorEntry(
                    "stepwise-vpa",
                    "Backward VPA tuned age by age, by regressing each index on abundance",
                    StepwiseVpa.KEYS,
                    StepwiseVpa::new));

    private VpaEstimators() {}
}
