package org.otolith.core.estimator.external;

import org.otolith.core.estimator.FitStatus;

/** A command that gave no usable estimates. The message follows the estimator's name. */
final class CommandFailure extends Exception {

    private static final long serialVersionUID = 1;

    private final FitStatus status;

    CommandFailure(FitStatus status, String message) {
        super(message);
        this.status = status;
    }

    FitStatus status() {
        return status;
    }
}
