package org.otolith.core.advice;

import org.jspecify.annotations.Nullable;

/**
 * A level of fishing with a name, such as F0.1.
 *
 * @param perRecruit its Fbar and what a recruit gives there; null if the point does not exist
 * @param absence a sentence on why it does not exist; empty if it does
 */
public record ReferencePoint(String name, @Nullable PerRecruit perRecruit, String absence) {

    static ReferencePoint at(String name, PerRecruit perRecruit) {
        return new ReferencePoint(name, perRecruit, "");
    }

    static ReferencePoint absent(String name, String reason) {
        return new ReferencePoint(name, null, reason);
    }
}
