package org.otolith.core.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Derivatives;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Objective;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Span;

/** The sampler on targets whose answers are known. Means are allowed four of their Monte Carlo errors. */
class SamplerTest {

    private static final RandomStreams RANDOM = new RandomStreams(5, 1);

    /** Asserts the mean of some function of the draws, by its effective sample size. */
    private static void assertMean(List<double[]> draws, ToDoubleFunction<double[]> function, double expected) {
        double[] values = draws.stream().mapToDouble(function).toArray();
        Mixing mixing = Mixing.of(values, 4);
        assertThat(mixing.effectiveSize()).isGreaterThan(draws.size() / 10.0);
        assertThat(StatUtils.mean(values))
                .isCloseTo(expected, within(4 * Math.sqrt(StatUtils.variance(values) / mixing.effectiveSize())));
    }

    private static List<double[]> run(Potential potential, int size, double step, int length) {
        Nuts chain = new Nuts(potential, new double[size], RANDOM.uniform("test"));
        return Stream.generate(() -> {
                    chain.advance(step);
                    return chain.position();
                })
                .limit(length + 100L)
                .skip(100)
                .toList();
    }

    /** The step is near the limit of stability, so errors in energy are large and only the right weights give the right variances. */
    @Test
    void findsTheMomentsOfNormalsOfDifferentWidths() {
        List<double[]> draws = run(
                (z, gradient) -> {
                    Arrays.setAll(gradient, i -> (z[i] - i) / ((i + 1.0) * (i + 1)));
                    return IntStream.range(0, z.length)
                            .mapToDouble(i -> gradient[i] * (z[i] - i) / 2)
                            .sum();
                },
                5,
                1.5,
                20_000);
        for (int i = 0; i < 5; i++) {
            int at = i;
            assertMean(draws, z -> z[at], at);
            assertMean(draws, z -> (z[at] - at) * (z[at] - at), (at + 1) * (at + 1));
        }
    }

    @Test
    void findsTheQuantilesOfASkewedDistribution() {
        List<double[]> draws = run(
                (z, gradient) -> {
                    gradient[0] = Math.exp(z[0]) - 2;
                    return Math.exp(z[0]) - 2 * z[0];
                },
                1,
                0.5,
                20_000);
        for (double share : new double[] {0.025, 0.5, 0.975}) {
            double quantile = new GammaDistribution(2, 1).inverseCumulativeProbability(share);
            assertMean(draws, z -> Math.exp(z[0]) < quantile ? 1 : 0, share);
        }
    }

    @Test
    void reportsADivergenceAtAWall() {
        Nuts chain = new Nuts(
                (z, gradient) -> {
                    gradient[0] = z[0];
                    return z[0] > 0.5 ? Double.POSITIVE_INFINITY : z[0] * z[0] / 2;
                },
                new double[1],
                RANDOM.uniform("wall"));
        assertThat(IntStream.range(0, 200)
                        .filter(i -> chain.advance(0.3).diverged())
                        .count())
                .isGreaterThan(20);
        assertThat(chain.position()[0]).isLessThan(0.5);
    }

    /**
     * Ten effects with the standard deviation σ, where ln σ is normal with a spread of 1.5 (Neal's funnel); then t, which is standard
     * normal, and a parameter within 0.05 of t² (a banana).
     */
    private static final class FunnelAndBanana implements Objective {
        static final HierarchicalPosterior HIERARCHY =
                new HierarchicalPosterior(new FunnelAndBanana(), 13, List.of(1.5), List.of(new Span(10, 10)));
        private double[] at = new double[0];

        @Override
        public double evaluate(double[] x, double[] gradient) {
            at = x.clone();
            double weight = Math.exp(-2 * x[12]);
            double squares = Vectors.dot(x, x, 10);
            double off = (x[11] - x[10] * x[10]) / 0.05;
            Arrays.setAll(gradient, i -> 2 * weight * x[i]);
            gradient[10] = 2 * x[10] - 4 * off * x[10] / 0.05;
            gradient[11] = 2 * off / 0.05;
            gradient[12] = 20 - 2 * weight * squares + 2 * x[12] / 2.25;
            return weight * squares + 20 * x[12] + x[12] * x[12] / 2.25 + x[10] * x[10] + off * off;
        }

