package org.otolith.core.simulation.age;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Table;

/**
 * Observes each year's total Σ w[a] q[a] x[y,a] with lognormal error, and its ages by a multinomial sample. The result is the
 * table at age that has the observed total and the sample's proportions, so both can be recovered from it.
 *
 * @param weight above 0, and all 1 for a total in numbers
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SampledObservation(String series, double[] catchability, double[] weight, LognormalError error, AgeSample sample)
        implements Observation {

    /** So many fish are aged each year, and an age of which there are none is counted as {@code zeroCount}. */
    record AgeSample(int size, double zeroCount) {}

    @Override
    public Table observe(Table truth, RandomStreams random) {
        DoubleSupplier normal = random.normal(series + " error");
        UniformRandomProvider uniform = random.uniform(series + " ages");
        int width = weight.length;
        double[] values = truth.values();
        double[] expected = new double[width];
        for (int row = 0; row < values.length; row += width) {
            for (int a = 0; a < width; a++) {
                expected[a] = catchability[a] * values[row + a];
            }
            double total = Vectors.dot(expected, weight, width) * error.draw(normal);
            // Where nothing was caught there is nothing to age.
            double[] counts = total > 0 ? count(expected, uniform) : expected;
            double raising = total > 0 ? total / Vectors.dot(counts, weight, width) : 0;
            for (int a = 0; a < width; a++) {
                values[row + a] = raising * counts[a];
            }
        }
        return Table.of(truth.years(), truth.ages(), values);
    }

    private double[] count(double[] expected, UniformRandomProvider uniform) {
        DiscreteSampler age = GuideTableDiscreteSampler.of(uniform, expected, 8);
        double[] counts = new double[expected.length];
        for (int fish = 0; fish < sample.size(); fish++) {
            counts[age.sample()]++;
        }
        Arrays.setAll(counts, a -> counts[a] == 0 ? sample.zeroCount() : counts[a]);
        return counts;
    }

    @Override
    public Precision precision() {
        return new Precision(error.logSd(), sample.size());
    }
}
