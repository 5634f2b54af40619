package org.otolith.core.settings;

import static org.otolith.core.settings.Form.mapping;

import org.otolith.core.stock.Span;

/** Reads a run of years or ages, written {@code {first: 1, last: 5}}. */
public final class Spans {

    public static final Key<Integer> FIRST = Key.of("first", Form.YEAR_OR_AGE, "The first year or age.");
    public static final Key<Integer> LAST =
            Key.of("last", Form.YEAR_OR_AGE, "The last year or age, which is included.");
    public static final Span EVERY = new Span(0, 9999);
    public static final Form<Setting> ENDS = mapping(FIRST, LAST);
    public static final Form<Span> ANY = ENDS.map(ends -> within(ends, EVERY));

    private Spans() {}

    public static Span within(Setting ends, Span limits) {
        int first = FIRST.at(ends).integer(limits.first(), limits.last());
        return new Span(first, LAST.at(ends).integer(first, limits.last()));
    }

    /** A run of at least two values. */
    public static Span ofAtMost(Setting ends, int size) {
        int first = FIRST.in(ends);
        return new Span(first, LAST.at(ends).integer(first + 1, first + size - 1));
    }
}
