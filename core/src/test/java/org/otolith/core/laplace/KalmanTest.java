package org.otolith.core.laplace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

/**
 * In a linear Gaussian model the Laplace approximation is exact, so it must agree with a Kalman filter. The model is x(t) = A
 * x(t − 1) + w and y(t) = x(t) + θ₃ + v, with x(0) standard normal. The steps w have the standard deviation exp θ₀ and the
 * correlation tanh θ₁ between neighbours, and v has the standard deviation exp θ₂. A third of y is missing.
 */
class KalmanTest {

    private static final class Problem {

        final int width;
        final double[][] transition;
        final double[][] observed;
        final double[] theta;
        RealVector mean;
        RealMatrix variance;

        Problem(long seed, int width, int times) {
            this.width = width;
            SplittableRandom random = new SplittableRandom(seed);
            transition = new double[width][];
            Arrays.setAll(
                    transition,
                    i -> random.doubles(width, -1.0 / width, 1.0 / width).toArray());
            observed = new double[times][];
            Arrays.setAll(
                    observed,
                    t -> random.doubles(width, -2, 4)
                            .map(y -> y > 2 ? Double.NaN : y)
                            .toArray());
            theta = random.doubles(4, -1, 1).toArray();
        }

        /** The terms of the times from one to before another, with the states numbered from those of a first time. */
        List<Term> terms(int first, int from, int to) {
            List<Term> terms = new ArrayList<>();
            Covariance steps = new Covariance(new int[width], Correlation.autoregressive(width, 1));
            for (int t = from; t < to; t++) {
                int start = (t - first) * width;
                List<Expression> residuals = new ArrayList<>();
                for (int i = 0; i < width; i++) {
                    Sum.Builder step = Sum.of(0).state(1, start + i);
                    for (int j = 0; t > 0 && j < width; j++) {
                        step.state(-transition[i][j], start - width + j);
                    }
                    residuals.add(step.build());
                    if (!Double.isNaN(observed[t][i])) {
                        terms.add(Term.normal(
                                Sum.of(observed[t][i])
                                        .state(-1, start + i)
                                        .parameter(-1, 3)
                                        .build(),
                                2));
                    }
                }
                terms.addAll(
                        t == 0
                                ? residuals.stream()
                                        .map(x -> Term.normal(x, -1))
                                        .toList()
                                : List.of(Term.normal(residuals, steps)));
            }
            return terms;
        }

        Laplace laplace(int times, List<Term> terms) {
            return new Laplace(new Model(times * width, width, 4, List.of(), terms), new double[times * width]);
        }

        /** The negative log likelihood, which leaves the last state's mean and variance. */
        double filter(double[] at) {
            RealMatrix a = MatrixUtils.createRealMatrix(transition);
            RealMatrix q = MatrixUtils.createRealMatrix(width, width);
            for (int cell = 0; cell < width * width; cell++) {
                int i = cell / width;
                int j = cell % width;
                q.setEntry(i, j, Math.exp(2 * at[0]) * Math.pow(Math.tanh(at[1]), Math.abs(i - j)));
            }
            mean = MatrixUtils.createRealVector(new double[width]);
            variance = MatrixUtils.createRealIdentityMatrix(width);
            double sum = 0;
            for (int t = 0; t < observed.length; t++) {
                if (t > 0) {
                    mean = a.operate(mean);
                    variance = a.multiply(variance).multiply(a.transpose()).add(q);
                }
                for (int i = 0; i < width; i++) {
                    double surprise = observed[t][i] - mean.getEntry(i) - at[3];
                    if (!Double.isNaN(surprise)) {
                        double spread = variance.getEntry(i, i) + Math.exp(2 * at[2]);
                        sum += 0.5 * (Math.log(2 * Math.PI * spread) + surprise * surprise / spread);
                        RealVector column = variance.getColumnVector(i);
                        mean = mean.add(column.mapMultiply(surprise / spread));
                        variance = variance.subtract(column.outerProduct(column).scalarMultiply(1 / spread));
                    }
                }
            }
            return sum;
        }
    }

    @Property(tries = 40, seed = "1")
    void valueGradientAndLastStateAreTheFilters(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 7) int width,
            @ForAll @IntRange(min = 2, max = 12) int times) {
        Problem problem = new Problem(seed, width, times);
        Laplace laplace = problem.laplace(times, problem.terms(0, 0, times));
        assertThat(laplace.evaluate(problem.theta, Laplace.TIGHT))
                .isCloseTo(problem.filter(problem.theta), within(1e-9));
        int last = (times - 1) * width;
        Skyline inverse = laplace.work().matrix;
        for (int i = 0; i < width; i++) {
            assertThat(laplace.mode()[last + i]).isCloseTo(problem.mean.getEntry(i), within(1e-7));
            for (int j = 0; j <= i; j++) {
                assertThat(inverse.values[inverse.position(last + i, last + j)])
                        .isCloseTo(problem.variance.getEntry(i, j), within(1e-10));
            }
        }
        for (int k = 0; k < 4; k++) {
            double[] up = problem.theta.clone();
            double[] down = problem.theta.clone();
            up[k] += 1e-5;
            down[k] -= 1e-5;
            assertThat(laplace.gradient()[k])
                    .isCloseTo((problem.filter(up) - problem.filter(down)) / 2e-5, within(1e-5));
        }
    }

    @Property(tries = 20, seed = "1")
    void aMarginalStandsForThePast(@ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int width) {
        Problem problem = new Problem(seed, width, 7);
        List<Term> terms =
                new ArrayList<>(problem.laplace(5, problem.terms(0, 0, 5)).marginal(problem.theta, width));
        terms.addAll(problem.terms(4, 5, 7));
        Laplace recent = problem.laplace(3, terms);
        recent.evaluate(problem.theta, Laplace.TIGHT);
        problem.filter(problem.theta);
        assertThat(Arrays.copyOfRange(recent.mode(), 2 * width, 3 * width))
                .containsExactly(problem.mean.toArray(), within(1e-7));
    }

    @Test
    void anEvaluationAllocatesNothing() {
        Problem problem = new Problem(1, 5, 30);
        Laplace laplace = problem.laplace(30, problem.terms(0, 0, 30));
        laplace.evaluate(problem.theta, Laplace.TIGHT);
        long before = Allocations.bytes();
        for (int i = 0; i < 200; i++) {
            problem.theta[0] += 0.001;
            laplace.evaluate(problem.theta, Laplace.TIGHT);
        }
        // The least that Java allocates is 16 bytes, so this is under one object in each evaluation.
        assertThat(Allocations.bytes() - before).isLessThan(200 * 16);
    }
}
