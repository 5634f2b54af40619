package org.otolith.core.io.stock.source;

import java.util.List;

/**
 * What a file was taken for and by which sign, or that it was ignored and why.
 *
 * @param sha256 of the whole file; empty if it was ignored, or is a live stock's, whose inputs are its version's data
 */
public record FileUse(String file, String takenFor, String reason, String sha256) {

    /** What a file is taken for if it is not used. */
    public static final String IGNORED = "ignored";

    /** What a note on the files starts with if an analyst must not miss it. */
    public static final String WARNING = "Warning: ";

    public FileUse(String file, String takenFor, String reason) {
        this(file, takenFor, reason, "");
    }

    /** The notes that are warnings, without the mark. */
    public static List<String> warningsAmong(List<String> notes) {
        return notes.stream()
                .filter(note -> note.startsWith(WARNING))
                .map(note -> note.substring(WARNING.length()))
                .toList();
    }
}
