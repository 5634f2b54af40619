package org.otolith.core.screen;

import org.otolith.core.stock.Span;

/**
 * Something implausible in one series.
 *
 * @param ages columns of the series' table
 * @param power the power of ten by which the values seem too large; 0 if this is no slip of that kind
 * @param message the place, the values, the likely cause and what to do
 */
public record Finding(Place place, Span years, Span ages, int power, String message) {

    public boolean isSlip() {
        return power != 0;
    }

    /** The message, and how to silence it. */
    public String warning() {
        return message + " " + place.invitation();
    }
}
