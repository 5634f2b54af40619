package org.otolith.core.crosstest;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.study.Overrides;

/**
 * Choices for a cross-test.
 *
 * @param builder the estimator whose fit becomes the operating model; null for the one that counts in the stock's assessment
 * @param added estimators to test whatever they cost, such as external ones
 * @param size replicates and a seed, in place of the usual ones
 */
public record CrosstestOptions(@Nullable String builder, List<String> added, Overrides size) {

    public static final CrosstestOptions NONE = new CrosstestOptions(null, List.of(), Overrides.NONE);
}
