package org.otolith.events.http;

/** What a caller may do. Whoever may write may also read, since a run that is started must be followed. */
enum Right {
    NONE,
    READ,
    WRITE;

    boolean covers(Right needed) {
        return compareTo(needed) >= 0;
    }
}