        @Override
        public void addCurvature(double[][] halfHessian) {
            IntStream.range(0, 10).forEach(i -> halfHessian[i][i] += Math.exp(-2 * at[12]));
            halfHessian[10][10] += 1 + 1600 * at[10] * at[10];
            halfHessian[11][11] += 400;
            halfHessian[11][10] -= 1600 * at[10];
        }
    }

    @Test
    void goesDownAFunnelAndRoundABanana() {
        Chains chains = Chains.warmedUp(FunnelAndBanana.HIERARCHY, new double[13], 4, 200, RANDOM)
                .orElseThrow();
        chains.extend(2000, 1);
        List<double[]> draws = chains.draws();
        assertMean(draws, x -> x[12], 0);
        assertMean(draws, x -> x[12] * x[12], 2.25);
        assertMean(draws, x -> x[12] < -1.5 * 1.959964 ? 1 : 0, 0.025);
        assertMean(draws, x -> x[0] * x[0] * Math.exp(-2 * x[12]), 1);
        assertMean(draws, x -> x[11], 1);
        assertMean(draws, x -> Math.pow((x[11] - x[10] * x[10]) / 0.05, 2), 1);
        assertThat(chains.divergences()).isLessThan(draws.size() / 100);
    }

    @Property(tries = 10, seed = "3")
    void bothChangesOfVariablesHaveExactGradientsAndInverses(@ForAll long seed) {
        HierarchicalPosterior posterior = FunnelAndBanana.HIERARCHY;
        double[] point = Derivatives.jitter(new double[13], seed, 0.9);
        Derivatives.assertGradient(new StraightRidges(posterior, new double[13]), point);
        Whitening whitening = new Whitening(
                posterior.objective(),
                WhiteningBasis.at(posterior, List.of(point)).orElseThrow());
        double[] z = Derivatives.jitter(new double[13], seed + 1, 0.5);
        Derivatives.assertGradient(
                new Objective() {
                    @Override
                    public double evaluate(double[] x, double[] gradient) {
                        return whitening.evaluate(x, gradient);
                    }

                    @Override
                    public void addCurvature(double[][] halfHessian) {
                        throw new UnsupportedOperationException();
                    }
                },
                z);
        assertThat(whitening.whitened(whitening.parameters(z))).containsExactly(z, within(1e-7));
    }

    /** An autoregression with the correlation ρ has the effective size n (1 − ρ) / (1 + ρ). */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.9, -0.3})
    void measuresTheEffectiveSizeOfAnAutoregression(double correlation) {
        DoubleSupplier normal = RANDOM.normal("series");
        double[] draws = DoubleStream.iterate(0, last -> correlation * last + normal.getAsDouble())
                .limit(80_000)
                .toArray();
        Mixing mixing = Mixing.of(draws, 4);
        assertThat(mixing.effectiveSize())
                .isCloseTo(80_000 * (1 - correlation) / (1 + correlation), withinPercentage(12));
        assertThat(mixing.rHat()).isLessThan(1.01);
    }

    @Test
    void noticesChainsThatDifferInPlaceOrInWidthOrNeverMove() {
        DoubleSupplier normal = RANDOM.normal("apart");
        assertThat(Mixing.of(
                                IntStream.range(0, 4000)
                                        .mapToDouble(i -> normal.getAsDouble() + (i < 1000 ? 1.5 : 0))
                                        .toArray(),
                                4)
                        .rHat())
                .isGreaterThan(1.1);
        assertThat(Mixing.of(
                                IntStream.range(0, 4000)
                                        .mapToDouble(i -> normal.getAsDouble() * (i < 1000 ? 4 : 1))
                                        .toArray(),
                                4)
                        .rHat())
                .isGreaterThan(1.1);
        assertThat(Mixing.of(new double[400], 4).effectiveSize()).isZero();
    }

    @Test
    void stopsWhenItsThreadIsInterrupted() {
        Nuts chain = new Nuts((z, gradient) -> 0, new double[1], RANDOM.uniform("stop"));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> chain.advance(1)).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
