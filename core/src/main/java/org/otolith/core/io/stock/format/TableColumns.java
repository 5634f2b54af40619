package org.otolith.core.io.stock.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.Row;
import org.otolith.core.settings.Suggestions;

/** Sorts a table's columns into those that name a series, those that give units and those that hold values. */
final class TableColumns {

    /** The heading given to sums over the ages that have none of their own. */
    static final String TOTAL = "total";

    private static final Pattern KEY = Pattern.compile(
            "(fleet|gear|fishery|survey|index)( name| id)?|series|name|quantity|variable|slot|qname|type");
    private static final Pattern MAY_HOLD_VALUES = Pattern.compile("survey|index");
    private static final Pattern UNIT = Pattern.compile("(.* )?units?|uom");
    private static final Pattern LIKE_YEAR = Pattern.compile(".*\\d\\d.*");
    private static final Pattern NO_LETTERS = Pattern.compile("\\P{L}+");

    final List<Integer> keys = new ArrayList<>();
    final List<Integer> units = new ArrayList<>();
    /** The heading of each column of values, apart from those under years or ages. */
    final Map<Integer, String> values = new LinkedHashMap<>();

    private final Header header;
    private final TableBody body;
    private final Origin origin;
    private final List<String> notes;
    private final boolean seriesDown;
    private final int width;

    TableColumns(Origin origin, Header header, TableBody body, List<String> notes) {
        this.origin = origin;
        this.header = header;
        this.body = body;
        this.notes = notes;
        this.seriesDown = header.isWide() && namesSeries();
        this.width = header.width() + (header.isWide() && body.sumsRows(header.width()) ? 1 : 0);
        if (seriesDown) {
            keys.add(header.down());
        }
        boolean valuesElsewhere =
                header.isWide() || header.row().cells().stream().anyMatch(TableMeanings::isPlainValue);
        for (int column = 0; column < width; column++) {
            if (column != header.yearColumn()
                    && column != header.ageColumn()
                    && !header.across().containsKey(column)) {
                sort(column, valuesElsewhere);
            }
        }
    }

    int year() {
        return seriesDown ? -1 : header.yearColumn();
    }

    int age() {
        return seriesDown ? -1 : header.ageColumn();
    }

    /** The number of columns that may hold numbers. */
    int width() {
        return width;
    }

    String keyHeadings() {
        return keys.stream()
                .map(column -> Header.words(header.row().cell(column)))
                .collect(Collectors.joining(" "));
    }

    /** Whether the rows of a wide table are quantities, fleets or surveys, and not years or ages. */
    private boolean namesSeries() {
        List<String> cells =
                body.rows().stream().map(row -> row.cell(header.down())).toList();
        String corner = Header.words(header.row().cell(header.down()));
        if (header.yearsAcross() && KEY.matcher(corner).matches() && !corner.equals("index")) {
            if (cells.stream().allMatch(cell -> cell.matches("[1-9]\\d*"))) {
                return true;
            }
        }
        Pattern mistyped = Header.namesYear(corner) && !header.yearsAcross() ? LIKE_YEAR : NO_LETTERS;
        return cells.stream().allMatch(cell -> Label.of(cell).isEmpty())
                && 2 * cells.stream().filter(mistyped.asMatchPredicate()).count() <= cells.size();
    }

    private void sort(int column, boolean valuesElsewhere) {
        String heading = header.row().cell(column);
        String words = Header.words(heading);
        long numbers = body.rows().stream()
                .filter(row -> NumberStyle.isNumber(row.cell(column)))
                .count();
        long filled = body.rows().stream()
                .filter(row -> !NumberStyle.isMissing(row.cell(column)))
                .count();
        boolean numeric = numbers > 0 && 2 * numbers >= filled;
        if (filled == 0 || repeatsAxis(column)) {
            return;
        }
        if (isKey(words, numeric && !valuesElsewhere)) {
            keys.add(column);
        } else if (UNIT.matcher(words).matches() && !words.contains("per unit")) {
            units.add(column);
        } else if (numeric) {
            sortNumbers(column, heading, words);
        } else if (isNamedForValues(heading, numbers)) {
            values.put(column, heading);
        } else {
            notes.add(origin.label() + ": column " + (column + 1)
                    + (heading.isEmpty() ? " has no heading" : ", " + Suggestions.quote(heading) + ", holds text")
                    + " and is left out.");
        }
    }

