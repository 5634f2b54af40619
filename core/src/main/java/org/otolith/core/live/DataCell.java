package org.otolith.core.live;

/** The place of one value in a stock's data. */
public record DataCell(String series, int year, int age) {

    /** The age of a series that has one value a year. */
    public static final int NO_AGE = -1;

    /** Whether this is the other cell, or stands for its whole year. */
    boolean covers(DataCell other) {
        return series.equals(other.series) && year == other.year && (age == NO_AGE || age == other.age);
    }

    /** The cell in words. */
    public String label() {
        return series + " " + year + (age == NO_AGE ? "" : " age " + age);
    }
}
