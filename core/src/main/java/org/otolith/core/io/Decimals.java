package org.otolith.core.io;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Formats numbers for output files. The JDK's formatters are too slow for a million rows, and {@code Double.toString}
 * changed its digits in Java 19. A value that is not a finite number is written as an empty cell.
 */
public final class Decimals {

    private static final int SIGNIFICANT_DIGITS = 7;
    private static final int MOST_PLACES = 15;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> power * 10).limit(MOST_PLACES + 1).toArray();

    private Decimals() {}

    /** The value with a fixed number of decimal places, and never a negative zero. */
    public static String fixed(double value, int places) {
        double scaled = Math.abs(value) * POWERS_OF_TEN[places];
        if (!(scaled < 1e18)) {
            return scientific(value);
        }
        long units = Math.round(scaled);
        StringBuilder text = new StringBuilder(24).append(units);
        while (text.length() <= places) {
            text.insert(0, '0');
        }
        if (places > 0) {
            text.insert(text.length() - places, '.');
        }
        return (value < 0 && units != 0 ? text.insert(0, '-') : text).toString();
    }

    /** A percentage for the terminal: to one place, or a dash if it is no number. */
    public static String percent(double value) {
        return Double.isFinite(value) ? fixed(value, 1) : "-";
    }

    /** The same, with a plus sign unless it is negative or rounds to zero. */
    public static String signedPercent(double value) {
        return (value >= 0.05 && Double.isFinite(value) ? "+" : "") + percent(value);
    }

    /** The value to seven significant digits, or to the nearest whole number where that takes more. */
    public static String significant(double value) {
        double size = Math.abs(value);
        if (size == 0) {
            return "0";
        }
        if (!(size >= 1e-6 && size < 1e15)) {
            return scientific(value);
        }
        int places = 0;
        while (size * POWERS_OF_TEN[places] < POWERS_OF_TEN[SIGNIFICANT_DIGITS - 1]) {
            places++;
        }
        return fixed(value, places);
    }

    private static String scientific(double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        int exponent = (int) Math.floor(FastMath.log10(Math.abs(value)));
        // Two factors, since 10 to the exponent alone can leave the range of a double.
        double mantissa = value * FastMath.pow(10.0, -exponent / 2) * FastMath.pow(10.0, exponent / 2 - exponent);
        return fixed(mantissa, SIGNIFICANT_DIGITS - 1) + "e" + exponent;
    }
}
