package org.otolith.events.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.live.LiveAssessment;
import org.otolith.core.live.RowChange;

/**
 * One version of a live stock's data.
 *
 * @param source {@code registration}, {@code rest} or {@code kafka}
 * @param changed the number of values that its rows changed
 * @param state {@code assessed}, {@code failed}, {@code assessing}, or {@code skipped} if a newer one was assessed in its place
 * @param rows each value that changed; null in a list of versions
 */
public record VersionStatus(
        int version,
        String acceptedAt,
        String source,
        int changed,
        String state,
        @Nullable LiveAssessment assessment,
        @Nullable List<RowChange> rows) {

    public static final String ASSESSED = "assessed";
    public static final String SKIPPED = "skipped";
}
