package org.otolith.core.io.stock.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Row;

/** Reads a header of two or three rows as one. A merged cell is saved with its text in its first cell, and the rest empty. */
final class StackedHeader {

    private static final int MOST_ROWS = 3;

    private StackedHeader() {}

    /** The header of several rows that starts at this one, if there is any. */
    static Optional<Header> from(List<Row> rows, int top) {
        for (int last = top + 1; last < Math.min(top + MOST_ROWS, rows.size() - 1); last++) {
            Row above = rows.get(last - 1);
            if (above.cells().size() > Header.MOST_COLUMNS || above.hasNumber() || above.isComment()) {
                break;
            }
            Row first = rows.get(last + 1);
            if (first.hasNumber() && rows.get(last).cells().size() <= Header.MOST_COLUMNS) {
                Optional<Header> header = wide(rows.subList(top, last), last, rows.get(last), first);
                if (header.isEmpty() && last == top + 1) {
                    header = joined(above, last, rows.get(last), first);
                }
                if (header.isPresent()) {
                    return header;
                }
            }
        }
        return Optional.empty();
    }

    /** Years or ages in the last row, with the other headings merged down from above. */
    private static Optional<Header> wide(List<Row> above, int index, Row last, Row first) {
        List<String> cells = new ArrayList<>(last.cells());
        for (Row row : above) {
            for (int column = 0; namesAxis(row) && column < row.cells().size(); column++) {
                if (column == cells.size()) {
                    cells.add("");
                }
                if (cells.get(column).isEmpty()) {
                    cells.set(column, row.cell(column));
                }
            }
        }
        return Header.of(index, new Row(last.line(), cells), first)
                .filter(header -> header.isWide() && Header.isCounting(header.across()))
                .filter(header -> last.cell(header.down()).isEmpty() || namesAxis(last.cell(header.down())))
                .filter(header -> header.across().keySet().stream()
                        .noneMatch(column -> last.cell(column).isEmpty()))
                .filter(header -> above.stream().noneMatch(row -> headsEachColumn(row, header)))
                .map(header -> header.grouped(above.stream()
                        .map(row -> groups(header, row))
                        .reduce(Map.of(), (upper, lower) -> lower.isEmpty() ? upper : lower)));
    }

    /** A row with a heading for each column is the header itself, above values that happen to count. */
    private static boolean headsEachColumn(Row row, Header header) {
        long headings = header.across().keySet().stream()
                .map(row::cell)
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .count();
        return namesAxis(row) && 2 * headings > header.across().size();
    }

    /** The name above each run of years or ages, if there are several runs and each has a name of its own. */
    private static Map<Integer, String> groups(Header header, Row above) {
        List<List<Integer>> runs = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        header.across().forEach((column, label) -> {
            if (runs.isEmpty() || (!label.plus() && seen.contains(label.value()))) {
                runs.add(new ArrayList<>());
                seen.clear();
            }
            seen.add(label.value());
            runs.get(runs.size() - 1).add(column);
        });
        Map<Integer, String> groups = new HashMap<>();
        for (List<Integer> run : runs) {
            String name = run.stream()
                    .map(above::cell)
                    .filter(cell -> !cell.isEmpty())
                    .findFirst()
                    .orElse("");
            if (runs.size() == 1 || name.isEmpty() || groups.containsValue(name)) {
                return Map.of();
            }
            run.forEach(column -> groups.put(column, name));
        }
        return groups;
    }

    /** Words in both rows, such as "Catch" across "Trawl" and "Nets". A row of units under full headings is not joined. */
    private static Optional<Header> joined(Row upper, int index, Row lower, Row first) {
        int width = Math.max(upper.cells().size(), lower.cells().size());
        if (lower.hasNumber() || lower.isComment() || !(completes(upper, lower) || qualifies(upper, lower))) {
            return Optional.empty();
        }
        List<String> cells = new ArrayList<>();
        String spanning = "";
        for (int column = 0; column < width; column++) {
            String own = lower.cell(column);
            spanning = upper.cell(column).isEmpty() && !own.isEmpty() && !namesAxis(spanning)
                    ? spanning
                    : upper.cell(column);
            cells.add(namesAxis(own) ? own : namesAxis(spanning) ? spanning : (spanning + " " + own).strip());
        }
        return Header.of(index, new Row(lower.line(), cells), first);
    }

    private static boolean completes(Row upper, Row lower) {
        return namesAxis(upper)
                && !namesAxis(lower)
                && (repeats(upper)
                        || IntStream.range(0, lower.cells().size())
                                .anyMatch(column ->
                                        upper.cell(column).isEmpty() && !NumberStyle.isMissing(lower.cell(column))));
    }

    private static boolean qualifies(Row upper, Row lower) {
        return namesAxis(lower) && upper.cell(0).isEmpty() && (upper.filled() > 1 || repeats(lower));
    }

    private static boolean repeats(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count() < row.filled();
    }

    private static boolean namesAxis(Row row) {
        return row.cells().stream().anyMatch(StackedHeader::namesAxis);
    }

    private static boolean namesAxis(String cell) {
        return !cell.isEmpty() && (Header.namesYear(cell) || Header.namesAge(cell));
    }
}
