package org.otolith.core.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otolith.core.numeric.Progress;
import org.otolith.core.optimise.Covariance;
import org.otolith.core.optimise.Objective;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.population.StateErrors;

/** Standard errors of derived quantities by the delta method: Var ln g = ∇ln gᵀ Σ ∇ln g. */
public final class DeltaMethod {

    /** A step of this many standard deviations is small enough to be linear, and large enough to outweigh rounding. */
    private static final double STEP = 1e-5;

    private DeltaMethod() {}

    /** The errors of a fit at age; {@code state} is null if the curvature is singular. */
    public record Errors(
            Map<Quantity, Series> logStandardErrors,
            @Nullable StateErrors state) {}

    /** As {@link #logStandardErrors}, and with the changes in the last state along each column of R, from which it can be drawn. */
    public static Errors atAge(
            Objective objective,
            double[] x,
            double variance,
            boolean[] held,
            Supplier<Population> population,
            Function<Population, Map<Quantity, Series>> quantities) {
        objective.evaluate(x, new double[x.length]);
        double[] estimate = StateErrors.logState(population.get());
        List<List<Double>> changes = new ArrayList<>();
        Map<Quantity, Series> errors = logStandardErrors(objective, x, variance, held, () -> {
            Population moved = population.get();
            changes.add(Arrays.stream(StateErrors.between(estimate, StateErrors.logState(moved)))
                    .boxed()
                    .toList());
            return quantities.apply(moved);
        });
        return new Errors(errors, errors.isEmpty() ? null : new Linear(changes));
    }

    /** Errors that are a sum of independent changes, each of {@link #STEP} standard deviations. */
    private record Linear(List<List<Double>> changes) implements StateErrors {

        @Override
        public double[] draw(DoubleSupplier normal) {
            double[] draw = new double[changes.get(0).size()];
            for (List<Double> change : changes) {
                double size = normal.getAsDouble() / STEP;
                for (int i = 0; i < draw.length; i++) {
                    draw[i] += size * change.get(i);
                }
            }
            return draw;
        }
    }

    /**
     * With Σ = R Rᵀ, the variance is the sum of squares of the changes in ln g along each column of R, which are found by
     * differences. The objective is left evaluated at {@code x}.
     *
     * @param objective a sum of squares, or twice a negative log likelihood, with its minimum at {@code x}
     * @param variance the residual variance of a sum of squares, or 1 for a likelihood
     * @param held parameters that are not free, such as those on a bound
     * @param quantities the estimates at the point that the objective last evaluated
     * @return the standard error of each estimate's logarithm; empty if the curvature is singular
     */
    public static Map<Quantity, Series> logStandardErrors(
            Objective objective,
            double[] x,
            double variance,
            boolean[] held,
            Supplier<Map<Quantity, Series>> quantities) {
        double[] gradient = new double[x.length];
        objective.evaluate(x, gradient);
        Map<Quantity, Series> base = quantities.get();
        Covariance covariance = Covariance.at(objective, held).orElse(null);
        if (covariance == null) {
            return Map.of();
        }
        Map<Quantity, double[]> squares = new EnumMap<>(Quantity.class);
        base.forEach((quantity, series) ->
                squares.put(quantity, new double[series.years().size()]));
        double[] moved = new double[x.length];
        try (Progress stage = Progress.begin("standard errors", x.length)) {
            for (int column = 0; column < x.length; column++) {
                if (!held[column]) {
                    double[] direction = covariance.rootColumn(column);
                    Arrays.setAll(moved, i -> x[i] + STEP * Math.sqrt(variance) * direction[i]);
                    objective.evaluate(moved, gradient);
                    addSquares(base, quantities.get(), squares);
                }
                stage.advance();
            }
        }
        objective.evaluate(x, gradient);
        Map<Quantity, Series> errors = new EnumMap<>(Quantity.class);
        base.forEach((quantity, series) -> errors.put(
                quantity,
                new Series(
                        series.years().first(),
                        Arrays.stream(squares.get(quantity)).map(Math::sqrt).toArray())));
        return errors;
    }

    private static void addSquares(
            Map<Quantity, Series> base, Map<Quantity, Series> moved, Map<Quantity, double[]> squares) {
        squares.forEach((quantity, sums) -> {
            Series before = Objects.requireNonNull(base.get(quantity));
            Series after = Objects.requireNonNull(moved.get(quantity));
            for (int y = 0; y < sums.length; y++) {
                double value = before.at(before.years().first() + y);
                double slope = value == 0 ? 0 : (after.at(before.years().first() + y) / value - 1) / STEP;
                sums[y] += slope * slope;
            }
        });
    }
}
