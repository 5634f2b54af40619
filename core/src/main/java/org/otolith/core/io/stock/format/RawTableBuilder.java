package org.otolith.core.io.stock.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.io.stock.source.Unit;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Gathers the cells of one series, in any order, into a grid. */
final class RawTableBuilder {

    private final Origin origin;
    private final List<Cell> cells = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();

    /** A year or age is null where the value has none. */
    private record Cell(@Nullable Label year, @Nullable Label age, double value, int line) {

        boolean isPlus() {
            return age != null && age.plus();
        }

        /** Single ages come first and then plus groups from the oldest, so that a sum such as 2+ is known by what is there. */
        int turn() {
            return isPlus() ? Integer.MAX_VALUE - valueOf(age) : 0;
        }
    }

    RawTableBuilder(Origin origin) {
        this.origin = origin;
    }

    void add(@Nullable Label year, @Nullable Label age, double value, int line) {
        cells.add(new Cell(year, age, value, line));
    }

    /** The number of cells that the grid will have. */
    long size() {
        return (long) years().size() * ages().size();
    }

    /** Where every age is written like 0+, 1+, 2+, the sign means a growing season begun and not a plus group. */
    private void dropGrowthSigns() {
        if (ages().size() > 2 && cells.stream().allMatch(Cell::isPlus)) {
            cells.replaceAll(
                    cell -> new Cell(cell.year(), Label.whole(valueOf(cell.age()), false), cell.value(), cell.line()));
            notes.add(FileUse.WARNING + origin.label()
                    + ": every age is marked like a plus group, and each is read as a single age."
                    + " If they are sums from that age on, give the single ages; if not, remove the marks.");
        }
    }

    RawTable build() {
        dropGrowthSigns();
        Span years = years();
        Span ages = ages();
        double[] values = new double[years.size() * ages.size()];
        double[] lines = new double[values.length];
        Arrays.fill(values, Double.NaN);
        List<Cell> plusGroups = new ArrayList<>();

        for (Cell cell :
                cells.stream().sorted(Comparator.comparingInt(Cell::turn)).toList()) {
            int at = (valueOf(cell.year()) - years.first()) * ages.size() + valueOf(cell.age()) - ages.first();
            int oldest = at + ages.last() - valueOf(cell.age());
            boolean older =
                    cell.isPlus() && Arrays.stream(values, at + 1, oldest + 1).anyMatch(value -> value > 0);
            if (cell.isPlus() && lines[at] > 0 && Double.isNaN(cell.value())) {
                continue;
            }
            if (older && lines[at] > 0) {
                notes.add(origin.label() + ": sums of ages that are also given singly, such as " + valueOf(cell.age())
                        + "+, are left out.");
                continue;
            }

            requireOnce(cell, cell.isPlus() && Double.isNaN(values[at]) ? 0 : (int) lines[at]);
            requireOldest(cell, older, ages);
            if (cell.isPlus() && (at == oldest || !Double.isNaN(cell.value()))) {
                plusGroups.add(cell);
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
                !plusGroups.isEmpty(),
                plusGroups.stream().mapToInt(cell -> valueOf(cell.age())).min().orElse(ages.last()),
                Unit.UNSTATED);
    }

    /** The middle of the fractions of decimal years, or NaN if the years are whole. */
    double timing() {
        double[] fractions = yearLabels()
                .mapToDouble(Label::fraction)
                .filter(fraction -> !Double.isNaN(fraction))
                .sorted()
                .toArray();
        return fractions.length == 0 ? Double.NaN : fractions[fractions.length / 2];
    }

    /** What was made of the years and ages, once the grid is built. */
    List<String> notes() {
        yearLabels()
                .filter(Label::season)
                .findFirst()
                .ifPresent(season -> notes.add(origin.label() + ": each split year is read as its first, so the season "
                        + season.value() + "/" + (season.value() + 1) + " is the year " + season.value()
                        + ". The years and timings of other tables must count from the start of the season too."));
        if (!Double.isNaN(timing())) {
            notes.add(origin.label() + ": the years are not whole numbers. Each is read as the year that it falls in,"
                    + " and a survey takes its timing from the fractions.");
        }
        return List.copyOf(notes);
    }

    private Stream<Label> yearLabels() {
        return cells.stream().map(Cell::year).filter(Objects::nonNull);
    }

    private void requireOnce(Cell cell, int earlierLine) {
        if (earlierLine > 0) {
            throw origin.refuse(
                    cell.line(),
                    place(cell) + " is given twice, "
                            + (earlierLine == cell.line()
                                    ? "under two like headings"
                                    : "here and on line " + earlierLine)
                            + (Double.isNaN(timing())
                                    ? ""
                                    : ", since a decimal year is read as the year that it falls in")
                            + ". Remove one, or tell them apart in a column headed 'fleet', 'survey' or 'series'.");
        }
    }

    private void requireOldest(Cell cell, boolean older, Span ages) {
        if (older && !Double.isNaN(cell.value())) {
            throw origin.refuse(
                    cell.line(),
                    "age " + valueOf(cell.age()) + " is marked as a plus group, but the ages run to " + ages.last()
                            + " in the same year. Remove the mark, or the older ages.");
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
