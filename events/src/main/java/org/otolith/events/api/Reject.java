package org.otolith.events.api;

/**
 * An observation from Kafka that was refused. As JSON it is a public format.
 *
 * @param row its place in the message, from 1; or 0 if the whole message was refused
 * @param stock as the message named it; empty if it did not
 * @param reason one of a few ids
 * @param text the start of what was refused
 */
public record Reject(
        int format,
        String rejectedAt,
        int partition,
        long offset,
        int row,
        String stock,
        String reason,
        String detail,
        String text) {

    public static final int FORMAT = 1;

    /** The same for a message that is delivered twice. */
    public String key() {
        return partition + "/" + offset + "/" + row;
    }
}
