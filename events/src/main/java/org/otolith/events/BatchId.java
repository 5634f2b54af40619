package org.otolith.events;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names a batch of work. The same run always has the same batches, so a repeat is recognised by its id. */
public record BatchId(String run, int number) {

    private static final Pattern KEY = Pattern.compile("([\\w-]+)/(\\d{1,6})");

    /** The key of every message about this batch. */
    public String key() {
        return run + "/" + number;
    }

    public static BatchId ofKey(String key) {
        Matcher parts = KEY.matcher(key);
        if (!parts.matches()) {
            throw new IllegalArgumentException("This is not the key of a batch");
        }
        return new BatchId(parts.group(1), Integer.parseInt(parts.group(2)));
    }
}
