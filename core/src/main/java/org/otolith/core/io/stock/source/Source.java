package org.otolith.core.io.stock.source;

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
public record Source(
        Origin origin,
        List<FoundTable> parts,
        FoundTable.Meaning meaning,
        List<Row> listed,
        @Nullable Span fbarAges,
        @Nullable InputException fault) {

    public static Source of(Origin origin, List<FoundTable> parts) {
        return new Source(origin, parts, FoundTable.Meaning.UNKNOWN, List.of(), null, null);
    }

    public static Source passedOver(Origin origin, String reason) {
        return new Source(
                origin,
                List.of(),
                new FoundTable.Meaning(Role.UNUSED, "", FoundTable.Sign.CONTENT, reason),
                List.of(),
                null,
                null);
    }

    public static Source faulty(Origin origin, String title, InputException fault) {
        return new Source(origin, List.of(), Names.meaning(origin, title), List.of(), null, fault);
    }

    /** Data that are known for what they are, and are not read whatever the file's name says. */
    public static Source foreign(Origin origin, InputException refusal) {
        return new Source(origin, List.of(), FoundTable.Meaning.UNKNOWN, List.of(), null, refusal);
    }

    public boolean isIndex() {
        return !listed.isEmpty();
    }

    /** The same, with a note that is shown if any of its values are used. */
    public Source noting(String note) {
        List<FoundTable> noted = parts.stream().map(part -> part.noting(note)).toList();
        return new Source(origin, noted, meaning, listed, fbarAges, fault);
    }

    /** The same values with each meaning changed. */
    public Source reread(UnaryOperator<FoundTable.Meaning> change) {
        List<FoundTable> changed = parts.stream()
                .map(part -> part.meaning(change.apply(part.meaning())))
                .toList();
        return new Source(origin, changed, change.apply(meaning), listed, fbarAges, fault);
    }
}
