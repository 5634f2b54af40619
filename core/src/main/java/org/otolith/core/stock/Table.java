package org.otolith.core.stock;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** An immutable table of values by year and age. A missing value is NaN, which keeps it apart from zero. */
public final class Table {

    private final Span years;
    private final Span ages;
    private final double[] values;

    private Table(Span years, Span ages, double[] values) {
        this.years = years;
        this.ages = ages;
        this.values = values;
    }

    /** Copies a table from values listed year after year. */
    public static Table of(Span years, Span ages, double[] values) {
        if (values.length != years.size() * ages.size()) {
            throw new IllegalArgumentException(values.length + " values do not fill years " + years + ", ages " + ages);
        }
        return new Table(years, ages, values.clone());
    }

    /** The value of a cell. */
    public interface Cell {
        double at(int year, int age);
    }

    /** A table whose cells are worked out in order, year after year. */
    public static Table tabulate(Span years, Span ages, Cell cell) {
        double[] values = new double[years.size() * ages.size()];
        Arrays.setAll(values, i -> cell.at(years.first() + i / ages.size(), ages.first() + i % ages.size()));
        return new Table(years, ages, values);
    }

    /** A table that holds the same values at age in every year. */
    public static Table repeating(Span years, Span ages, double[] atAge) {
        double[] values = new double[years.size() * ages.size()];
        for (int row = 0; row < years.size(); row++) {
            System.arraycopy(atAge, 0, values, row * ages.size(), ages.size());
        }
        return new Table(years, ages, values);
    }

    public static Table filled(Span years, Span ages, double value) {
        double[] values = new double[years.size() * ages.size()];
        Arrays.fill(values, value);
        return new Table(years, ages, values);
    }

    public Span years() {
        return years;
    }

    public Span ages() {
        return ages;
    }

    /** The value, or NaN if it is missing or lies outside the table. */
    public double at(int year, int age) {
        if (!years.contains(year) || !ages.contains(age)) {
            return Double.NaN;
        }
        return values[(year - years.first()) * ages.size() + age - ages.first()];
    }

    /** A copy of the values, year after year. */
    public double[] values() {
        return values.clone();
    }

    /** The values laid on another grid, year after year, with NaN where this table does not reach. */
    public double[] valuesOn(Span gridYears, Span gridAges) {
        if (gridAges.equals(ages) && gridYears.first() == years.first()) {
            double[] grid = Arrays.copyOf(values, gridYears.size() * ages.size());
            Arrays.fill(grid, Math.min(values.length, grid.length), grid.length, Double.NaN);
            return grid;
        }
        double[] grid = new double[gridYears.size() * gridAges.size()];
        Arrays.fill(grid, Double.NaN);
        int firstAge = Math.max(ages.first(), gridAges.first());
        int width = Math.min(ages.last(), gridAges.last()) - firstAge + 1;
        int lastYear = Math.min(years.last(), gridYears.last());
        for (int year = Math.max(years.first(), gridYears.first()); width > 0 && year <= lastYear; year++) {
            int from = (year - years.first()) * ages.size() + firstAge - ages.first();
            int to = (year - gridYears.first()) * gridAges.size() + firstAge - gridAges.first();
            System.arraycopy(values, from, grid, to, width);
        }
        return grid;
    }

    /** The table over other years and ages, with NaN where it does not reach. */
    public Table on(Span otherYears, Span otherAges) {
        return new Table(otherYears, otherAges, valuesOn(otherYears, otherAges));
    }

    public Table on(Span otherYears) {
        return on(otherYears, ages);
    }

    /** As {@link #valuesOn}, with this table's last year standing for any later ones. */
    public double[] valuesCarriedOn(Span gridYears, Span gridAges) {
        double[] grid = valuesOn(gridYears, gridAges);
        for (int year = Math.max(years.last() + 1, gridYears.first()); year <= gridYears.last(); year++) {
            for (int age = gridAges.first(); age <= gridAges.last(); age++) {
                grid[(year - gridYears.first()) * gridAges.size() + age - gridAges.first()] = at(years.last(), age);
            }
        }
        return grid;
    }

    /** The same change made to every value. */
    public Table map(DoubleUnaryOperator change) {
        return new Table(years, ages, Arrays.stream(values).map(change).toArray());
    }

    /** Each value joined with the other table's in the same cell, whose last year stands for any later ones. */
    public Table combine(Table other, DoubleBinaryOperator join) {
        double[] joined = other.valuesCarriedOn(years, ages);
        Arrays.setAll(joined, cell -> join.applyAsDouble(values[cell], joined[cell]));
        return new Table(years, ages, joined);
    }

    public Table plus(Table other) {
        return combine(other, Double::sum);
    }

    /** The table without the years after {@code lastYear}. */
    public Table upTo(int lastYear) {
        if (lastYear >= years.last()) {
            return this;
        }
        Span kept = years.endingAt(lastYear);
        return new Table(kept, ages, Arrays.copyOf(values, kept.size() * ages.size()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Table table
                && years.equals(table.years)
                && ages.equals(table.ages)
                && Arrays.equals(values, table.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(years, ages, Arrays.hashCode(values));
    }
}
