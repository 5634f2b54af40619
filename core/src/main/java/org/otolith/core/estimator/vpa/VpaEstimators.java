package org.otolith.core.estimator.vpa;

import java.util.List;
import org.otolith.core.estimator.EstimatorEntry;

/** The virtual population analyses. */
public final class VpaEstimators {

    public static final List<EstimatorEntry> ENTRIES = List.of(new EstimatorEntry(
            "forward-vpa",
            "Virtual population analysis by forward calculation; takes the kill as exact",
            ForwardVpa::read));

    private VpaEstimators() {}
}
