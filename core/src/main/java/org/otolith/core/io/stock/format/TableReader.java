package org.otolith.core.io.stock.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.Row;
import org.otolith.core.io.stock.source.Sheet;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.settings.Suggestions;

/** Reads a table, long or wide, into a grid for each of its series and value columns. */
final class TableReader {

    private static final Pattern KEY = Pattern.compile(
            "(fleet|gear|fishery|survey|index)( name| id)?|series|name|quantity|variable|slot|qname|type");
    private static final Pattern MAY_HOLD_VALUES = Pattern.compile("survey|index");
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?totals?|sum|mean|average");

    private final Sheet sheet;
    private final Header header;
    private final Origin origin;
    private final List<Row> body = new ArrayList<>();
    private final List<Integer> keyColumns = new ArrayList<>();
    private final List<Integer> valueColumns = new ArrayList<>();
    private final Map<Origin, RawTableBuilder> builders = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    /** The first spelling of each series' name, whatever its letter case later. */
    private final Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private int yearColumn;
    private int ageColumn;

    private TableReader(Sheet sheet, Header header) {
        this.sheet = sheet;
        this.header = header;
        this.origin = sheet.origin();
        this.yearColumn = header.yearColumn();
        this.ageColumn = header.ageColumn();
    }

    static List<FoundTable> read(Sheet sheet, Header header) {
        return new TableReader(sheet, header).parts();
    }

    private List<FoundTable> parts() {
        gatherBody();
        sortColumns();
        body.forEach(this::readRow);
        if (builders.isEmpty()) {
            throw origin.refuse(header.row().line(), "no column under this header holds numbers.");
        }
        if (builders.values().stream().mapToLong(RawTableBuilder::size).sum() > SizeLimits.CELLS) {
            throw origin.refuse(
                    0,
                    "laid out by year and age, the table has more than the limit of " + SizeLimits.CELLS + " cells.");
        }
        List<FoundTable> parts = new ArrayList<>();
        builders.forEach((where, builder) -> parts.add(new FoundTable(
                where, builder.build(), FoundTable.Meaning.UNKNOWN, FoundTable.Sampling.UNSTATED, notes)));
        String title =
                sheet.rows().subList(0, header.index()).stream().map(Row::text).collect(Collectors.joining(" "));
        String keyHeadings = keyColumns.stream()
                .map(column -> Header.words(header.row().cell(column)))
                .collect(Collectors.joining(" "));
        return new TableMeanings(origin, title, keyHeadings, parts).assign();
    }

    /** Leaves out rows of units, totals, remarks and repeated headers. */
    private void gatherBody() {
        List<Integer> skipped = new ArrayList<>();
        for (Row row : sheet.rows().subList(header.index() + 1, sheet.rows().size())) {
            boolean remark = row.cells().stream()
                    .noneMatch(
                            cell -> NumberStyle.isNumber(cell) || Label.of(cell).isPresent());

            if (remark
                    || isSummary(row)
                    || row.isComment()
                    || row.cells().equals(header.row().cells())) {
                skipped.add(row.line());
            } else {
                body.add(row);
            }
        }
        if (!skipped.isEmpty()) {
            notes.add(origin.label() + ": rows of remarks, headings or totals are left out (" + lines(skipped) + ").");
        }
        int width = header.width();
        List<Integer> cut = body.stream()
                .filter(row -> row.cells().size() < width)
                .map(Row::line)
                .toList();
        if (!cut.isEmpty() && origin.sheet().isEmpty()) {
            notes.add(FileUse.WARNING + origin.label() + " has rows that are shorter than its header (" + lines(cut)
                    + "). Their last cells are taken as missing.");
        }
    }

    private boolean isSummary(Row row) {
        boolean undated = row.cell(yearColumn).isEmpty() && row.cell(ageColumn).isEmpty();
        return Stream.of(row.cell(yearColumn), row.cell(ageColumn), undated ? row.cell(0) : "")
                .anyMatch(SUMMARY.asMatchPredicate());
    }

    private static String lines(List<Integer> lines) {
        return "line " + lines.get(0) + (lines.size() > 1 ? " and " + (lines.size() - 1) + " more" : "");
    }

    private void sortColumns() {
        int down = Math.max(yearColumn, ageColumn);
        if (!header.across().isEmpty()
                && body.stream().allMatch(row -> Label.of(row.cell(down)).isEmpty())) {
            // The rows of this wide table are quantities, not years or ages.
            keyColumns.add(down);
            yearColumn = -1;
            ageColumn = -1;
        }
        boolean valuesElsewhere =
                !header.across().isEmpty() || header.row().cells().stream().anyMatch(TableMeanings::isPlainValue);
        for (int column = 0; column < header.width(); column++) {
            if (column != down
                    && column != yearColumn
                    && column != ageColumn
                    && !header.across().containsKey(column)) {
                sortColumn(column, valuesElsewhere);
            }
        }
    }

