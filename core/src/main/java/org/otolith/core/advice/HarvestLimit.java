package org.otolith.core.advice;

import java.util.List;
import org.otolith.core.population.Population;
import org.otolith.core.stock.StockData;

/**
 * The largest catch that a {@link HarvestRule} allows in the advice year. Each fleet keeps its recent pattern of F at age.
 *
 * @param byFleet in weight, in the data's order of fleets
 * @param recentFishing each fleet's F at its most fished age, as a mean of the last years
 * @param unfishedSsbr spawning biomass per recruit without fishing
 * @param ssbr the same at the limit
 * @param notes sentences on which limit binds, and on ages that were left out
 */
public record HarvestLimit(
        int year,
        List<Double> byFleet,
        List<Double> recentFishing,
        double unfishedSsbr,
        double ssbr,
        List<String> notes) {

    /**
     * The limit for a population that was estimated from these data.
     *
     * @throws InputException with the reason, if there is none
     */
    public static HarvestLimit of(StockData data, Population population, AdviceSettings settings, HarvestRule rule) {
        return new HarvestSearch(data.withBiology(population.biology(data.biology())), population, settings, rule)
                .limit();
    }

    public double total() {
        return byFleet.stream().mapToDouble(weight -> weight).sum();
    }
}
