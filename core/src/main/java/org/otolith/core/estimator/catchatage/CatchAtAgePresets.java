package org.otolith.core.estimator.catchatage;

import java.util.List;
import org.otolith.core.estimator.EstimatorEntry;

/** The named presets of the catch-at-age model. */
public final class CatchAtAgePresets {

    public static final List<EstimatorEntry> ENTRIES = List.of(
            new EstimatorEntry(
                    "scaa", "Statistical catch-at-age, with drifting selectivity and estimated variances", Scaa::new),
            new EstimatorEntry(
                    "kaa-constant", "Statistical kill-at-age, with one selectivity for all years", KillAtAge::constant),
            new EstimatorEntry(
                    "kaa-blocks",
                    "Statistical kill-at-age, with a selectivity for each block of years",
                    KillAtAge::blocks),
            new EstimatorEntry(
                    "kaa-nonadditive",
                    "Statistical kill-at-age, with selectivity that changes with fishing mortality",
                    KillAtAge::nonadditive),
            new EstimatorEntry(
                    "synthesis",
                    "Stock synthesis: double-logistic selectivity, age samples, F solved from the catch",
                    Synthesis::new));

    private CatchAtAgePresets() {}
}
