package org.otolith.core.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Covariance;
import org.otolith.core.optimise.Objective;

/** The reference point, the basis and each group's shares that a {@link Whitening} uses, measured at some points of the posterior. */
final class WhiteningBasis {

    /** The curvature is averaged over so many points, which guards the step against a ridge that bends. */
    private static final int CURVATURE_POINTS = 24;

    private static final int SHARE_POINTS = 3;
    private static final int LONG_DIRECTIONS = 8;
    private static final int POWER_ROUNDS = 12;
    /** Standard deviations with narrower priors make no funnel, and then the basis stays triangular, which halves its cost. */
    private static final double NARROW_PRIOR = 0.3;
    /** Keeps every p above zero. */
    private static final double MOST_SHARE = 1 - 1e-6;

    final double[] reference;
    final double[] sdSpread;
    final double[][] basis;
    final double[][] dual;
    final double[][] precisionShare;
    final double[][] gradientShare;
    final double[] gradientAtReference;

    private final Objective objective;
    private final int effects;

    private WhiteningBasis(HierarchicalPosterior posterior, List<double[]> points) {
        objective = posterior.objective();
        effects = posterior.effects();
        reference = new double[posterior.size()];
        points.forEach(point -> Vectors.addScaled(reference, 1.0 / points.size(), point, reference.length));
        sdSpread = new double[reference.length - effects];
        Arrays.setAll(sdSpread, k -> {
            double guess = Math.min(posterior.priorSpreads().get(k), NARROW_PRIOR);
            double seen = StatUtils.variance(
                    points.stream().mapToDouble(point -> point[effects + k]).toArray());
            return Math.sqrt((points.size() * seen + 10 * guess * guess) / (points.size() + 10));
        });
        gradientAtReference = new double[effects];
        basis = new double[effects][];
        dual = new double[effects][];
        precisionShare = new double[sdSpread.length][effects];
        gradientShare = new double[sdSpread.length][effects];
    }

    /** From the mode alone, or from draws; empty if the curvature is singular. */
    static Optional<WhiteningBasis> at(HierarchicalPosterior posterior, List<double[]> points) {
        WhiteningBasis geometry = new WhiteningBasis(posterior, points);
        List<double[]> few = spread(points, CURVATURE_POINTS);
        double[][] precision = geometry.precision(few, -1);
        if (!geometry.factor(precision)) {
            return Optional.empty();
        }
        if (points.size() > CURVATURE_POINTS) {
            geometry.stretch(points, precision);
            if (!geometry.factor(precision)) {
                return Optional.empty();
            }
        }
        geometry.share(
                spread(few, SHARE_POINTS), posterior.priorSpreads().stream().anyMatch(spread -> spread > NARROW_PRIOR));
        return Optional.of(geometry);
    }

    /** At most so many of the points, evenly spaced. */
    private static List<double[]> spread(List<double[]> points, int most) {
        int count = Math.min(most, points.size());
        return IntStream.range(0, count)
                .mapToObj(i -> points.get((2 * i + 1) * points.size() / (2 * count)))
                .toList();
    }

    /** The point with the reference's standard deviations, and with one group's weight doubled unless that is −1. */
    private double[] weighted(double[] point, int doubled) {
        double[] at = reference.clone();
        System.arraycopy(point, 0, at, 0, effects);
        if (doubled >= 0) {
            at[effects + doubled] -= Elementary.log(2) / 2;
        }
        return at;
    }

    private double[][] precision(List<double[]> points, int doubled) {
        double[][] halfHessian = new double[reference.length][reference.length];
        for (double[] point : points) {
            objective.evaluate(weighted(point, doubled), new double[reference.length]);
            objective.addCurvature(halfHessian);
        }
        double[][] precision = new double[effects][effects];
        for (int i = 0; i < effects; i++) {
            for (int j = 0; j < effects; j++) {
                precision[i][j] = (halfHessian[i][j] + halfHessian[j][i]) / (2 * points.size());
            }
        }
        return precision;
    }

    private boolean factor(double[][] precision) {
        Covariance covariance = Covariance.ofPrecision(precision).orElse(null);
        if (covariance == null) {
            return false;
        }
        for (int i = 0; i < effects; i++) {
            basis[i] = covariance.rootColumn(i);
            dual[i] = combine(precision, basis[i]);
        }
        return true;
    }

    /** Σ weights[j] vectors[j]. */
    private static double[] combine(double[][] vectors, double[] weights) {
        double[] sum = new double[vectors[0].length];
        for (int j = 0; j < vectors.length; j++) {
            if (weights[j] != 0) {
                Vectors.addScaled(sum, weights[j], vectors[j], sum.length);
            }
        }
        return sum;
    }

    private double[] project(double[][] vectors, double[] onto) {
        return Arrays.stream(vectors)
                .mapToDouble(vector -> Vectors.dot(vector, onto, effects))
                .toArray();
    }

