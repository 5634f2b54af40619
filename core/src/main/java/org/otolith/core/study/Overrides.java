package org.otolith.core.study;

import org.jspecify.annotations.Nullable;

/** Values given with the command that replace those in the study file; null leaves the file's. */
public record Overrides(
        @Nullable Integer replicates, @Nullable Long seed) {

    public static final Overrides NONE = new Overrides(null, null);
}
