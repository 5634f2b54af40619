package org.otolith.access;

/** What a caller may do. Whoever may write may also read, since a run that is started must be followed. */
enum Permission {
    NONE,
    READ,
    WRITE;

    boolean covers(Permission needed) {
        return compareTo(needed) >= 0;
    }
}
