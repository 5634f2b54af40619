package org.otolith.core.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class MinimiserTest {

    /** Σ residual², from functions for the residuals and their Jacobian. */
    private static final class Squares implements Objective {
        private final Function<double[], double[]> residuals;
        private final Function<double[], double[][]> jacobian;
        private RealMatrix last;

        Squares(Function<double[], double[]> residuals, Function<double[], double[][]> jacobian) {
            this.residuals = residuals;
            this.jacobian = jacobian;
        }

        @Override
        public double evaluate(double[] x, double[] gradient) {
            RealVector r = MatrixUtils.createRealVector(residuals.apply(x));
            last = MatrixUtils.createRealMatrix(jacobian.apply(x));
            System.arraycopy(last.preMultiply(r).mapMultiply(2).toArray(), 0, gradient, 0, x.length);
            return r.dotProduct(r);
        }

        @Override
        public void addCurvature(double[][] halfHessian) {
            RealMatrix product = last.transpose().multiply(last);
            Arrays.setAll(halfHessian, product::getRow);
        }
    }

    @Test
    void findsRosenbrocksMinimum() {
        double[] x = {-1.2, 1};
        Minimum minimum = Minimiser.minimise(
                new Squares(p -> new double[] {10 * (p[1] - p[0] * p[0]), 1 - p[0]}, p ->
                        new double[][] {{-20 * p[0], 10}, {-1, 0}}),
                x);
        assertThat(minimum.outcome()).isEqualTo(Minimum.Outcome.CONVERGED);
        assertThat(x).containsExactly(new double[] {1, 1}, within(1e-7));
    }

    @Property(tries = 40, seed = "8")
    void agreesWithCommonsMathOnNoisyExponentialRegression(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int size) {
        SplittableRandom random = new SplittableRandom(seed);
        RealMatrix design = randomMatrix(random, 40, size);
        double[] observed = random.doubles(40, 0.5, 3).toArray();
        Function<double[], double[]> residuals = x -> IntStream.range(0, 40)
                .mapToDouble(i -> Math.exp(design.operate(x)[i]) - observed[i])
                .toArray();
        Function<double[], double[][]> jacobian = x -> IntStream.range(0, 40)
                .mapToObj(i -> design.getRowVector(i)
                        .mapMultiply(Math.exp(design.operate(x)[i]))
                        .toArray())
                .toArray(double[][]::new);
        double cost = new LevenbergMarquardtOptimizer()
                .withCostRelativeTolerance(1e-14)
                .optimize(new LeastSquaresBuilder()
                        .model(residuals::apply, jacobian::apply)
                        .target(new double[40])
                        .start(new double[size])
                        .maxEvaluations(10_000)
                        .maxIterations(10_000)
                        .build())
                .getCost();

        Minimum minimum = Minimiser.minimise(new Squares(residuals, jacobian), new double[size]);

        assertThat(minimum.outcome()).isEqualTo(Minimum.Outcome.CONVERGED);
        assertThat(minimum.value()).isCloseTo(cost * cost, within(1e-6));
    }

    /** (x + 1)² + (y − x − 2)² with x ≥ 0.5 is least at x = 0.5, y = 2.5. */
    @Test
    void stopsOnABoundAndMinimisesTheRest() {
        double[] x = {3, -4};
        Minimum minimum = Minimiser.minimise(
                new Squares(p -> new double[] {p[0] + 1, p[1] - p[0] - 2}, p -> new double[][] {{1, 0}, {-1, 1}}),
                x,
                Bounds.above(new double[] {0.5, Double.NEGATIVE_INFINITY}));
        assertThat(minimum.outcome()).isEqualTo(Minimum.Outcome.CONVERGED);
        assertThat(x).containsExactly(new double[] {0.5, 2.5}, within(1e-6));
        assertThat(minimum.gradient()).isLessThan(1e-5);
    }

    /** Each parameter has no bound, a lower, an upper or both, or is fixed. The free minimum and the start lie on any side. */
    @Property(tries = 500, seed = "10")
    void findsTheMinimumOfAQuadraticWithinBounds(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int size) {
        SplittableRandom random = new SplittableRandom(seed);
        RealMatrix design = randomMatrix(random, size + 6, size);
        RealVector centre =
                MatrixUtils.createRealVector(random.doubles(size, -2, 2).toArray());
        Bounds bounds = Bounds.none(size);
        for (int i = 0; i < size; i++) {
            double least = random.nextDouble(-2, 1);
            double most = random.nextInt(5) == 0 ? least : least + random.nextDouble(0.1, 3);
            bounds = bounds.with(
                    i,
                    random.nextInt(4) == 0 ? Double.NEGATIVE_INFINITY : least,
                    random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : most);
        }
        Function<double[], RealVector> residuals =
                p -> design.operate(MatrixUtils.createRealVector(p).subtract(centre));
        double[] expected = bestOfAllActiveSets(design, centre, bounds);
        double least = Math.pow(residuals.apply(expected).getNorm(), 2);
        double[] x = random.doubles(size, -3, 3).toArray();

        Minimum minimum = Minimiser.minimise(
                new Squares(residuals.andThen(RealVector::toArray), p -> design.getData()), x, bounds);

        assertThat(minimum.outcome()).isEqualTo(Minimum.Outcome.CONVERGED);
        assertThat(minimum.value()).isCloseTo(least, within(1e-6));
        assertThat(x).containsExactly(expected, within(1e-3));
        for (int i = 0; i < size; i++) {
            assertThat(x[i]).isCloseTo(bounds.clamp(i, x[i]), within(bounds.isFree(i) ? 1e-15 : 0));
            Statistics.collect(place(expected[i], bounds, i));
        }
        Statistics.coverage(covered -> Stream.of("fixed", "lower", "upper", "inside")
                .forEach(place -> covered.check(place).percentage(percent -> percent > 5)));
    }

    private static String place(double value, Bounds bounds, int i) {
        if (value == bounds.lower(i)) {
            return bounds.isFree(i) ? "lower" : "fixed";
        }
        return value == bounds.upper(i) ? "upper" : "inside";
    }

    /** Minimises |D (x − c)|² with each parameter free, on its lower bound or on its upper, and keeps the best that is feasible. */
    private static double[] bestOfAllActiveSets(RealMatrix design, RealVector centre, Bounds bounds) {
        int size = centre.getDimension();
        RealMatrix normal = design.transpose().multiply(design);
        return IntStream.range(0, (int) Math.pow(3, size))
                .mapToObj(set -> {
                    RealMatrix equations = normal.copy();
                    RealVector right = normal.operate(centre);
                    int[] side = IntStream.iterate(set, rest -> rest / 3)
                            .limit(size)
                            .map(rest -> rest % 3)
                            .toArray();
                    int[] held =
                            IntStream.range(0, size).filter(i -> side[i] > 0).toArray();
                    for (int i : held) {
                        equations.setRowVector(
                                i, MatrixUtils.createRealIdentityMatrix(size).getRowVector(i));
                        right.setEntry(i, side[i] == 1 ? bounds.lower(i) : bounds.upper(i));
                    }
                    RealVector x = MatrixUtils.inverse(equations).operate(right);
                    IntStream.of(held).forEach(i -> x.setEntry(i, right.getEntry(i)));
                    return x;
                })
                .filter(x -> !x.isNaN() && !x.isInfinite())
                .filter(x -> IntStream.range(0, size).allMatch(i -> bounds.clamp(i, x.getEntry(i)) == x.getEntry(i)))
                .min(Comparator.comparingDouble(
                        x -> design.operate(x.subtract(centre)).getNorm()))
                .orElseThrow()
                .toArray();
    }

    @Test
    void reportsParametersThatTheDataCannotSeparate() {
        Squares sumOnly =
                new Squares(p -> new double[] {p[0] + p[1] - 1, p[0] + p[1] - 2}, p -> new double[][] {{1, 1}, {1, 1}});
        assertThat(Minimiser.minimise(sumOnly, new double[2]).outcome()).isEqualTo(Minimum.Outcome.SINGULAR);
    }

    @Test
    void reportsAStartThatCannotBeEvaluated() {
        Squares logarithm = new Squares(p -> new double[] {Math.log(p[0])}, p -> new double[][] {{1 / p[0]}});
        assertThat(Minimiser.minimise(logarithm, new double[] {-1}).outcome())
                .isEqualTo(Minimum.Outcome.INFEASIBLE_START);
    }

    @Property(tries = 60, seed = "9")
    void choleskySolvesAsCommonsMathDoes(@ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int size) {
        SplittableRandom random = new SplittableRandom(seed);
        RealMatrix root = randomMatrix(random, size + 5, size);
        RealMatrix matrix = root.transpose().multiply(root);
        double[] v = random.doubles(size).toArray();
        double[] expected = new CholeskyDecomposition(matrix)
                .getSolver()
                .solve(MatrixUtils.createRealVector(v))
                .toArray();
        Cholesky cholesky = new Cholesky(size);
        for (int i = 0; i < size; i++) {
            System.arraycopy(matrix.getRow(i), i, cholesky.rows()[i], i, size - i);
        }

        assertThat(cholesky.factor()).isTrue();
        cholesky.solve(v);

        assertThat(v).containsExactly(expected, within(1e-9));
    }

    @Property(tries = 60, seed = "10")
    void covarianceIsTheInverseOfThePrecision(@ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int size) {
        RealMatrix jacobian = randomMatrix(new SplittableRandom(seed), size + 5, size);
        RealMatrix precision = jacobian.transpose().multiply(jacobian);
        RealMatrix expected = MatrixUtils.inverse(precision);

        Covariance covariance = Covariance.ofPrecision(precision.getData()).orElseThrow();

        RealMatrix root = MatrixUtils.createRealMatrix(covariance.root());
        assertThat(root.multiply(root.transpose()).subtract(expected).getNorm()).isLessThan(1e-9);
        for (int i = 0; i < size; i++) {
            assertThat(covariance.rootColumn(i)).containsExactly(root.getColumn(i), within(1e-10));
            assertThat(covariance.variance(i)).isCloseTo(expected.getEntry(i, i), within(1e-9));
        }
    }

    /** The inverse of the second parameter's curvature, 2e-310, is more than a double holds. */
    @Test
    void aCurvatureThatAllButVanishesDoesNotStopTheSearch() {
        double[] x = {0, 0, 0};
        Squares squares = new Squares(p -> new double[] {p[0] - 1, 1e-155 * p[1], p[2] - 1}, p ->
                new double[][] {{1, 0, 0}, {0, 1e-155, 0}, {0, 0, 1}});

        assertThat(Minimiser.minimise(squares, x).outcome()).isEqualTo(Minimum.Outcome.CONVERGED);
        assertThat(x).containsExactly(new double[] {1, 0, 1}, within(1e-9));
    }

    private static RealMatrix randomMatrix(SplittableRandom random, int rows, int columns) {
        return MatrixUtils.createRealMatrix(
                Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
                        .limit(rows)
                        .toArray(double[][]::new));
    }
}
