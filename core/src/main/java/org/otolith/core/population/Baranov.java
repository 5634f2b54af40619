package org.otolith.core.population;

import org.otolith.core.numeric.Elementary;

/**
 * The catch equation K = F N̄, where N̄ = N (1 − e^−Z) / Z is the mean abundance over a year of total mortality Z.
 *
 * <p>Fitting needs h(Z) = ln((1 − e^−Z) / Z) and its slope in every cell of every iteration. Below Z = 1.5 both come
 * from the series h(Z) = −Z/2 + Σ B₂ₖ Z²ᵏ / (2k (2k)!), B being the Bernoulli numbers, which is good to 1e-13 there and
 * several times cheaper than an exponential and a logarithm.
 */
public final class Baranov {

    private static final double SERIES_LIMIT = 1.5;

    // B₂ₖ / (2k)! for k = 1 to 10.
    private static final double B1 = 1.0 / 12;
    private static final double B2 = -1.0 / 720;
    private static final double B3 = 1.0 / 30_240;
    private static final double B4 = -1.0 / 1_209_600;
    private static final double B5 = 1.0 / 47_900_160;
    private static final double B6 = -691.0 / 1.307_674_368e12;
    private static final double B7 = 1.0 / 7.472_424_96e10;
    private static final double B8 = -3617.0 / 1.067_062_284_288e16;
    private static final double B9 = 43_867.0 / 5.109_094_217_170_944e18;
    private static final double B10 = -174_611.0 / 8.028_576_626_982_912e20;

    private Baranov() {}

    /** The share of a cohort that fishing kills in a year: F (1 − e^−Z) / Z. */
    public static double shareKilled(double fishing, double natural) {
        return fishing * Elementary.exp(logMeanSurvival(fishing + natural));
    }

    /** h(Z) = ln(N̄ / N). */
    public static double logMeanSurvival(double z) {
        if (z >= SERIES_LIMIT) {
            return Elementary.log((1 - Elementary.exp(-z)) / z);
        }
        double w = z * z;
        double w2 = w * w;
        double low = (B1 / 2 + B2 / 4 * w) + w2 * (B3 / 6 + B4 / 8 * w);
        double high = (B5 / 10 + B6 / 12 * w) + w2 * ((B7 / 14 + B8 / 16 * w) + w2 * (B9 / 18 + B10 / 20 * w));
        return -0.5 * z + w * (low + w2 * w2 * high);
    }

    /** h′(Z) = 1 / (e^Z − 1) − 1 / Z. */
    public static double logMeanSurvivalSlope(double z) {
        if (z >= SERIES_LIMIT) {
            return 1 / (Elementary.exp(z) - 1) - 1 / z;
        }
        double w = z * z;
        double w2 = w * w;
        double low = (B1 + B2 * w) + w2 * (B3 + B4 * w);
        double high = (B5 + B6 * w) + w2 * ((B7 + B8 * w) + w2 * (B9 + B10 * w));
        return -0.5 + z * (low + w2 * w2 * high);
    }

    /** h(Z) and h′(Z) for many Z. The compiler vectorises the series only in this form: by Horner's rule, a few terms to a loop. */
    public static void logMeanSurvivals(double[] z, double[] values, double[] slopes) {
        for (int i = 0; i < z.length; i++) {
            double w = z[i] * z[i];
            values[i] = B6 / 12 + w * (B7 / 14 + w * (B8 / 16 + w * (B9 / 18 + w * (B10 / 20))));
        }
        for (int i = 0; i < z.length; i++) {
            double w = z[i] * z[i];
            values[i] = -0.5 * z[i]
                    + w * (B1 / 2 + w * (B2 / 4 + w * (B3 / 6 + w * (B4 / 8 + w * (B5 / 10 + w * values[i])))));
        }
        for (int i = 0; i < z.length; i++) {
            double w = z[i] * z[i];
            slopes[i] = B6 + w * (B7 + w * (B8 + w * (B9 + w * B10)));
        }
        for (int i = 0; i < z.length; i++) {
            double w = z[i] * z[i];
            slopes[i] = -0.5 + z[i] * (B1 + w * (B2 + w * (B3 + w * (B4 + w * (B5 + w * slopes[i])))));
        }
        for (int i = 0; i < z.length; i++) {
            if (z[i] >= SERIES_LIMIT) {
                values[i] = logMeanSurvival(z[i]);
                slopes[i] = logMeanSurvivalSlope(z[i]);
            }
        }
    }
}
