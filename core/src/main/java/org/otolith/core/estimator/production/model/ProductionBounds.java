package org.otolith.core.estimator.production.model;

import org.otolith.core.estimator.production.model.ProductionSettings.Interval;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.optimise.Bounds;

/** The limits of a production model's parameters, on their log scale. */
public final class ProductionBounds {

    private ProductionBounds() {}

    /** Those of the parameters that every method has, followed by so many states that have none. */
    public static Bounds of(ProductionSettings settings, ProductionData data, int states) {
        Bounds bounds = Bounds.none(ParameterIndex.count(data) + states);
        bounds = within(bounds, ParameterIndex.GROWTH_RATE, settings.growthRate(), 1);
        bounds = within(bounds, ParameterIndex.CAPACITY, settings.capacity(), data.largestCatch());
        bounds = within(bounds, ParameterIndex.INITIAL_DEPLETION, settings.initialDepletion(), 1);
        double floor = settings.sigmas().floor();
        Interval estimated = new Interval(floor, Double.POSITIVE_INFINITY);
        bounds = within(
                bounds,
                ParameterIndex.PROCESS_SD,
                settings.method().isStateSpace() ? estimated : new Interval(0, 0),
                1);
        for (int i = 0; i < data.indices().size(); i++) {
            boolean stated = settings.sigmas().stated();
            double sd = stated
                    ? Math.max(floor, data.indices().get(i).survey().precision().logSd())
                    : floor;
            // The total-error estimator has one standard deviation, which stands with the first index.
            boolean fixed = stated || (settings.method() == Method.TOTAL && i > 0);
            bounds = within(bounds, ParameterIndex.observationSd(i), fixed ? new Interval(sd, sd) : estimated, 1);
        }
        return bounds;
    }

    private static Bounds within(Bounds bounds, int slot, Interval interval, double unit) {
        return bounds.with(slot, Elementary.log(interval.least() * unit), Elementary.log(interval.most() * unit));
    }
}
