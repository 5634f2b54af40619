package org.otolith.core.mse.performance;

import org.otolith.core.settings.Form;
import org.otolith.core.stock.Span;

/** A part of the years with advice. */
public enum Period {
    SHORT,
    MEDIUM,
    LONG;

    private static final int USUAL_YEARS = 5;

    /** Its years, counted from 0: five, five and the rest; or thirds of a shorter run, with the remainder in the last. */
    public Span of(int years) {
        int length = Math.min(USUAL_YEARS, years / 3);
        return switch (this) {
            case SHORT -> new Span(0, length - 1);
            case MEDIUM -> new Span(length, 2 * length - 1);
            case LONG -> new Span(2 * length, years - 1);
        };
    }

    public String id() {
        return Form.id(this);
    }
}
