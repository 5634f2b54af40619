package org.otolith.core.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorStatisticsTest {

    private static ErrorStatistics of(double[] errors, long seed) {
        float[] values = new float[errors.length];
        for (int i = 0; i < errors.length; i++) {
            values[i] = (float) errors[i];
        }
        return ErrorStatistics.of(Sample.of(values), new MedianBootstrap(seed));
    }

    @Property(tries = 100, seed = "14")
    void agreesWithCommonsMath(@ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int size) {
        double[] errors = new SplittableRandom(seed)
                .doubles(size, -40, 90)
                .map(error -> (float) error)
                .toArray();
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        ErrorStatistics statistics = of(errors, 1);

        assertThat(statistics.mre().value()).isCloseTo(percentile.evaluate(errors, 50), within(1e-10));
        assertThat(statistics.mare().value())
                .isCloseTo(
                        percentile.evaluate(Arrays.stream(errors).map(Math::abs).toArray(), 50), within(1e-10));
        assertThat(statistics.box().lowerQuartile()).isCloseTo(percentile.evaluate(errors, 25), within(1e-10));
        assertThat(statistics.box().upperQuartile()).isCloseTo(percentile.evaluate(errors, 75), within(1e-10));
        assertThat(statistics.mean()).isCloseTo(new DescriptiveStatistics(errors).getMean(), within(1e-10));
        assertThat(statistics.rmse()).isCloseTo(new DescriptiveStatistics(errors).getQuadraticMean(), within(1e-10));
    }

    /** The quartiles are 2 and 20, so the fences stand at −25 and 47. */
    @Test
    void whiskersStopInsideTheFencesAndUndefinedErrorsAreLeftOut() {
        ErrorStatistics statistics =
                of(new double[] {-30, -20, 2, 5, Double.NaN, 10, 15, 20, 45, 48, Double.POSITIVE_INFINITY}, 1);
        assertThat(statistics.box()).isEqualTo(new ErrorStatistics.Box(-20, 2, 20, 45));
        assertThat(statistics.within20()).isCloseTo(100 * 6 / 9.0, within(1e-12));
        assertThat(of(new double[] {Double.NaN}, 1).mre().value()).isNaN();
    }

    /** 1,000 resamples give a standard error to about 2.5%; the plain bootstrap here has 20,000. */
    @ParameterizedTest
    @ValueSource(ints = {25, 100})
    void standardErrorsMatchAPlainBootstrap(int size) {
        SplittableRandom random = new SplittableRandom(size);
        double[] errors = DoubleStream.generate(() -> 10 * random.nextGaussian())
                .limit(size)
                .toArray();
        DescriptiveStatistics medians = new DescriptiveStatistics();
        DescriptiveStatistics absoluteMedians = new DescriptiveStatistics();
        for (int i = 0; i < 20_000; i++) {
            double[] resample = random.ints(size, 0, size)
                    .mapToDouble(index -> errors[index])
                    .toArray();
            medians.addValue(new Percentile().evaluate(resample, 50));
            absoluteMedians.addValue(new Percentile()
                    .evaluate(Arrays.stream(resample).map(Math::abs).toArray(), 50));
        }
        assertThat(of(errors, 1).mre().standardError()).isCloseTo(medians.getStandardDeviation(), withinPercentage(10));
        assertThat(of(errors, 1).mare().standardError())
                .isCloseTo(absoluteMedians.getStandardDeviation(), withinPercentage(10));
        assertThat(of(errors, 1)).isEqualTo(of(errors, 1)).isNotEqualTo(of(errors, 2));
    }
}
