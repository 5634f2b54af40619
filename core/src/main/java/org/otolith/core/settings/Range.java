package org.otolith.core.settings;

import java.math.BigDecimal;

/** The values a numeric setting may take, and the words that tell the user so. */
public record Range(double least, double most, String description) {

    public static final Range PROPORTION = new Range(0, 1, "from 0 to 1");
    public static final Range POSITIVE = new Range(1e-15, 1e15, "above 0 (from 1e-15 to 1e15)");
    public static final Range NOT_NEGATIVE = new Range(0, 1e15, "0 or more (at most 1e15)");
    public static final Range MORTALITY = new Range(0, 10, "a yearly rate from 0 to 10");
    public static final Range CV = new Range(0, 3, "from 0 to 3; write 25% as 0.25");

    public static Range of(double least, double most) {
        return new Range(least, most, "from " + plain(least) + " to " + plain(most));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    boolean contains(double value) {
        return value >= least && value <= most;
    }
}
