package org.otolith.core.stock;

/**
 * An index of abundance.
 *
 * @param timing the fraction of the year that has passed when the survey is made
 * @param ages the ages that it covers, which lie within the stock's
 * @param plusGroup whether its last age stands for all older fish too
 * @param index a column for each of {@code ages}; or, if the measure is a total, one column at the first of them
 */
public record Survey(
        String name, Measure measure, double timing, Span ages, boolean plusGroup, Table index, Precision precision) {

    /** What the index is proportional to. */
    public enum Measure {
        NUMBERS_AT_AGE,
        /** Abundance at age that is given outright, with no catchability: an input for methods that ask for it. */
        KNOWN_NUMBERS,
        TOTAL_NUMBERS,
        BIOMASS,
        /** At spawning time, whatever the survey's own timing. */
        SPAWNING_BIOMASS;

        public boolean isTotal() {
            return this != NUMBERS_AT_AGE && this != KNOWN_NUMBERS;
        }
    }

    /** An index at age with no plus group of its own. */
    public static Survey atAge(String name, double timing, Table index, Precision precision) {
        return new Survey(name, Measure.NUMBERS_AT_AGE, timing, index.ages(), false, index, precision);
    }

    public Survey withIndex(Table other) {
        return new Survey(name, measure, timing, ages, plusGroup, other, precision);
    }
}
