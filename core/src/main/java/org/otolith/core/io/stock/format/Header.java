package org.otolith.core.io.stock.format;

import java.util.List;
import java.util.Map;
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
 * @param index its place among the sheet's rows; that of its last row, if it has several
 * @param yearColumn the column that gives each row's year, or -1; likewise {@code ageColumn}
 * @param across the years or ages that head columns, by column; empty unless the table is wide
 * @param groups the series that a row above gives to each of those columns, where they hold several side by side
 */
record Header(
        int index,
        Row row,
        int yearColumn,
        int ageColumn,
        SortedMap<Integer, Label> across,
        boolean yearsAcross,
        Map<Integer, String> groups) {

    static final int ROWS_SEARCHED = 50;
    static final int MOST_COLUMNS = 2000;
    static final String EXPECTED =
            "a table needs a header that names a 'year' or 'age' column, or has years or ages across it, with numbers below";

    private static final int FIRST_CALENDAR_YEAR = 1000;
    private static final Pattern YEAR = Pattern.compile(
            "((fishing|calendar|catch|survey) )?years?|yr|y|année|annee|año|ano|år|jahr|years? (by )?ages?");
    /** These head the years only where no other column does. */
    private static final Pattern TIME = Pattern.compile("(fishing )?season|time|date");

    private static final Pattern AGE =
            Pattern.compile("ages?|age (group|class)|âge|edad|alder|alter|ages? (by )?years?");
    private static final Pattern UNITS = Pattern.compile("[(\\[][^)\\]]{0,40}[)\\]]");

    /** The first row that names a year or age column, or has years or ages across it, and has numbers below it. */
    static Optional<Header> find(List<Row> rows) {
        for (int index = 0; index < Math.min(rows.size() - 1, ROWS_SEARCHED); index++) {
            Optional<Header> header = StackedHeader.from(rows, index);
            Row next = rows.get(index + 1);
            Row later = rows.get(Math.min(index + 2, rows.size() - 1));
            // A row of units may come between a header and its numbers, unless the header is written as a comment.
            if (header.isEmpty()
                    && !isTitleAbove(rows.get(index), next, later)
                    && (next.hasNumber()
                            || (later.hasNumber() && !rows.get(index).isComment()))) {
                header = of(index, withCorner(rows.get(index), next), next.hasNumber() ? next : later);
            }
            if (header.isPresent()) {
                return header;
            }
        }
        return Optional.empty();
    }

    /** Split at its spaces, a title such as "Catch at age" could pass for a header, were there not a wider one below it. */
    private static boolean isTitleAbove(Row row, Row next, Row later) {
        return next.cells().size() > row.cells().size()
                && (namesYear(next.cell(0)) || namesAge(next.cell(0)))
                && of(0, next, later).filter(Header::isWide).isPresent();
    }

    /** A heading's words, without any units in brackets. */
    static String words(String heading) {
        return Names.words(UNITS.matcher(Names.shortened(heading)).replaceAll(""));
    }

    static boolean namesYear(String heading) {
        return YEAR.matcher(words(heading)).matches();
    }

    static boolean namesAge(String heading) {
        return AGE.matcher(words(heading)).matches();
    }

    /** R leaves out the cell above the row names. */
    private static Row withCorner(Row row, Row next) {
        if (next.cells().size() != row.cells().size() + 1
                || !row.cells().stream().allMatch(cell -> Label.of(cell).isPresent() || Label.isUnnumberedPlus(cell))) {
            return row;
        }
        return new Row(
                row.line(), Stream.concat(Stream.of(""), row.cells().stream()).toList());
    }

    /** The row as a header, if it can be one above the row {@code first}. */
    static Optional<Header> of(int index, Row row, Row first) {
        if (row.cells().size() > MOST_COLUMNS) {
            return Optional.empty();
        }
        List<String> headings = row.cells().stream().map(Header::words).toList();
        int year = column(headings, YEAR);
        if (year < 0 && isCalendarYear(first.cell(column(headings, TIME)))) {
            year = column(headings, TIME);
        }
        int age = column(headings, AGE);
        SortedMap<Integer, Label> across = year < 0 || age < 0 ? labels(row) : new TreeMap<>();
        if (across.isEmpty()) {
            int named = Integer.signum(year + 1) + Integer.signum(age + 1);
            return named > 0 && row.filled() > named
                    ? Optional.of(new Header(index, row, year, age, across, false, Map.of()))
                    : Optional.empty();
        }
        return wide(index, row, first, Math.max(year, age), age >= 0, across);
    }

    private static Optional<Header> wide(
            int index, Row row, Row first, int named, boolean namedAge, SortedMap<Integer, Label> across) {
        int down = named >= 0 ? named : across.firstKey() - 1;
        if (down < 0 || NumberStyle.isNumber(row.cell(down)) || (named < 0 && !isCounting(across))) {
            return Optional.empty();
        }
        // A corner that says "Year" or "Age" may speak of the headings beside it, so calendar years overrule it.
        boolean yearsAcross =
                isCalendarYear(row.cell(across.firstKey())) || (namedAge && !isCalendarYear(first.cell(down)));
        return Optional.of(new Header(
                index, row, yearsAcross ? -1 : down, yearsAcross ? down : -1, across, yearsAcross, Map.of()));
    }

    private static boolean isCalendarYear(String cell) {
        return Label.of(cell)
                .filter(label -> label.value() >= FIRST_CALENDAR_YEAR)
                .isPresent();
    }

    private static SortedMap<Integer, Label> labels(Row row) {
        SortedMap<Integer, Label> labels = new TreeMap<>();
        for (int column = 0; column < row.cells().size(); column++) {
            int at = column;
            Label before = labels.get(column - 1);
            if (before != null && !before.plus() && Label.isUnnumberedPlus(row.cell(column))) {
                labels.put(column, Label.whole(before.value() + 1, true));
            }
            Label.of(row.cell(column)).ifPresent(label -> labels.put(at, label));
        }
        return labels;
    }

    /** Whether the labels run in steps of one. They may start again, for another series. */
    static boolean isCounting(SortedMap<Integer, Label> across) {
        int[] values = across.values().stream().mapToInt(Label::value).toArray();
        return values.length > 1
                && Math.abs(values[1] - values[0]) == 1
                && IntStream.range(2, values.length)
                        .allMatch(i -> Math.abs(values[i] - values[i - 1]) == 1
                                || (values[i] >= 0 && values[i] < values[i - 1] && values[i] <= values[0] + 2));
    }

    private static int column(List<String> headings, Pattern heading) {
        return IntStream.range(0, headings.size())
                .filter(column -> heading.matcher(headings.get(column)).matches())
                .findFirst()
                .orElse(-1);
    }

    Header grouped(Map<Integer, String> series) {
        return new Header(index, row, yearColumn, ageColumn, across, yearsAcross, series);
    }

    boolean isWide() {
        return !across.isEmpty();
    }

    /** The column that labels the rows of a wide table. */
    int down() {
        return Math.max(yearColumn, ageColumn);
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