    private void sortNumbers(int column, String heading, String words) {
        if (header.isWide() && sumsUp(column, heading)) {
            if (!header.yearsAcross() && header.groups().isEmpty() && !TableBody.isSummary(heading)) {
                values.put(column, Names.isTotal(heading) ? heading : TOTAL);
            } else {
                notes.add(origin.label() + ": column " + (column + 1) + " sums up the others, and is left out.");
            }
        } else if (isLostLabel(column, words)) {
            throw origin.refuse(
                    header.row().line(),
                    "column " + (column + 1) + " holds numbers, but its heading, " + Suggestions.quote(heading)
                            + ", is not " + (header.yearsAcross() ? "a year" : "an age")
                            + " like the others. Correct it, or remove the column.");
        } else if (!heading.isEmpty() && !(words.matches("x|row|unnamed 0|\\d") && countsRows(column))) {
            values.put(column, heading);
        } else {
            notes.add((countsRows(column) ? "" : FileUse.WARNING) + origin.label() + ": column " + (column + 1)
                    + " has no heading and is left out."
                    + (countsRows(column) ? "" : " To use its numbers, give it one."));
        }
    }

    private boolean sumsUp(int column, String heading) {
        return Names.isTotal(heading)
                || TableBody.isSummary(heading)
                || (!TableMeanings.describesSurvey(heading) && body.sumsRows(column));
    }

    /** Whether the column only numbers the rows, as R and pandas do. */
    private boolean countsRows(int column) {
        List<Row> rows = body.rows();
        return rows.stream().allMatch(row -> row.cell(column).matches("\\d{1,7}"))
                && (column == 0
                        || IntStream.range(0, rows.size())
                                .allMatch(i -> rows.get(i).cell(column).equals(Integer.toString(i + 1))));
    }

    /** A second column of years or ages must repeat the first, or the table is two tables side by side. */
    private boolean repeatsAxis(int column) {
        String heading = header.row().cell(column);
        int first = Header.namesYear(heading) ? year() : Header.namesAge(heading) ? age() : -1;
        if (first < 0 || !Names.same(heading, header.row().cell(first))) {
            return false;
        }
        for (Row row : body.rows()) {
            if (!row.cell(column).isEmpty() && !row.cell(column).equals(row.cell(first))) {
                throw origin.refuse(
                        row.line(),
                        "columns " + (first + 1) + " and " + (column + 1) + " are both headed "
                                + Suggestions.quote(heading)
                                + ", and differ here. Give each table a file or sheet of its own.");
            }
        }
        return true;
    }

    /** A column of numbers headed "survey" holds values, unless they are in other columns. */
    private static boolean isKey(String words, boolean likeValues) {
        return KEY.matcher(words).matches()
                && !(likeValues && MAY_HOLD_VALUES.matcher(words).matches());
    }

    /** To pass over a mistyped year or age of a wide table would lose its values. */
    private boolean isLostLabel(int column, String words) {
        if (!header.isWide()) {
            String heading = header.row().cell(column);
            return NO_LETTERS.matcher(heading).matches() && words.matches("\\d+( \\d+)+");
        }
        boolean underTitle = column == header.across().firstKey() - 1 && words.matches(".*\\b(ages?|years?)");
        return column > header.down()
                && !TableMeanings.isAuxiliary(words)
                && (underTitle || Names.ofName(words) == Role.UNKNOWN);
    }

    /** Text in such a column is a fault to report, not a reason to pass the column over. */
    private static boolean isNamedForValues(String heading, long numbers) {
        return TableMeanings.isPlainValue(heading)
                || (Names.ofName(heading) != Role.UNKNOWN
                        && (numbers > 0
                                || Names.qualifier(Header.words(heading)).isEmpty()));
    }
}
