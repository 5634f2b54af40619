package org.otolith.core.sampling;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.otolith.core.numeric.Elementary;

/**
 * How well several chains have mixed in one quantity, from the normal scores of their ranks, with each chain split in two
 * (Vehtari et al. 2021).
 *
 * @param effectiveSize the number of independent draws that would fix the centre of the distribution as well
 * @param rHat the spread of all draws over that within chains, for the values or their distances from the median, whichever is more
 */
public record Mixing(double effectiveSize, double rHat) {

    /** The worse of each measure. */
    public Mixing worst(Mixing other) {
        return new Mixing(Math.min(effectiveSize, other.effectiveSize), Math.max(rHat, other.rHat));
    }

    /** The draws of so many equally long chains, one chain after another. A quantity that never moves has not mixed. */
    public static Mixing of(double[] draws, int chains) {
        if (!(StatUtils.max(draws) > StatUtils.min(draws))
                || Arrays.stream(draws).anyMatch(Double::isNaN)) {
            return new Mixing(0, Double.POSITIVE_INFINITY);
        }
        double median = StatUtils.percentile(draws, 50);
        Halves values = new Halves(scores(draws), chains);
        Halves distances = new Halves(
                scores(Arrays.stream(draws)
                        .map(value -> Math.abs(value - median))
                        .toArray()),
                chains);
        return new Mixing(values.effectiveSize(), Math.max(values.rHat(), distances.rHat()));
    }

    private static double[] scores(double[] draws) {
        return Arrays.stream(new NaturalRanking().rank(draws))
                .map(rank -> Math.sqrt(2) * Erf.erfInv(2 * (rank - 3.0 / 8) / (draws.length + 1.0 / 4) - 1))
                .toArray();
    }

    /** The halves of the chains, each less its mean. */
    private static final class Halves {
        private final double[][] centred;
        private final int length;
        private final double within;
        private final double total;

        Halves(double[] draws, int chains) {
            int whole = draws.length / chains;
            length = whole / 2;
            centred = new double[2 * chains][];
            double[] means = new double[2 * chains];
            for (int half = 0; half < means.length; half++) {
                int from = half / 2 * whole + half % 2 * (whole - length);
                double mean = StatUtils.mean(draws, from, length);
                means[half] = mean;
                centred[half] = Arrays.stream(draws, from, from + length)
                        .map(value -> value - mean)
                        .toArray();
            }
            within = autocovariance(0) * length / (length - 1);
            total = autocovariance(0) + StatUtils.variance(means);
        }

        private double autocovariance(int lag) {
            double sum = 0;
            for (double[] half : centred) {
                for (int i = lag; i < length; i++) {
                    sum += half[i] * half[i - lag];
                }
            }
            return sum / length / centred.length;
        }

        double rHat() {
            return Math.sqrt(total / within);
        }

        /** Sums autocorrelations in pairs for as long as the pairs are positive, and keeps them from rising (Geyer 1992). */
        double effectiveSize() {
            double time = -1;
            double before = Double.POSITIVE_INFINITY;
            for (int lag = 0; lag + 1 < length; lag += 2) {
                double pair = (lag == 0 ? 1 : correlation(lag)) + correlation(lag + 1);
                if (pair <= 0) {
                    break;
                }
                before = Math.min(before, pair);
                time += 2 * before;
            }
            double draws = (double) length * centred.length;
            return draws / Math.max(time, Elementary.log(10) / Elementary.log(draws));
        }

        private double correlation(int lag) {
            return 1 - (within - autocovariance(lag)) / total;
        }
    }
}
