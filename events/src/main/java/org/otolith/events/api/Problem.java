package org.otolith.events.api;

import java.util.Optional;
import org.otolith.core.settings.InputException;
import org.otolith.events.UnavailableException;
import org.otolith.events.UnknownRunException;

/** Why a request was not carried out, in the form of RFC 9457. */
public record Problem(int status, String title, String detail) {

    public static final String MEDIA_TYPE = "application/problem+json";

    /** The title that tells a wrong address from a run or stock that does not exist. */
    public static final String NO_SUCH_ROUTE = "No such route";

    /** The problem that one of the product's own exceptions stands for; empty for any other. */
    public static Optional<Problem> of(Throwable e) {
        String detail = String.valueOf(e.getMessage());
        if (e instanceof ProblemException stated) {
            return Optional.of(stated.problem());
        }
        if (e instanceof UnknownRunException) {
            return Optional.of(new Problem(404, "No such run", detail));
        }
        if (e instanceof InputException) {
            return Optional.of(new Problem(400, "Refused", detail));
        }
        return e instanceof UnavailableException
                ? Optional.of(new Problem(503, "Not available", detail))
                : Optional.empty();
    }
}
