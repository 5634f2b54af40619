package org.otolith.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.otolith.core.optimise.Objective;

/** Checks an objective's derivatives against central differences. */
public final class Derivatives {

    private static final double STEP = 1e-6;

    private Derivatives() {}

    public static double[] jitter(double[] x, long seed, double most) {
        SplittableRandom random = new SplittableRandom(seed);
        return Arrays.stream(x).map(value -> value + random.nextDouble(most)).toArray();
    }

    public static void assertGradient(Objective objective, double[] x) {
        double[] gradient = new double[x.length];
        double[] unused = new double[x.length];
        double value = objective.evaluate(x, gradient);
        assertThat(value).isFinite();
        for (int i = 0; i < x.length; i++) {
            double expected =
                    (objective.evaluate(moved(x, i, STEP), unused) - objective.evaluate(moved(x, i, -STEP), unused))
                            / (2 * STEP);
            assertThat(gradient[i])
                    .as("parameter %d", i)
                    .isCloseTo(expected, within(1e-7 * (1 + Math.abs(value) + Math.abs(expected))));
        }
    }

    /** Where every residual is zero, the Gauss–Newton curvature is the Hessian itself. */
    public static void assertCurvatureIsHessian(Objective objective, double[] x) {
        double[][] halfHessian = new double[x.length][x.length];
        double[] up = new double[x.length];
        double[] down = new double[x.length];
        objective.evaluate(x, up);
        objective.addCurvature(halfHessian);
        for (int i = 0; i < x.length; i++) {
            objective.evaluate(moved(x, i, STEP), up);
            objective.evaluate(moved(x, i, -STEP), down);
            for (int j = 0; j < x.length; j++) {
                double expected = (up[j] - down[j]) / (2 * STEP);
                assertThat(halfHessian[i][j] + halfHessian[j][i])
                        .as("row %d, column %d", i, j)
                        .isCloseTo(expected, within(1e-5 * (1 + Math.abs(expected))));
            }
        }
    }

    private static double[] moved(double[] x, int i, double step) {
        double[] moved = x.clone();
        moved[i] += step;
        return moved;
    }
}
