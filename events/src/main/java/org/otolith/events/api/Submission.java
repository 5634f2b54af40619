package org.otolith.events.api;

import org.jspecify.annotations.Nullable;

/**
 * The answer to a submitted study.
 *
 * @param resumed whether the run is an unfinished one which now goes on
 * @param insteadOf the unfinished run that would have been resumed, had another release not started it
 */
public record Submission(
        String id, boolean resumed, @Nullable String insteadOf) {}
