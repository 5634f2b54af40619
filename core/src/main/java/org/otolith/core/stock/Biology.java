package org.otolith.core.stock;

import java.util.function.UnaryOperator;

/**
 * What is known about the fish, each table by year and age. The tables cover at least the years with catch, and where they
 * stop short of a year that is needed their last year stands for it.
 *
 * @param naturalMortality per year
 * @param weight of a fish in the stock
 * @param fishingBeforeSpawning the share of the year's fishing mortality that comes before spawning
 * @param naturalBeforeSpawning the same for natural mortality
 */
public record Biology(
        Table naturalMortality,
        Table weight,
        Table maturity,
        Table fishingBeforeSpawning,
        Table naturalBeforeSpawning) {

    /** Biology with spawning at the start of the year. */
    public static Biology spawningFirst(Table naturalMortality, Table weight, Table maturity) {
        Table none = Table.filled(weight.years(), weight.ages(), 0);
        return new Biology(naturalMortality, weight, maturity, none, none);
    }

    /** The same change made to every table. */
    public Biology map(UnaryOperator<Table> change) {
        return new Biology(
                change.apply(naturalMortality),
                change.apply(weight),
                change.apply(maturity),
                change.apply(fishingBeforeSpawning),
                change.apply(naturalBeforeSpawning));
    }
}
