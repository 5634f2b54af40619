package org.otolith.core.estimator;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.StockData;

/**
 * The result of fitting one method to one data set. A failed fit is a result too.
 *
 * @param gradient the largest absolute derivative of the objective where the search ended
 * @param evaluations how often the objective was evaluated: the cost of the fit, free of the machine's speed
 * @param estimates where the search ended, converged or not; empty if it never began
 * @param figures further numbers by name, such as a chain's effective sample size; kept in stored fits
 * @param population the estimate at age, from which a similar fit can start; not kept in stored fits
 * @param details present if they were asked for and the search began; not kept in stored fits
 */
public record Fit(
        FitStatus status,
        double objective,
        double gradient,
        int evaluations,
        Map<Quantity, Series> estimates,
        Map<String, Double> figures,
        @Nullable Population population,
        @Nullable FitDetails details) {

    /** A search that finds no single minimum, and ends with exploitation below this in every year, has run away. */
    private static final double UNFISHED = 0.001;

    public Fit {
        figures = figures.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(figures));
    }

    /** A fit with no further figures. */
    public Fit(
            FitStatus status,
            double objective,
            double gradient,
            int evaluations,
            Map<Quantity, Series> estimates,
            @Nullable Population population,
            @Nullable FitDetails details) {
        this(status, objective, gradient, evaluations, estimates, Map.of(), population, details);
    }

    /** A fit that produced no estimate. */
    public static Fit failed(FitStatus status) {
        return new Fit(status, Double.NaN, Double.NaN, 0, Map.of(), null, null);
    }

    /** The fit at the end of a search; the population is asked for only if the search began. */
    public static Fit at(Minimum minimum, Supplier<Population> estimate, StockData data) {
        FitStatus status = FitStatus.of(minimum.outcome());
        if (status == FitStatus.NO_START) {
            return failed(status);
        }
        Population population = estimate.get();
        Map<Quantity, Series> estimates = population.quantities(data.biology(), data.reporting());
        if (status != FitStatus.CONVERGED && isUnfished(estimates.get(Quantity.EXPLOITATION))) {
            status = FitStatus.RAN_AWAY;
        }
        return new Fit(status, minimum.value(), minimum.gradient(), minimum.evaluations(), estimates, population, null);
    }

    private static boolean isUnfished(@Nullable Series exploitation) {
        return exploitation != null && Arrays.stream(exploitation.values()).allMatch(rate -> rate < UNFISHED);
    }

    public Fit with(FitDetails more) {
        return new Fit(status, objective, gradient, evaluations, estimates, figures, population, more);
    }

    public Fit with(FitStatus other) {
        return new Fit(other, objective, gradient, evaluations, estimates, figures, population, details);
    }

    /** The fit with these figures as well as its own. */
    public Fit withFigures(Map<String, Double> more) {
        Map<String, Double> all = new HashMap<>(figures);
        all.putAll(more);
        return new Fit(status, objective, gradient, evaluations, estimates, all, population, details);
    }

    /** One of the further figures, or NaN if the fit has none of that name. */
    public double figure(String name) {
        return figures.getOrDefault(name, Double.NaN);
    }

    /** The fit with these estimates, and without its population and details, which take far more room. */
    public Fit reducedTo(Map<Quantity, Series> kept) {
        return new Fit(status, objective, gradient, evaluations, kept, figures, null, null);
    }

    /** Whether the estimates are medians of a posterior, and not a mode. */
    public boolean isSampled() {
        return figures.containsKey(FitStatistics.EFFECTIVE_SIZE);
    }

    public boolean converged() {
        return status == FitStatus.CONVERGED;
    }
}
