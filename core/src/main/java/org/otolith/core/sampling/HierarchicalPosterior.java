package org.otolith.core.sampling;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Objective;
import org.otolith.core.stock.Span;

/**
 * A posterior whose last parameters are the logs of standard deviations, each of which divides a group of squared residuals.
 *
 * @param objective twice the negative log density; its curvature is used for the other parameters alone
 * @param priorSpreads for each of those last parameters, the standard deviation of its prior
 * @param ridges runs of parameters, as spans of their positions, whose mean the data may leave free along a bent ridge
 */
public record HierarchicalPosterior(Objective objective, int size, List<Double> priorSpreads, List<Span> ridges) {

    /** The number of parameters that are no standard deviation. */
    int effects() {
        return size - priorSpreads.size();
    }

    /** That of the negative log density. */
    double[] gradient(double[] point) {
        double[] twice = new double[size];
        objective.evaluate(point, twice);
        return Vectors.of(size, i -> twice[i] / 2);
    }

    /** The mean precision of the effects at some points, each with the standard deviations of {@code sds} in place of its own. */
    double[][] precision(List<double[]> points, double[] sds) {
        double[][] halfHessian = new double[size][size];
        double[] at = sds.clone();
        for (double[] point : points) {
            System.arraycopy(point, 0, at, 0, effects());
            objective.evaluate(at, new double[size]);
            objective.addCurvature(halfHessian);
        }
        return IntStream.range(0, effects())
                .mapToObj(
                        i -> Vectors.of(effects(), j -> (halfHessian[i][j] + halfHessian[j][i]) / (2 * points.size())))
                .toArray(double[][]::new);
    }
}
