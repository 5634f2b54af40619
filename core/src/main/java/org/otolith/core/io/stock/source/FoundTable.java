package org.otolith.core.io.stock.source;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;

/**
 * One table of values found in a file, and what it seems to be.
 *
 * @param notes what the user should hear if these values are used
 */
public record FoundTable(Origin origin, RawTable grid, Meaning meaning, Sampling sampling, List<String> notes) {

    /** How sure the sign of a role is, the surest first. */
    public enum Sign {
        SETTINGS,
        INDEX_FILE,
        WHOLE_NAME,
        PART_OF_NAME,
        TITLE,
        CONTENT
    }

    /**
     * What values are taken for, and why.
     *
     * @param name of the fleet or survey; empty if there is none
     */
    public record Meaning(Role role, String name, Sign sign, String reason) {

        public static final Meaning UNKNOWN =
                new Meaning(Role.UNKNOWN, "", Sign.CONTENT, "neither its name nor its title says what it is");

        public Meaning named(String other) {
            return new Meaning(role, other, sign, reason);
        }

        public Meaning as(Role other) {
            return new Meaning(other, name, sign, reason);
        }
    }

    /**
     * What a file states of how a series was collected.
     *
     * @param timing NaN if it is not stated
     * @param ages those that a total covers
     */
    public record Sampling(
            double timing,
            Survey.@Nullable Measure measure,
            @Nullable Span ages,
            Precision precision) {

        public static final Sampling UNSTATED = new Sampling(Double.NaN, null, null, Precision.UNSTATED);
    }

    public Role role() {
        return meaning.role();
    }

    public String name() {
        return meaning.name();
    }

    public FoundTable with(RawTable other) {
        return new FoundTable(origin, other, meaning, sampling, notes);
    }

    public FoundTable noting(String note) {
        return new FoundTable(
                origin,
                grid,
                meaning,
                sampling,
                Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    public FoundTable meaning(Meaning other) {
        return new FoundTable(origin, grid, other, sampling, notes);
    }
}
