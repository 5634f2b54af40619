package org.otolith.core.estimator.catchatage;

import java.util.List;
import org.otolith.core.estimator.EstimatorEntry;

/** The named presets of the catch-at-age model. */
public final class CatchAtAgePresets {

    public static final List<EstimatorEntry> ENTRIES = List.of(
            new EstimatorEntry(
                    "kaa-constant",
                    "Statistical kill-at-age, with one selectivity for all years",
                    CatchAtAge::constant),
            new EstimatorEntry(
                    "kaa-blocks",
                    "Statistical kill-at-age, with a selectivity for each block of years",
                    CatchAtAge::blocks),
            new EstimatorEntry(
                    "kaa-nonadditive",
                    "Statistical kill-at-age, with selectivity that changes with fishing mortality",
                    CatchAtAge::nonadditive));

    private CatchAtAgePresets() {}
}
