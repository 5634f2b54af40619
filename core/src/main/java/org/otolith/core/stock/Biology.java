package org.otolith.core.stock;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What is known about the fish, each table by year and age. The tables cover at least the years with catch, and where they
 * stop short of a year that is needed their last year stands for it.
 *
 * @param naturalMortality per year
 * @param weight of a fish in the stock
 * @param fishingBeforeSpawning the share of the year's fishing mortality that comes before spawning
 * @param naturalBeforeSpawning the same for natural mortality
 * @param extraMortality the part of natural mortality that has a known cause, such as sea lamprey, and stays as given when
 *     the rest is estimated; or null for none
 */
public record Biology(
        Table naturalMortality,
        Table weight,
        Table maturity,
        Table fishingBeforeSpawning,
        Table naturalBeforeSpawning,
        @Nullable Table extraMortality) {

    /** Biology with no extra mortality. */
    public Biology(
            Table naturalMortality,
            Table weight,
            Table maturity,
            Table fishingBeforeSpawning,
            Table naturalBeforeSpawning) {
        this(naturalMortality, weight, maturity, fishingBeforeSpawning, naturalBeforeSpawning, null);
    }

    /** This biology, which has no extra mortality, with some added to its natural mortality. */
    public Biology withExtraMortality(Table extra) {
        return new Biology(
                naturalMortality.plus(extra), weight, maturity, fishingBeforeSpawning, naturalBeforeSpawning, extra);
    }

    /** Natural mortality without the extra part.  */
    public Table baseMortality() {
        return extraMortality == null
                ? naturalMortality
                : naturalMortality.combine(extraMortality, (whole, extra) -> Math.max(0, whole - extra));
    }

    public Biology withNaturalMortality(Table other) {
        return new Biology(other, weight, maturity, fishingBeforeSpawning, naturalBeforeSpawning, extraMortality);
    }

    /** With a multiple of the natural mortality. That of a known cause stays as it is. */
    public Biology withMortalityTimes(double multiple) {
        Table base = extraMortality == null
                ? naturalMortality
                : naturalMortality.combine(extraMortality, (whole, known) -> whole - known);
        return withNaturalMortality(naturalMortality.combine(base, (whole, own) -> whole + (multiple - 1) * own));
    }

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
                change.apply(naturalBeforeSpawning),
                extraMortality == null ? null : change.apply(extraMortality));
    }
}
