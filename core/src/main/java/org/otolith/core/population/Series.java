package org.otolith.core.population;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.otolith.core.stock.Span;

/** An immutable value for each of a run of years. */
public final class Series {

    private final Span years;
    private final double[] values;

    public Series(int firstYear, double[] values) {
        this.years = new Span(firstYear, firstYear + values.length - 1);
        this.values = values.clone();
    }

    public static Series constant(Span years, double value) {
        double[] values = new double[years.size()];
        Arrays.fill(values, value);
        return new Series(years.first(), values);
    }

    public Span years() {
        return years;
    }

    /** The value, or NaN for a year outside the series. */
    public double at(int year) {
        return years.contains(year) ? values[year - years.first()] : Double.NaN;
    }

    /** A copy of the values. */
    public double[] values() {
        return values.clone();
    }

    /** The series without the years after {@code lastYear}. */
    public Series upTo(int lastYear) {
        return lastYear >= years.last()
                ? this
                : new Series(years.first(), Arrays.copyOf(values, lastYear - years.first() + 1));
    }

    public double last() {
        return values[values.length - 1];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Series series && years.equals(series.years) && Arrays.equals(values, series.values);
    }

    @Override
    public int hashCode() {
        return 31 * years.hashCode() + Arrays.hashCode(values);
    }
}
