package org.otolith.core.io.stock.source;

/** What a file was taken for and by which sign, or that it was ignored and why. */
public record FileUse(String file, String takenFor, String reason) {

    /** What a file is taken for if it is not used. */
    public static final String IGNORED = "ignored";

    /** What a note on the files starts with if an analyst must not miss it. */
    public static final String WARNING = "Warning: ";
}
