package org.otolith.core.estimator.catchatage;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.numeric.Elementary;

/**
 * Keeps parameters between bounds, which makes the posterior proper. With u running from −1 to 1 between the logs of the bounds, each
 * adds u² + 3 u⁴: nearly flat in the middle, like the log-uniform priors of Linton 2007, but with no wall for a sampler to strike. At a
 * bound the density is e⁻² of that in the middle.
 */
final class SoftBounds implements LikelihoodPart {

    private final List<Bound> bounds = new ArrayList<>();

    private static final class Bound {
        final String name;
        final LinearForm logValue;
        final double centre;
        final double halfWidth;
        double place;

        Bound(String name, LinearForm logValue, double low, double high) {
            this.name = name;
            this.logValue = logValue;
            centre = Elementary.log(low * high) / 2;
            halfWidth = Elementary.log(high / low) / 2;
        }
    }

    void add(String name, LinearForm logValue, double... ends) {
        bounds.add(new Bound(name, logValue, ends[0], ends[1]));
    }

    /** The names of those that lay outside their bounds at the point last evaluated. */
    List<String> passed() {
        return bounds.stream()
                .filter(bound -> Math.abs(bound.place) > 1)
                .map(bound -> bound.name)
                .distinct()
                .toList();
    }

    @Override
    public double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
        double sum = 0;
        for (Bound bound : bounds) {
            double u = (bound.logValue.at(x) - bound.centre) / bound.halfWidth;
            bound.place = u;
            sum += u * u * (1 + 3 * u * u);
            bound.logValue.addGradient(u * (2 + 12 * u * u) / bound.halfWidth, gradient);
        }
        return sum;
    }

    @Override
    public void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
        for (Bound bound : bounds) {
            bound.logValue.addCurvature(
                    (1 + 18 * bound.place * bound.place) / (bound.halfWidth * bound.halfWidth), halfHessian);
        }
    }
}
