package org.otolith.core.io.stock.source;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/**
 * Values as a file holds them. A grid that is not by year has one row, which stands for every year; likewise for ages.
 *
 * @param lines the line of the file on which each value stands
 * @param plusMarked whether the oldest age is written like {@code 10+}
 * @param youngestPlus the youngest age that is written as a plus group in any year; or the oldest age, if none is
 */
public record RawTable(
        Table table, Table lines, boolean byYear, boolean byAge, boolean plusMarked, int youngestPlus, Unit unit) {

    /** The one row or column of a grid that is not by year or not by age. */
    public static final Span ANY = new Span(0, 0);

    /** Values in no stated unit, with the same oldest age in every year. */
    public RawTable(Table table, Table lines, boolean byYear, boolean byAge, boolean plusMarked) {
        this(table, lines, byYear, byAge, plusMarked, table.ages().last(), Unit.UNSTATED);
    }

    /** Values with no lines of their own. */
    public static RawTable of(Table table, boolean byYear, boolean byAge) {
        return new RawTable(table, Table.filled(ANY, ANY, 0), byYear, byAge, false);
    }

    /** A table of the function's values. */
    public static Table tabulate(Span years, Span ages, Cell cell) {
        double[] values = new double[years.size() * ages.size()];
        Arrays.setAll(values, i -> cell.at(years.first() + i / ages.size(), ages.first() + i % ages.size()));
        return Table.of(years, ages, values);
    }

    /** A value by year and age. */
    public interface Cell {
        double at(int year, int age);
    }

    /** From the first to the last member of the span that passes the test, if any does. */
    public static Optional<Span> extent(Span span, IntPredicate test) {
        int[] passed = each(span).filter(test).toArray();
        return passed.length == 0 ? Optional.empty() : Optional.of(new Span(passed[0], passed[passed.length - 1]));
    }

    public static Optional<Span> overlap(Span one, Span other) {
        return extent(one, other::contains);
    }

    public static Span cover(Span one, Span other) {
        return new Span(Math.min(one.first(), other.first()), Math.max(one.last(), other.last()));
    }

    public static IntStream each(Span span) {
        return IntStream.rangeClosed(span.first(), span.last());
    }

    public double at(int year, int age) {
        return table.at(byYear ? year : 0, byAge ? age : 0);
    }

    public int line(int year, int age) {
        return (int) lines.at(byYear ? year : 0, byAge ? age : 0);
    }

    public Span years() {
        return table.years();
    }

    public Span ages() {
        return table.ages();
    }

    public boolean hasYear(int year) {
        return each(ages()).anyMatch(age -> !Double.isNaN(at(year, age)));
    }

    /** The sum from this age to the oldest. It is missing if this age is; an older age that is missing counts as none. */
    public double sumFrom(int year, int age, int oldest) {
        double sum = at(year, age);
        for (int older = age + 1; byAge && older <= oldest; older++) {
            sum += Double.isNaN(at(year, older)) ? 0 : at(year, older);
        }
        return sum;
    }

    public RawTable with(Cell cell) {
        return new RawTable(tabulate(years(), ages(), cell), lines, byYear, byAge, plusMarked, youngestPlus, unit);
    }

    /** The same numbers, known to be in this unit. */
    public RawTable in(Unit stated) {
        return new RawTable(table, lines, byYear, byAge, plusMarked, youngestPlus, stated);
    }

    /** Other values on some of the ages. */
    public RawTable on(Span fewer, boolean plus, Cell cell) {
        return new RawTable(tabulate(years(), fewer, cell), lines, byYear, byAge, plus).in(unit);
    }

    /** The sum of a year's values, in which a missing one counts as none. */
    public double total(int year) {
        double sum = 0;
        for (int age = ages().first(); age <= ages().last(); age++) {
            sum += at(year, age) > 0 ? at(year, age) : 0;
        }
        return sum;
    }
}
