package org.otolith.core.settings;

/** Input that is refused. The message names the place and the cause, and is fit to show to the user as it is. */
public final class InputException extends RuntimeException {

    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    /** Line 0 stands for the source as a whole. */
    public InputException(String source, int line, String problem) {
        super(source + (line > 0 ? ":" + line : "") + ": " + problem);
    }
}
