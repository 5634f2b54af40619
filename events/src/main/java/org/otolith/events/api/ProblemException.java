package org.otolith.events.api;

/** Ends a request with a problem of the thrower's choosing. The detail is fit to show to the user as it is. */
public class ProblemException extends RuntimeException {

    private static final long serialVersionUID = 1;

    private final int status;
    private final String title;

    public ProblemException(int status, String title, String detail) {
        super(detail);
        this.status = status;
        this.title = title;
    }

    public Problem problem() {
        return new Problem(status, title, String.valueOf(getMessage()));
    }
}
