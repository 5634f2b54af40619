package org.otolith.core.stock;

import org.jspecify.annotations.Nullable;

/**
 * The ages over which fishing is reported.
 *
 * @param fbarAges the ages over which F is averaged, or null if no mean F is wanted
 */
public record Reporting(Span exploitationAges, @Nullable Span fbarAges) {}
