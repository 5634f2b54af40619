package org.otolith.core.io.stock.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Gathers the cells of one series, in any order, into a grid. */
final class RawTableBuilder {

    private final Origin origin;
    private final List<Cell> cells = new ArrayList<>();

    /** A year or age is null where the value has none. */
    private record Cell(@Nullable Label year, @Nullable Label age, double value, int line) {}

    RawTableBuilder(Origin origin) {
        this.origin = origin;
    }

    void add(@Nullable Label year, @Nullable Label age, double value, int line) {
        if (!cells.isEmpty() && (cells.get(0).age() == null) != (age == null)) {
            throw origin.refuse(
                    line,
                    "this series has an age in some rows and none in others (see line "
                            + cells.get(0).line() + "). Give every row its age.");
        }
        cells.add(new Cell(year, age, value, line));
    }

    /** The number of cells that the grid will have. */
    long size() {
        return (long) years().size() * ages().size();
    }

    RawTable build() {
        Span years = years();
        Span ages = ages();
        double[] values = new double[years.size() * ages.size()];
        double[] lines = new double[values.length];
        Arrays.fill(values, Double.NaN);
        boolean plus = false;
        for (Cell cell : cells) {
            int at = (valueOf(cell.year()) - years.first()) * ages.size() + valueOf(cell.age()) - ages.first();
            if (lines[at] > 0) {
                throw origin.refuse(
                        cell.line(),
                        place(cell) + " is given twice, here and on line " + (int) lines[at]
                                + ". Remove one, or tell them apart in a column headed 'fleet', 'survey' or 'series'.");
            }
            if (cell.age() != null && cell.age().plus()) {
                requireOldest(cell, ages);
                plus = true;
            }
            values[at] = cell.value();
            lines[at] = cell.line();
        }
        Cell first = cells.get(0);
        return new RawTable(
                Table.of(years, ages, values),
                Table.of(years, ages, lines),
                first.year() != null,
                first.age() != null,
                plus);
    }

    private void requireOldest(Cell cell, Span ages) {
        if (valueOf(cell.age()) != ages.last()) {
            throw origin.refuse(
                    cell.line(),
                    "age " + valueOf(cell.age()) + " is marked as a plus group, but the ages run to " + ages.last()
                            + ". Use the same plus group in every year.");
        }
    }

    private static String place(Cell cell) {
        return ((cell.year() == null ? "" : "year " + cell.year().value())
                        + (cell.age() == null ? "" : " age " + cell.age().value()))
                .strip();
    }

    private Span years() {
        Cell first = Collections.min(cells, Comparator.comparingInt(cell -> valueOf(cell.year())));
        Cell last = Collections.max(cells, Comparator.comparingInt(cell -> valueOf(cell.year())));
        int line = valueOf(last.year()) > SizeLimits.LAST_YEAR ? last.line() : first.line();
        return SizeLimits.years(valueOf(first.year()), valueOf(last.year()), problem -> origin.refuse(line, problem));
    }

    private Span ages() {
        Cell first = Collections.min(cells, Comparator.comparingInt(cell -> valueOf(cell.age())));
        Cell last = Collections.max(cells, Comparator.comparingInt(cell -> valueOf(cell.age())));
        return SizeLimits.ages(
                valueOf(first.age()), valueOf(last.age()), problem -> origin.refuse(last.line(), problem));
    }

    private static int valueOf(@Nullable Label label) {
        return label == null ? 0 : label.value();
    }
}
