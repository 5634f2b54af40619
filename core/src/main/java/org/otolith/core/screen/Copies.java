package org.otolith.core.screen;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.stock.SeriesKind;
import org.otolith.core.stock.Span;

/** Finds observations that repeat those of another year or age. Biology is often repeated on purpose, and is passed over. */
final class Copies {

    /** Fewer different values could be the same by chance. */
    private static final int FEWEST_VALUES = 3;

    /** So could fewer digits. */
    private static final int FEWEST_DIGITS = 5;

    private Copies() {}

    static List<Finding> find(LogSeries series) {
        Map<List<Double>, List<Integer>> yearsByRow = new LinkedHashMap<>();
        Robust.each(series.years).filter(year -> series.hasCohorts()).forEach(year -> {
            List<Double> row = Robust.each(series.ages)
                    .mapToObj(age -> series.table.at(year, age))
                    .toList();
            if (row.stream().filter(value -> value > 0).distinct().count() >= FEWEST_VALUES) {
                yearsByRow.computeIfAbsent(row, unused -> new ArrayList<>()).add(year);
            }
        });
        Stream<Finding> rows = yearsByRow.values().stream()
                .filter(years -> years.size() > 1)
                .map(years -> describe(
                        series,
                        years.get(0),
                        years.stream().skip(1).mapToInt(Integer::intValue).toArray()));
        return Stream.concat(rows, series.hasCohorts() ? columns(series) : repeats(series).stream())
                .toList();
    }

    private static Stream<Finding> columns(LogSeries series) {
        return IntStream.range(series.ages.first(), series.ages.last())
                .filter(age -> Arrays.stream(column(series, age))
                                        .filter(value -> value > 0)
                                        .distinct()
                                        .count()
                                > FEWEST_VALUES
                        && Arrays.equals(column(series, age), column(series, age + 1)))
                .mapToObj(age -> series.finding(
                        series.years,
                        new Span(age + 1, age + 1),
                        0,
                        "at age " + (age + 1) + " is the same as at age " + age + " in all of " + series.years
                                + ". A column was probably copied. Put in the right values, or NA."));
    }

    private static double[] column(LogSeries series, int age) {
        return Robust.each(series.years)
                .mapToDouble(year -> series.table.at(year, age))
                .toArray();
    }

    /** An index with one value a year. A catch may well repeat, where a quota does. */
    private static Optional<Finding> repeats(LogSeries series) {
        double[] values = column(series, series.ages.first());
        int first = series.years.first();
        int[] copies = IntStream.range(1, values.length)
                .filter(i -> series.kind == SeriesKind.SURVEY && values[i] > 0 && values[i] == values[i - 1])
                .filter(i -> {
                    boolean longer = (i > 1 && values[i - 2] == values[i])
                            || (i + 1 < values.length && values[i + 1] == values[i]);
                    return BigDecimal.valueOf(values[i]).stripTrailingZeros().precision() * (longer ? 2 : 1)
                            >= FEWEST_DIGITS;
                })
                .map(i -> first + i)
                .toArray();
        return copies.length == 0
                ? Optional.empty()
                : Optional.of(
                        series.finding(
                                copies,
                                "The " + series.title + " in " + Words.years(copies)
                                        + " is the same as in the year before ("
                                        + Words.number(values[copies[0] - first])
                                        + "). A value was probably copied, and counts as new data. Put in the right one, or NA."));
    }

    private static Finding describe(LogSeries series, int original, int[] copies) {
        String values = Arrays.stream(Robust.known(series.ages, age -> series.table.at(original, age)))
                .limit(FEWEST_VALUES)
                .mapToObj(Words::number)
                .collect(Collectors.joining("; "));
        return series.finding(
                copies,
                "The " + series.title + " in " + Words.years(copies) + " is the same as in " + original
                        + " at every age (" + values
                        + "; ...). A row was probably copied, and counts as new data. Put in the right values, or NA.");
    }
}
