package org.otolith.core.sensitivity;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otolith.core.advice.AdviceSettings;
import org.otolith.core.advice.HarvestLimit;
import org.otolith.core.advice.HarvestRule;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.StockData;

/** What a sensitivity analysis watches in a fit, each under the name of its column. */
final class Outputs {

    static final String HARVEST_LIMIT = FitStatistics.HARVEST_LIMIT;
    static final String BIOMASS = "biomass";
    /** Biomass and exploitation are means of so many last years. */
    private static final int RECENT_YEARS = 3;

    private Outputs() {}

    /** Empty for a fit that is no assessment. {@code notes} receives what there is to say about the harvest limit. */
    static Map<String, Double> of(
            Fit fit, StockData data, AdviceSettings advice, HarvestRule rule, Consumer<String> notes) {
        Map<String, Double> outputs = new LinkedHashMap<>();
        if (!fit.status().isAssessment()) {
            return outputs;
        }
        for (Quantity quantity : List.of(Quantity.BIOMASS, Quantity.EXPLOITATION, Quantity.MSY)) {
            Series series = fit.estimates().get(quantity);
            if (series != null) {
                outputs.put(
                        quantity.id(),
                        IntStream.range(0, RECENT_YEARS)
                                .mapToDouble(back -> series.at(data.years().last() - back))
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN));
            }
        }
        Population population = fit.population();
        try {
            if (population != null) {
                addHarvest(outputs, data, HarvestLimit.of(data, population, advice, rule), notes);
            }
        } catch (InputException e) {
            notes.accept(String.valueOf(e.getMessage()));
        }
        return outputs;
    }

    private static void addHarvest(
            Map<String, Double> outputs, StockData data, HarvestLimit limit, Consumer<String> notes) {
        IntFunction<String> suffix = fleet ->
                data.fleets().size() == 1 ? "" : "[" + data.fleets().get(fleet).name() + "]";
        IntStream.range(0, data.fleets().size())
                .forEach(fleet -> outputs.put(
                        "f" + suffix.apply(fleet), limit.recentFishing().get(fleet)));
        outputs.put("ssbr_unfished", limit.unfishedSsbr());
        outputs.put("ssbr", limit.ssbr());
        outputs.put("ssbr_ratio", limit.ssbr() / limit.unfishedSsbr());
        outputs.put(HARVEST_LIMIT, limit.total());
        IntStream.range(0, data.fleets().size())
                .forEach(fleet -> outputs.put(
                        HARVEST_LIMIT + suffix.apply(fleet), limit.byFleet().get(fleet)));
        notes.accept("The harvest limit is for " + limit.year() + ".");
        limit.notes().forEach(notes);
    }
}
