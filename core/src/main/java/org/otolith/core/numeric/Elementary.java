package org.otolith.core.numeric;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The exponential and the natural logarithm, by table and polynomial (the method of Tang 1989 and 1990).
 *
 * <p>{@link Math} may round differently on another processor or in a native image, and then results would depend on which
 * worker did a fit. The portable versions, in {@link StrictMath} and Commons Math, took a fifth of a study's time. These use
 * only basic arithmetic, which Java defines to the bit. The exponential is good to two units in the last place, and the
 * logarithm to that or 4e-16, whichever is larger.
 */
public final class Elementary {

    private static final int BITS = 7;
    private static final int STEPS = 1 << BITS;
    private static final int FRACTION_BITS = 52;
    private static final long FRACTION = (1L << FRACTION_BITS) - 1;
    private static final long ONE = Double.doubleToRawLongBits(1);

    /** ln 2 in two parts; the first ends in enough zero bits for its whole multiples to be exact. */
    private static final double LN2_HIGH = 0x1.62e42fee00000p-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
    /** Adding this rounds a number to a whole one, and leaves that in the low bits of the sum. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double[] POWERS_OF_TWO = table(i -> StrictMath.pow(2, (double) i / STEPS));
    private static final double[] LOGS = table(i -> StrictMath.log(1 + (double) i / STEPS));
    private static final double[] INVERSES = table(i -> 1 / (1 + (double) i / STEPS));

    private Elementary() {}

    private static double[] table(IntToDoubleFunction entry) {
        return IntStream.range(0, STEPS).mapToDouble(entry).toArray();
    }

    /** e^x = 2^(n/128) e^r, with n whole and r small. */
    public static double exp(double x) {
        if (!(Math.abs(x) < 700)) {
            return StrictMath.exp(x);
        }
        double shifted = x * (STEPS / (LN2_HIGH + LN2_LOW)) + ROUNDER;
        int n = (int) Double.doubleToRawLongBits(shifted);
        double whole = shifted - ROUNDER;
        double r = x - whole * (LN2_HIGH / STEPS) - whole * (LN2_LOW / STEPS);
        double r2 = r * r;
        double rest = r + r2 * ((1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120)));
        long powerBits = Double.doubleToRawLongBits(POWERS_OF_TWO[n & (STEPS - 1)]);
        double power = Double.longBitsToDouble(powerBits + ((long) (n >> BITS) << FRACTION_BITS));
        return power + power * rest;
    }

    /** ln x = k ln 2 + ln c + ln(1 + r), where x = 2^k c (1 + r) and c is x's first eight bits. */
    public static double log(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
            return StrictMath.log(x);
        }
        long bits = Double.doubleToRawLongBits(x);
        int k = (int) (bits >> FRACTION_BITS) - Double.MAX_EXPONENT;
        int i = (int) (bits >> (FRACTION_BITS - BITS)) & (STEPS - 1);
        double r = (Double.longBitsToDouble((bits & (FRACTION >> BITS)) | ONE) - 1) * INVERSES[i];
        double r2 = r * r;
        double rest = r
                + r2
                        * ((-1.0 / 2 + r * (1.0 / 3))
                                + r2 * ((-1.0 / 4 + r * (1.0 / 5)) + r2 * (-1.0 / 6 + r * (1.0 / 7))));
        return (k * LN2_HIGH + LOGS[i]) + (k * LN2_LOW + rest);
    }

    /** ln(1 / (1 + e^−x)), in a form that does not overflow however far x lies from zero. */
    public static double logLogistic(double x) {
        return Math.min(x, 0) - log(1 + exp(-Math.abs(x)));
    }
}
