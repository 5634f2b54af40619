package org.otolith.events.api;

import org.jspecify.annotations.Nullable;
import org.otolith.core.live.LiveAssessment;

/**
 * A live stock as it now stands.
 *
 * @param version of its newest data
 * @param state of that version: {@code current}, {@code assessing} or {@code failed}
 * @param outOfDate whether {@code assessment} is of older data
 * @param assessment the last good one
 * @param failure the last assessment, if that failed
 */
public record StockStatus(
        String name,
        int version,
        String updatedAt,
        String state,
        boolean outOfDate,
        @Nullable LiveAssessment assessment,
        @Nullable LiveAssessment failure) {

    public static final String CURRENT = "current";
    public static final String ASSESSING = "assessing";
    public static final String FAILED = "failed";
}
