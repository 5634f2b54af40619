package org.otolith.core.estimator.production.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.core.estimator.production.model.ProductionSettings.Interval;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Bounds;
import org.otolith.core.population.Series;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/** The catch in weight and the indices of biomass, from a stock with or without ages. Years count from the first catch. */
public final class ProductionData {

    /** An index has a catchability and a standard deviation of its own, so fewer values say nothing of the stock. */
    private static final int LEAST_VALUES = 3;

    private final StockData stock;
    private final ProductionSettings settings;
    private final double[] catches;
    private final List<BiomassIndex> indices = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();

    public ProductionData(StockData stock, ProductionSettings settings) {
        this.stock = stock;
        this.settings = settings;
        catches = stock.totalYield();
        for (Survey survey : stock.surveys()) {
            if (settings.indices().isEmpty() || settings.indices().contains(survey.name())) {
                BiomassIndex.of(survey, stock)
                        .filter(index -> index.count() >= LEAST_VALUES)
                        .ifPresentOrElse(indices::add, () -> leftOut.add(survey.name()));
            }
        }
    }

    public Optional<String> unmetRequirement() {
        for (int y = 0; y < catches.length; y++) {
            if (!(catches[y] >= 0 && Double.isFinite(catches[y]))) {
                return Optional.of(
                        "the catch in weight in every year, and " + (firstYear() + y) + " lacks some or all of it");
            }
        }
        if (largestCatch() == 0) {
            return Optional.of("some catch, since nothing else sets the scale of the stock");
        }
        List<String> names = stock.surveys().stream().map(Survey::name).toList();
        for (String name : settings.indices()) {
            if (!names.contains(name)) {
                return Optional.of(
                        "the survey " + Suggestions.quote(name) + ", which 'indices' names; there are " + names);
            }
        }
        return lackingIndices();
    }

    private Optional<String> lackingIndices() {
        if (indices.isEmpty()) {
            return Optional.of("a survey of biomass, or of numbers at age with stock weights, with " + LEAST_VALUES
                    + " or more years above zero");
        }
        for (BiomassIndex index : indices) {
            if (settings.sigmas().stated()
                    && Double.isNaN(index.survey().precision().logSd())) {
                return Optional.of("a stated precision for " + Suggestions.quote(index.name())
                        + ", since 'observation_sd' is 'stated'");
            }
        }
        int parameters = bounds(0).free().length;
        return observations() > parameters
                ? Optional.empty()
                : Optional.of("more index values than its " + parameters + " parameters, and has " + observations());
    }

    /** The limits of the parameters that every method has, on their log scale, followed by so many states that have none. */
    public Bounds bounds(int states) {
        double floor = settings.sigmas().floor();
        boolean stated = settings.sigmas().stated();
        Interval estimated = new Interval(floor, Double.POSITIVE_INFINITY);
        Bounds bounds = Bounds.none(ParameterIndex.count(this) + states);
        bounds = within(bounds, ParameterIndex.GROWTH_RATE, settings.growthRate(), 1);
        bounds = within(bounds, ParameterIndex.CAPACITY, settings.capacity(), largestCatch());
        bounds = within(bounds, ParameterIndex.INITIAL_DEPLETION, settings.initialDepletion(), 1);
        Interval process = settings.method().isStateSpace() ? estimated : new Interval(0, 0);
        bounds = within(bounds, ParameterIndex.PROCESS_SD, process, 1);
        for (int i = 0; i < indices.size(); i++) {
            double sd =
                    stated ? Math.max(floor, indices.get(i).survey().precision().logSd()) : floor;
            // The total-error estimator has one standard deviation, which stands with the first index.
            boolean fixed = stated || (settings.method() == Method.TOTAL && i > 0);
            bounds = within(bounds, ParameterIndex.observationSd(i), fixed ? new Interval(sd, sd) : estimated, 1);
        }
        return bounds;
    }

    private static Bounds within(Bounds bounds, int slot, Interval interval, double unit) {
        return bounds.with(slot, Elementary.log(interval.least() * unit), Elementary.log(interval.most() * unit));
    }

    /** Sentences on what was left out or simplified. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (String name : leftOut) {
            warnings.add("The survey " + Suggestions.quote(name)
                    + " was not fitted, as it does not give an index of biomass in " + LEAST_VALUES
                    + " or more years.");
        }
        for (BiomassIndex index : indices) {
            Survey survey = index.survey();
            String name = Suggestions.quote(survey.name());
            if (index.zeros() > 0) {
                warnings.add("The index " + name + " is 0 in " + index.zeros()
                        + " of its years, which were taken as missing.");
            }
            if (survey.timing() > 0
                    || survey.measure() == Survey.Measure.SPAWNING_BIOMASS
                    || !survey.ages().equals(stock.ages())) {
                warnings.add("The survey " + name + " was taken to index the whole biomass at the start of the year,"
                        + " though it covers another time or a part of the stock.");
            }
        }
        return warnings;
    }

    public int firstYear() {
        return stock.years().first();
    }

    /** The number of years with catch. Biomass has one more. */
    public int years() {
        return catches.length;
    }

    public double catchIn(int y) {
        return catches[y];
    }

    public Series catches() {
        return new Series(firstYear(), catches);
    }

    private double largestCatch() {
        return Vectors.largestMagnitude(catches);
    }

    public List<BiomassIndex> indices() {
        return indices;
    }

    public int observations() {
        return indices.stream().mapToInt(BiomassIndex::count).sum();
    }
}
