package org.otolith.core.mse.design;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.study.Overrides;

/**
 * Choices given with the command; null or empty leaves the usual one.
 *
 * @param estimator the label of the one that is refitted each year
 * @param rules those of the usual rules that are wanted
 */
public record LoopOptions(
        @Nullable String estimator, @Nullable Integer years, List<String> rules, Overrides size) {}
