package org.otolith.cli.client;

/** The service has the route, but not the run or stock that it names. The message is the service's own. */
public final class NotFoundException extends RuntimeException {

    private static final long serialVersionUID = 1;

    NotFoundException(String message) {
        super(message);
    }
}
