package org.otolith.core.mse.performance;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.random.RandomStreams;

/**
 * Bootstrap resamples of whole replicates, since the years of one are correlated. A resample is how often it holds each replicate. All
 * rules have the same resamples, so the error of a difference is that of differences within replicates.
 */
final class Resamples {

    private static final int COUNT = 200;

    /** The sample itself, and then the resamples. */
    private final byte[][] weights;

    Resamples(long seed, int replicates) {
        weights = new byte[replicates < 2 ? 1 : COUNT + 1][replicates];
        Arrays.fill(weights[0], (byte) 1);
        UniformRandomProvider random = new RandomStreams(seed, replicates).uniform("performance");
        for (int resample = 1; resample < weights.length; resample++) {
            for (int draw = 0; draw < replicates; draw++) {
                weights[resample][random.nextInt(replicates)]++;
            }
        }
    }

    /** The mean of a value for each replicate, in the sample and then in each resample. */
    double[] mean(double[] values) {
        return each(weight -> {
            double sum = 0;
            for (int i = 0; i < values.length; i++) {
                sum += weight[i] * values[i];
            }
            return sum / values.length;
        });
    }

    /** The greatest share of the replicates that any of these groups of them has. */
    double[] greatestShare(List<int[]> groups) {
        return each(weight -> {
            int most = 0;
            for (int[] group : groups) {
                int count = 0;
                for (int replicate : group) {
                    count += weight[replicate];
                }
                most = Math.max(most, count);
            }
            return (double) most / weight.length;
        });
    }

    /** The median of all the replicates' values, which are not negative. It leaves out NaN. */
    double[] median(IntFunction<double[]> ofReplicate) {
        int[] sizes = new int[weights[0].length];
        LongStream.Builder entries = LongStream.builder();
        for (int replicate = 0; replicate < sizes.length; replicate++) {
            for (double value : ofReplicate.apply(replicate)) {
                if (value >= 0) {
                    // The bits of floats that are not negative sort as the floats do.
                    entries.add((long) Float.floatToIntBits(Math.abs((float) value)) << Integer.SIZE | replicate);
                    sizes[replicate]++;
                }
            }
        }
        long[] sorted = entries.build().sorted().toArray();
        return each(weight -> {
            long total = 0;
            for (int replicate = 0; replicate < sizes.length; replicate++) {
                total += (long) weight[replicate] * sizes[replicate];
            }
            return total == 0 ? Double.NaN : middle(sorted, weight, total);
        });
    }

    private static double middle(long[] sorted, byte[] weight, long total) {
        int next = 0;
        long passed = 0;
        double sum = 0;
        for (long rank : new long[] {(total - 1) / 2, total / 2}) {
            while (passed <= rank) {
                passed += weight[(int) sorted[next++]];
            }
            sum += Float.intBitsToFloat((int) (sorted[next - 1] >>> Integer.SIZE));
        }
        return sum / 2;
    }

    private double[] each(ToDoubleFunction<byte[]> statistic) {
        return Vectors.of(weights.length, resample -> statistic.applyAsDouble(weights[resample]));
    }
}
