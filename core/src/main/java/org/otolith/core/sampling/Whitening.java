package org.otolith.core.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Objective;

/**
 * A change of variables that makes a {@link HierarchicalPosterior} close to a standard normal, and is exact however far it is from one.
 *
 * <p>Given the standard deviations σ, the effects x are near normal, with the precision A + Σ (w − 1) Aₖ, where w = σ₀² / σ² and Aₖ is
 * group k's share of the precision A at a reference point (x₀, σ₀). In coordinates y with x = x₀ + R y and Rᵀ A R = I, turned so
 * that each Rᵀ Aₖ R is nearly a diagonal λ, y has the precisions p = 1 + Σ (w − 1) λ and the means m = −(g + Σ (w − 1) b) / p, g being the
 * gradient and b the group's share of it. The sampler moves z = (y − m) √p. So a direction that the data fix is centred, one that they leave
 * to its prior is non-centred, and no funnel forms as a σ goes to zero.
 */
final class Whitening implements Potential {

    private static final int TERMS_IN_PRODUCT = 8;

    private final Objective objective;
    private final int effects;
    private final int groups;
    private final WhiteningBasis basis;

    /** The rows of Rᵀ and of R. */
    private final Rows axes;

    private final Rows transpose;
    private final double[] point;
    private final double[] pointGradient;
    private final double[] weight;
    private final double[] precision;
    private final double[] mean;
    private final double[] width;
    private final double[] y;
    private final double[] byY;

    Whitening(Objective objective, WhiteningBasis basis) {
        this.objective = objective;
        this.basis = basis;
        axes = new Rows(basis.axes().columns());
        transpose = Rows.ofTranspose(basis.axes().columns());
        effects = basis.gradient().length;
        groups = basis.sdScale().length;
        point = new double[effects + groups];
        pointGradient = new double[effects + groups];
        weight = new double[groups];
        precision = new double[effects];
        mean = new double[effects];
        width = new double[effects];
        y = new double[effects];
        byY = new double[effects];
    }

    /** The parameters that {@code z} stands for. */
    double[] parameters(double[] z) {
        place(z);
        return point.clone();
    }

    /** The inverse of {@link #parameters}. */
    double[] whitened(double[] parameters) {
        double[] z = new double[parameters.length];
        for (int k = 0; k < groups; k++) {
            z[effects + k] = (parameters[effects + k] - basis.reference()[effects + k]) / basis.sdScale()[k];
        }
        place(z);
        double[] change = Vectors.difference(parameters, basis.reference());
        for (int i = 0; i < effects; i++) {
            z[i] = (Vectors.dot(basis.axes().duals()[i], change, effects) - mean[i]) / width[i];
        }
        return z;
    }

    /**
     * Draws with their effects moved to where they would be at the draws' mean standard deviations, which takes the funnel out of them.
     * Each keeps its own standard deviations.
     */
    List<double[]> atMeanSds(List<double[]> draws) {
        List<double[]> whitened = draws.stream().map(this::whitened).toList();
        double[] centre = new double[point.length];
        whitened.forEach(z -> Vectors.addScaled(centre, 1.0 / draws.size(), z, centre.length));
        return IntStream.range(0, draws.size())
                .mapToObj(i -> {
                    System.arraycopy(centre, effects, whitened.get(i), effects, groups);
                    double[] moved = parameters(whitened.get(i));
                    System.arraycopy(draws.get(i), effects, moved, effects, groups);
                    return moved;
                })
                .toList();
    }

    private void place(double[] z) {
        System.arraycopy(basis.reference(), 0, point, 0, point.length);
        Arrays.fill(precision, 1);
        Arrays.fill(mean, 0);
        Vectors.addScaled(mean, -1, basis.gradient(), effects);
        for (int k = 0; k < groups; k++) {
            point[effects + k] += basis.sdScale()[k] * z[effects + k];
            weight[k] = Elementary.exp(-2 * basis.sdScale()[k] * z[effects + k]);
            Vectors.addScaled(precision, weight[k] - 1, basis.precisionShare()[k], effects);
            Vectors.addScaled(mean, 1 - weight[k], basis.gradientShare()[k], effects);
        }
        for (int i = 0; i < effects; i++) {
            width[i] = 1 / Math.sqrt(precision[i]);
        }
        for (int i = 0; i < effects; i++) {
            mean[i] *= width[i] * width[i];
            y[i] = mean[i] + z[i] * width[i];
        }
        axes.addCombination(y, point);
    }

    /** Σ ln p, with one logarithm for several terms. */
    private double logPrecision() {
        double sum = 0;
        for (int first = 0; first < effects; first += TERMS_IN_PRODUCT) {
            double product = 1;
            for (int i = first; i < Math.min(effects, first + TERMS_IN_PRODUCT); i++) {
                product *= precision[i];
            }
            sum += Elementary.log(product);
        }
        return sum;
    }

    /** Half the objective, and ½ Σ ln p for the Jacobian. */
    @Override
    public double evaluate(double[] z, double[] gradient) {
        place(z);
        double value = objective.evaluate(point, pointGradient);
        Arrays.fill(byY, 0);
        transpose.addCombination(pointGradient, byY);
        // Once they have served, byY and y hold the derivatives by b and by p.
        for (int i = 0; i < effects; i++) {
            gradient[i] = byY[i] * width[i] / 2;
            byY[i] = gradient[i] * width[i];
            y[i] = (width[i] * width[i] - byY[i] * (mean[i] + y[i])) / 2;
        }
        for (int k = 0; k < groups; k++) {
            double byWeight = Vectors.dot(y, basis.precisionShare()[k], effects)
                    - Vectors.dot(byY, basis.gradientShare()[k], effects);
            gradient[effects + k] = basis.sdScale()[k] * (pointGradient[effects + k] / 2 - 2 * weight[k] * byWeight);
        }
        return (value + logPrecision()) / 2;
    }
}
