package org.otolith.core.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** How ICES shows numbers. A value that is absent is a dash. */
public final class Rounding {

    private Rounding() {}

    /** Two significant figures, or three if the first is 1, with trailing zeros: for F and ratios. */
    public static String figure(double value) {
        if (!Double.isFinite(value) || value == 0) {
            return value == 0 ? "0" : "-";
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        int digits = exact.unscaledValue().abs().toString().startsWith("1") ? 3 : 2;
        BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_UP));
        return rounded.setScale(rounded.scale() + digits - rounded.precision()).toPlainString();
    }

    /** A change in percent, with its sign. */
    public static String percent(double value) {
        return Double.isFinite(value) ? (value > 0 ? "+" : "") + figure(value) + "%" : "-";
    }

    /** A weight or a number of fish: whole, unless its unit is so large that it is under 100. */
    public static String amount(double value) {
        return Double.isFinite(value) && Math.abs(value) >= 100
                ? String.format(Locale.ROOT, "%,.0f", value)
                : figure(value);
    }
}
