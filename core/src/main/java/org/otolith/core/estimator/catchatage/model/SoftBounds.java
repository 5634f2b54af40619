package org.otolith.core.estimator.catchatage.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.otolith.core.numeric.Elementary;

/**
 * Keeps parameters between bounds, which makes the posterior proper. With u running from −1 to 1 between the logs of the bounds, each
 * adds u² + 3 u⁴: nearly flat in the middle, like the log-uniform priors of Linton 2007, but with no wall for a sampler to strike. At a
 * bound the density is e⁻² of that in the middle.
 */
public final class SoftBounds implements LikelihoodPart {

    private final List<Bound> bounds = new ArrayList<>();

    /**
     * The plausible values of a positive parameter.
     *
     * @param startFactor on the starting value that the data suggest
     */
    public record Range(String name, double low, double high, double startFactor) {

        /** From 1 / factor to factor. */
        public static Range aboutOne(String name, double factor) {
            return new Range(name, 1 / factor, factor, 1);
        }

        public double logStartFactor() {
            return Elementary.log(startFactor);
        }
    }

    private static final class Bound {
        final String name;
        final LinearForm logValue;
        final double centre;
        final double halfWidth;
        double place;

        Bound(Range range, LinearForm logValue) {
            name = range.name();
            this.logValue = logValue;
            centre = Elementary.log(range.low() * range.high()) / 2;
            halfWidth = Elementary.log(range.high() / range.low()) / 2;
        }
    }

    public void add(Range range, LinearForm logValue) {
        bounds.add(new Bound(range, logValue));
    }

    boolean isEmpty() {
        return bounds.isEmpty();
    }

    @Override
    public List<String> warnings() {
        String passed = bounds.stream()
                .filter(bound -> Math.abs(bound.place) > 1)
                .map(bound -> bound.name)
                .distinct()
                .collect(Collectors.joining(", "));
        return passed.isEmpty() ? List.of() : List.of("The data press against the bounds of: " + passed + ".");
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
