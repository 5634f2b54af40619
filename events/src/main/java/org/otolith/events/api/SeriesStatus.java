package org.otolith.events.api;

import org.jspecify.annotations.Nullable;

/** A series that rows may name, with the years now in use. The ages are null if it has one value a year. */
public record SeriesStatus(
        String name,
        String kind,
        @Nullable Integer firstAge,
        @Nullable Integer lastAge,
        @Nullable Integer firstYear,
        @Nullable Integer lastYear) {}