    private void sortColumn(int column, boolean valuesElsewhere) {
        String heading = header.row().cell(column);
        String words = Header.words(heading);
        long numbers = body.stream()
                .filter(row -> NumberStyle.isNumber(row.cell(column)))
                .count();
        long filled = body.stream()
                .filter(row -> !NumberStyle.isMissing(row.cell(column)))
                .count();
        boolean numeric = numbers > 0 && 2 * numbers >= filled;
        if (filled > 0 && isKey(words, numeric && !valuesElsewhere)) {
            keyColumns.add(column);
        } else if (numeric && isLostLabel(column, words)) {
            throw origin.refuse(
                    header.row().line(),
                    "column " + (column + 1) + " holds numbers, but its heading, " + Suggestions.quote(heading)
                            + ", is not " + (header.yearsAcross() ? "a year" : "an age")
                            + " like the others. Correct it, or remove the column.");
        } else if (!heading.isEmpty() && (numeric || (filled > 0 && isNamedForValues(heading, numbers)))) {
            valueColumns.add(column);
        } else if (filled > 0) {
            notes.add(origin.label() + ": column " + (column + 1)
                    + (heading.isEmpty() ? " has no heading" : ", " + Suggestions.quote(heading) + ", holds text")
                    + " and is left out.");
        }
    }

    /** A column of numbers headed "survey" holds values, unless they are in other columns. */
    private static boolean isKey(String words, boolean likeValues) {
        return KEY.matcher(words).matches()
                && !(likeValues && MAY_HOLD_VALUES.matcher(words).matches());
    }

    /** To pass over a mistyped year or age of a wide table would lose its values. */
    private boolean isLostLabel(int column, String words) {
        return !header.across().isEmpty()
                && column > Math.max(header.yearColumn(), header.ageColumn())
                && !TableMeanings.isAuxiliary(words)
                && !SUMMARY.matcher(words).matches()
                && Names.ofName(words) == Role.UNKNOWN;
    }

    /** Text in such a column is a fault to report, not a reason to pass the column over. */
    private static boolean isNamedForValues(String heading, long numbers) {
        return TableMeanings.isPlainValue(heading)
                || (Names.ofName(heading) != Role.UNKNOWN
                        && (numbers > 0
                                || Names.qualifier(Header.words(heading)).isEmpty()));
    }

    private void readRow(Row row) {
        for (int column = header.width(); column < row.cells().size(); column++) {
            if (NumberStyle.isNumber(row.cell(column))) {
                throw origin.refuse(
                        row.line(),
                        "this row has more cells than the " + header.width() + " headings on line "
                                + header.row().line()
                                + ". If its numbers have commas in them, save them with decimal points.");
            }
        }
        String key = keyColumns.stream()
                .map(row::cell)
                .collect(Collectors.joining(" "))
                .strip();
        String series = spellings.computeIfAbsent(key, first -> first);
        Label year = yearColumn < 0 ? null : label(row, yearColumn, "a year, like 1982");
        Label age =
                ageColumn < 0 || isAllAges(row.cell(ageColumn)) ? null : label(row, ageColumn, "an age, like 3 or 10+");
        header.across()
                .forEach((column, label) -> builder(row, "", series)
                        .add(
                                header.yearsAcross() ? label : year,
                                header.yearsAcross() ? age : label,
                                value(row, column),
                                row.line()));
        for (int column : valueColumns) {
            builder(row, header.row().cell(column), series).add(year, age, value(row, column), row.line());
        }
    }

    private static boolean isAllAges(String cell) {
        return NumberStyle.isMissing(cell) || cell.equalsIgnoreCase("all") || cell.equals("-1");
    }

    private Label label(Row row, int column, String expected) {
        return Label.of(row.cell(column))
                .orElseThrow(() -> origin.refuse(
                        row.line(),
                        "column " + (column + 1) + " must hold " + expected + ", but "
                                + (row.cell(column).isEmpty()
                                        ? "is empty"
                                        : "holds " + Suggestions.quote(row.cell(column)))
                                + "."));
    }

    private double value(Row row, int column) {
        return sheet.style().value(row.cell(column), origin, row.line());
    }

    private RawTableBuilder builder(Row row, String column, String series) {
        RawTableBuilder builder = builders.computeIfAbsent(origin.at(column, series), RawTableBuilder::new);
        if (builders.size() > SizeLimits.SERIES_IN_FILE) {
            throw origin.refuse(
                    row.line(), "the table has more than the limit of " + SizeLimits.SERIES_IN_FILE + " series.");
        }
        return builder;
    }
}
