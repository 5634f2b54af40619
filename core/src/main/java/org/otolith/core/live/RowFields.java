package org.otolith.core.live;

import java.util.List;
import java.util.Map;

/**
 * One observation as it was written, not yet checked.
 *
 * @param place where it stood, for messages
 * @param fields the text of each column or key; empty for a null
 */
public record RowFields(String place, Map<String, String> fields) {

    /** The most in one request or message, which keeps a change within one Kafka message. */
    public static final int MOST_ROWS = 20_000;

    static final List<String> KEYS = List.of("series", "year", "age", "value", "revision", "stock");

    /** The field without the space round it; empty if it is absent. */
    public String text(String key) {
        return fields.getOrDefault(key, "").strip();
    }
}
