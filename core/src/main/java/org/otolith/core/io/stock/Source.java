package org.otolith.core.io.stock;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Span;

/**
 * One file, or one sheet of a workbook, as far as it could be read.
 *
 * @param meaning what its name or title says; or, if it has no parts, why it is passed over
 * @param listed the names in it, if it is a Lowestoft index file
 * @param fbarAges the ages over which it says that F is averaged
 * @param fault why it could not be read, which matters only if it is needed
 */
record Source(
        Origin origin,
        List<Part> parts,
        Part.Meaning meaning,
        List<Row> listed,
        @Nullable Span fbarAges,
        @Nullable InputException fault) {

    static Source of(Origin origin, List<Part> parts) {
        return new Source(origin, parts, Part.Meaning.UNKNOWN, List.of(), null, null);
    }

    static Source passedOver(Origin origin, String reason) {
        return new Source(
                origin, List.of(), new Part.Meaning(Role.UNUSED, "", Part.Sign.CONTENT, reason), List.of(), null, null);
    }

    static Source faulty(Origin origin, String title, InputException fault) {
        return new Source(origin, List.of(), Names.meaning(origin, title), List.of(), null, fault);
    }

    boolean isIndex() {
        return !listed.isEmpty();
    }

    /** The same, with a note that is shown if any of its values are used. */
    Source noting(String note) {
        List<Part> noted = parts.stream().map(part -> part.noting(note)).toList();
        return new Source(origin, noted, meaning, listed, fbarAges, fault);
    }

    /** The same values with each meaning changed. */
    Source reread(UnaryOperator<Part.Meaning> change) {
        List<Part> changed = parts.stream()
                .map(part -> part.meaning(change.apply(part.meaning())))
                .toList();
        return new Source(origin, changed, change.apply(meaning), listed, fbarAges, fault);
    }
}
