package org.otolith.core.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;

/**
 * The constants of a {@link Whitening}, in its notation, measured at some points of the posterior.
 *
 * @param reference x₀ and then each ln σ₀: the mean of the points
 * @param sdScale the change in each ln σ for a unit of its z
 * @param axes R
 * @param gradient g along each axis
 * @param precisionShare λ, by group and axis
 * @param gradientShare b, likewise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record WhiteningBasis(
        double[] reference,
        double[] sdScale,
        Axes axes,
        double[] gradient,
        double[][] precisionShare,
        double[][] gradientShare) {

    /** The curvature is averaged over so many points, which guards the step against a ridge that bends. */
    private static final int CURVATURE_POINTS = 24;

    private static final int SHARE_POINTS = 3;

    /** Standard deviations with narrower priors make no funnel, and then the axes stay triangular, which halves their cost. */
    private static final double NARROW_PRIOR = 0.3;

    /** Keeps every p above zero. */
    private static final double MOST_SHARE = 1 - 1e-6;

    /** From the mode alone, or from draws; empty if the curvature is singular. */
    static Optional<WhiteningBasis> at(HierarchicalPosterior posterior, List<double[]> points) {
        double[] reference = new double[posterior.size()];
        points.forEach(point -> Vectors.addScaled(reference, 1.0 / points.size(), point, reference.length));
        double[] sdScale = Vectors.of(posterior.priorSpreads().size(), k -> sdScale(posterior, k, points));
        List<double[]> few = evenlySpaced(points, CURVATURE_POINTS);
        double[][] precision = posterior.precision(few, reference);
        Optional<Axes> axes = points.size() > CURVATURE_POINTS
                ? Axes.stretchedTo(
                        points.stream()
                                .map(point -> Vectors.difference(point, reference))
                                .toArray(double[][]::new),
                        precision)
                : Axes.of(precision);
        return axes.map(found -> sdScale.length == 0
                ? new WhiteningBasis(
                        reference, sdScale, found, new double[posterior.effects()], new double[0][], new double[0][])
                : withShares(posterior, evenlySpaced(few, SHARE_POINTS), reference, sdScale, found));
    }

    /** The standard deviation of a group's ln σ among the points, with its prior's counting for ten of them. */
    private static double sdScale(HierarchicalPosterior posterior, int group, List<double[]> points) {
        double guess = Math.min(posterior.priorSpreads().get(group), NARROW_PRIOR);
        double seen = StatUtils.variance(Vectors.of(points, point -> point[posterior.effects() + group]));
        return Math.sqrt((points.size() * seen + 10 * guess * guess) / (points.size() + 10));
    }

    private static List<double[]> evenlySpaced(List<double[]> points, int most) {
        int count = Math.min(most, points.size());
        return IntStream.range(0, count)
                .mapToObj(i -> points.get((2 * i + 1) * points.size() / (2 * count)))
                .toList();
    }

    /** A group's share of anything that is linear in its weight is what doubling the weight adds. */
    private static WhiteningBasis withShares(
            HierarchicalPosterior posterior,
            List<double[]> points,
            double[] reference,
            double[] sdScale,
            Axes triangular) {
        int effects = posterior.effects();
        int groups = sdScale.length;
        double[][] precision = posterior.precision(points, reference);
        double[] gradient = posterior.gradient(reference);
        double[][][] addedPrecision = new double[groups][][];
        double[][] addedGradient = new double[groups][];
        double[][] blend = new double[effects][effects];
        for (int k = 0; k < groups; k++) {
            double[] doubled = reference.clone();
            doubled[effects + k] -= Elementary.log(2) / 2;
            addedGradient[k] = Vectors.difference(posterior.gradient(doubled), gradient);
            addedPrecision[k] = posterior.precision(points, doubled);
            for (int i = 0; i < effects; i++) {
                Vectors.addScaled(addedPrecision[k][i], -1, precision[i], effects);
                Vectors.addScaled(blend[i], sdScale[k], addedPrecision[k][i], effects);
            }
        }
        boolean funnels = posterior.priorSpreads().stream().anyMatch(spread -> spread > NARROW_PRIOR);
        Axes axes = funnels ? triangular.turnedTo(blend) : triangular;
        double[] whole = axes.diagonal(precision);
        double[][] precisionShare = Arrays.stream(addedPrecision)
                .map(axes::diagonal)
                .map(own -> Vectors.of(effects, i -> Math.max(0, own[i] / Math.max(1, whole[i]))))
                .toArray(double[][]::new);
        double[] slopes = axes.slopes(gradient);
        for (int i = 0; i < effects; i++) {
            double limit = Math.min(1, MOST_SHARE / total(precisionShare, i));
            for (double[] share : precisionShare) {
                share[i] *= limit;
            }
            // The reference is a mean of draws. Where the groups alone decide, their own centre is the better one.
            slopes[i] *= total(precisionShare, i) * total(precisionShare, i);
        }
        double[][] gradientShare =
                Arrays.stream(addedGradient).map(axes::slopes).toArray(double[][]::new);
        return new WhiteningBasis(reference, sdScale, axes, slopes, precisionShare, gradientShare);
    }

    private static double total(double[][] shares, int axis) {
        return Arrays.stream(shares).mapToDouble(share -> share[axis]).reduce(0, Double::sum);
    }
}
