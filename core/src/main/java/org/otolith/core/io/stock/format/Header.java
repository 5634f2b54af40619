package org.otolith.core.io.stock.format;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Row;

/**
 * The row that names a table's columns, and the layout that it shows.
 *
 * @param index its place among the sheet's rows
 * @param yearColumn the column that gives each row's year, or -1; likewise {@code ageColumn}
 * @param across the years or ages that head columns, by column; empty unless the table is wide
 */
record Header(
        int index, Row row, int yearColumn, int ageColumn, SortedMap<Integer, Label> across, boolean yearsAcross) {

    static final int ROWS_SEARCHED = 50;
    static final int MOST_COLUMNS = 2000;
    static final String EXPECTED =
            "a table needs a header that names a 'year' or 'age' column, or has years or ages across it, with numbers below";

    private static final int FIRST_CALENDAR_YEAR = 1000;
    private static final Pattern YEAR = Pattern.compile("years?|yr|y|année|annee|año|ano|år|jahr");
    private static final Pattern AGE = Pattern.compile("ages?|age (group|class)|âge|edad|alder|alter");
    private static final Pattern UNITS = Pattern.compile("[(\\[][^)\\]]{0,40}[)\\]]");

    /** The first row that names a year or age column, or has years or ages across it, and has numbers below it. */
    static Optional<Header> find(List<Row> rows) {
        for (int index = 0; index < Math.min(rows.size() - 1, ROWS_SEARCHED); index++) {
            Row next = rows.get(index + 1);
            Row later = rows.get(Math.min(index + 2, rows.size() - 1));
            // A row of units may come between a header and its numbers, unless the header is written as a comment.
            if (next.hasNumber() || (later.hasNumber() && !rows.get(index).isComment())) {
                Optional<Header> header = of(index, withCorner(rows.get(index), next));
                if (header.isPresent()) {
                    return header;
                }
            }
        }
        return Optional.empty();
    }

    /** A heading's words, without any units in brackets. */
    static String words(String heading) {
        return Names.words(UNITS.matcher(heading).replaceAll(""));
    }

    /** R leaves out the cell above the row names. */
    private static Row withCorner(Row row, Row next) {
        if (next.cells().size() != row.cells().size() + 1
                || !row.cells().stream().allMatch(cell -> Label.of(cell).isPresent())) {
            return row;
        }
        return new Row(
                row.line(), Stream.concat(Stream.of(""), row.cells().stream()).toList());
    }

    private static Optional<Header> of(int index, Row row) {
        if (row.cells().size() > MOST_COLUMNS) {
            return Optional.empty();
        }
        int year = column(row, YEAR);
        int age = column(row, AGE);
        SortedMap<Integer, Label> across = new TreeMap<>();
        for (int column = 0; (year < 0 || age < 0) && column < row.cells().size(); column++) {
            int at = column;
            Label.of(row.cell(column)).ifPresent(label -> across.put(at, label));
        }
        if (across.isEmpty()) {
            int named = Integer.signum(year + 1) + Integer.signum(age + 1);
            return named > 0 && row.filled() > named
                    ? Optional.of(new Header(index, row, year, age, across, false))
                    : Optional.empty();
        }
        return wide(index, row, Math.max(year, age), age >= 0, across);
    }

    private static Optional<Header> wide(
            int index, Row row, int named, boolean namedAge, SortedMap<Integer, Label> across) {
        int[] values = across.values().stream().mapToInt(Label::value).toArray();
        int down = named >= 0 ? named : across.firstKey() - 1;
        boolean counting = values.length > 1
                && IntStream.range(1, values.length).allMatch(i -> Math.abs(values[i] - values[i - 1]) == 1);
        if (down < 0 || NumberStyle.isNumber(row.cell(down)) || (named < 0 && !counting)) {
            return Optional.empty();
        }
        // A corner that says "Year" may speak of the headings beside it, so calendar years overrule it.
        boolean yearsAcross = namedAge || values[0] >= FIRST_CALENDAR_YEAR;
        return Optional.of(
                new Header(index, row, yearsAcross ? -1 : down, yearsAcross ? down : -1, across, yearsAcross));
    }

    private static int column(Row row, Pattern heading) {
        return IntStream.range(0, row.cells().size())
                .filter(column -> heading.matcher(words(row.cell(column))).matches())
                .findFirst()
                .orElse(-1);
    }

    /** The number of columns up to the last that has a heading. */
    int width() {
        int width = row.cells().size();
        while (row.cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
