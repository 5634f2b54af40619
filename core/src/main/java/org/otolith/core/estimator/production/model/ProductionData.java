package org.otolith.core.estimator.production.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.core.numeric.Vectors;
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
                return Optional.of("a stated precision for "
                        + Suggestions.quote(index.survey().name()) + ", since 'observation_sd' is 'stated'");
            }
        }
        int parameters = ProductionBounds.of(settings, this, 0).free().length;
        return observations() > parameters
                ? Optional.empty()
                : Optional.of("more index values than its " + parameters + " parameters, and has " + observations());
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

    double largestCatch() {
        return Vectors.largestMagnitude(catches);
    }

    public List<BiomassIndex> indices() {
        return indices;
    }

    public int observations() {
        return indices.stream().mapToInt(BiomassIndex::count).sum();
    }
}