    /** Lowers the precision along the few directions in which the draws spread much further than the curvature allows. */
    private void stretch(List<double[]> points, double[][] precision) {
        double[][] draws = points.stream()
                .map(point -> {
                    double[] change = Arrays.copyOf(point, effects);
                    Vectors.addScaled(change, -1, reference, effects);
                    return project(dual, change);
                })
                .toArray(double[][]::new);
        // Noise alone gives variances up to this (Marchenko and Pastur 1967), if half the draws count as independent.
        double edge = 1 + Math.sqrt(2.0 * effects / draws.length);
        for (int found = 0; found < LONG_DIRECTIONS; found++) {
            double[] direction = draws[0].clone();
            for (int round = 0; round < POWER_ROUNDS; round++) {
                direction = combine(draws, project(draws, direction));
                Vectors.addScaled(
                        direction,
                        1 / Math.sqrt(Vectors.dot(direction, direction, effects)) - 1,
                        direction.clone(),
                        effects);
            }
            double[] along = project(draws, direction);
            double sd = Math.sqrt(Vectors.dot(along, along, along.length) / along.length);
            if (!(sd > edge)) {
                return;
            }
            // The square root of the excess: a ridge that bends is narrow in that same direction at each of its points.
            double factor = Math.sqrt(sd);
            double[] normal = combine(dual, direction);
            for (int i = 0; i < effects; i++) {
                Vectors.addScaled(precision[i], (1 / (factor * factor) - 1) * normal[i], normal, effects);
                Vectors.addScaled(dual[i], (1 / factor - 1) * direction[i], normal, effects);
            }
            for (int n = 0; n < draws.length; n++) {
                Vectors.addScaled(draws[n], -along[n], direction, effects);
            }
        }
    }

    /** A group's share of anything that is linear in its weight is what doubling the weight adds. */
    private void share(List<double[]> points, boolean turning) {
        if (sdSpread.length == 0) {
            return;
        }
        double[][] base = precision(points, -1);
        double[][][] shares = new double[sdSpread.length][][];
        double[][] blend = new double[effects][effects];
        for (int k = 0; k < shares.length; k++) {
            shares[k] = precision(points, k);
            for (int i = 0; i < effects; i++) {
                Vectors.addScaled(shares[k][i], -1, base[i], effects);
                Vectors.addScaled(blend[i], sdSpread[k], shares[k][i], effects);
            }
        }
        if (turning) {
            turn(blend);
        }
        double[] whole = Arrays.stream(basis)
                .mapToDouble(vector -> squared(base, vector))
                .toArray();
        double[] gradient = new double[reference.length];
        objective.evaluate(reference, gradient);
        for (int k = 0; k < shares.length; k++) {
            double[] more = new double[reference.length];
            objective.evaluate(weighted(reference, k), more);
            Vectors.addScaled(more, -1, gradient, effects);
            for (int i = 0; i < effects; i++) {
                precisionShare[k][i] = Math.max(0, squared(shares[k], basis[i]) / Math.max(1, whole[i]));
                gradientShare[k][i] = Vectors.dot(basis[i], more, effects) / 2;
            }
        }
        limitShares();
        // The reference is a mean of draws. In a direction that the groups alone decide, their own centre is the better
        // one.
        for (int i = 0; i < effects; i++) {
            double fromGroups = 0;
            for (double[] share : precisionShare) {
                fromGroups += share[i];
            }
            gradientAtReference[i] = fromGroups * fromGroups * Vectors.dot(basis[i], gradient, effects) / 2;
        }
    }

    private double squared(double[][] matrix, double[] vector) {
        return Vectors.dot(combine(matrix, vector), vector, effects);
    }

    /** Turns the basis to the eigenvectors of a matrix. */
    private void turn(double[][] matrix) {
        double[][] inBasis = new double[effects][effects];
        for (int i = 0; i < effects; i++) {
            double[] product = combine(matrix, basis[i]);
            for (int j = 0; j <= i; j++) {
                inBasis[i][j] = Vectors.dot(product, basis[j], effects) + (i == j ? 1 : 0);
                inBasis[j][i] = inBasis[i][j];
            }
        }
        double[][] directions = new EigenDecomposition(new Array2DRowRealMatrix(inBasis, false))
                .getVT()
                .getData();
        for (double[][] vectors : List.of(basis, dual)) {
            double[][] before = vectors.clone();
            Arrays.setAll(vectors, i -> combine(before, directions[i]));
        }
    }

    private void limitShares() {
        for (int i = 0; i < effects; i++) {
            double total = 0;
            for (double[] share : precisionShare) {
                total += share[i];
            }
            for (double[] share : precisionShare) {
                share[i] *= Math.min(1, MOST_SHARE / total);
            }
        }
    }
}
