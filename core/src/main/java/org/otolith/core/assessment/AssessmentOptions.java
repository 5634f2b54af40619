package org.otolith.core.assessment;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.stock.Span;

/** Choices given with the command. They come before those of {@code stock.yaml}; null or empty leaves a choice to it. */
public record AssessmentOptions(
        List<String> estimators,
        @Nullable Integer peels,
        @Nullable Span fbarAges,
        @Nullable Integer bootstrap,
        @Nullable Integer jitters,
        List<Double> catches) {

    public static final AssessmentOptions NONE = new AssessmentOptions(List.of(), null, null, null, null, List.of());
}
