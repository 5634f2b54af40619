package org.otolith.core.io.stock.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
import org.otolith.core.stock.Precision;

/** Reads a table, long or wide, into a grid for each of its series and value columns. */
final class TableReader {

    private static final Pattern DIVISION = Names.anyOf(
            "season|quarter|qtr|month|area|region|division|stratum|country|sex|unit|iter|length|len|size|category");
    private static final Pattern AGES = Names.anyOf("ages?");
    /** So few numbered rows are as likely to be separate indices as ages. */
    private static final int FEW_ROWS = 4;

    private static final int STRAY_ROWS = 3;

    private final Sheet sheet;
    private final Header header;
    private final Origin origin;
    private final String title;
    private final List<String> notes = new ArrayList<>();
    private final TableColumns columns;
    private final TableUnits units;
    private final List<Row> body;
    private final Map<Origin, RawTableBuilder> builders = new LinkedHashMap<>();
    /** The first spelling of each series' name, whatever its letter case later. */
    private final Map<String, String> spellings = new HashMap<>();

    /** The name of the series for each way of writing it. */
    private final Map<String, String> names = new HashMap<>();
    /** The oldest numbered age of each series, and of each series in each year. */
    private final Map<List<String>, Integer> oldest = new HashMap<>();

    private TableReader(Sheet sheet, Header header) {
        this.sheet = sheet;
        this.header = header;
        this.origin = sheet.origin();
        this.title =
                sheet.rows().subList(0, header.index()).stream().map(Row::text).collect(Collectors.joining(" "));
        TableBody rows = new TableBody(sheet, header, notes);
        this.columns = new TableColumns(origin, header, rows, notes);
        this.units = new TableUnits(header, columns, rows.unitsRow(), title, notes);
        this.body = filledDown(rows.rows());
    }

    static List<FoundTable> read(Sheet sheet, Header header) {
        return new TableReader(sheet, header).parts();
    }

    private List<FoundTable> parts() {
        requireUndivided();
        body.forEach(this::noteOldest);
        Set<List<String>> totalled = new HashSet<>();
        for (Row row : body) {
            if (!isTotalOfAges(row)) {
                readRow(row);
            } else if (totalled.add(List.of(series(row), row.cell(columns.year())))) {
                readTotal(row);
            }
        }
        if (builders.isEmpty()) {
            throw origin.refuse(header.row().line(), "no column under this header holds numbers.");
        }
        if (builders.values().stream().mapToLong(RawTableBuilder::size).sum() > SizeLimits.CELLS) {
            throw origin.refuse(
                    0,
                    "laid out by year and age, the table has more than the limit of " + SizeLimits.CELLS + " cells.");
        }
        noteGuessedAges();
        noteMisspeltSeries();
        List<FoundTable> parts = new ArrayList<>();
        builders.forEach((where, builder) -> parts.add(new FoundTable(
                where,
                builder.build().in(units.of(where)),
                FoundTable.Meaning.UNKNOWN,
                new FoundTable.Sampling(builder.timing(), null, null, Precision.UNSTATED),
                Stream.concat(notes.stream(), builder.notes().stream()).toList())));
        return new TableMeanings(origin, title, columns.keyHeadings(), parts).assign();
    }

    /** A cell that is merged down is saved in its first row alone. It is filled in unless that would give a value twice. */
    private List<Row> filledDown(List<Row> rows) {
        List<Integer> merged = new ArrayList<>(columns.keys);
        if (columns.year() >= 0 && (columns.age() >= 0 || !columns.keys.isEmpty())) {
            merged.add(columns.year());
        }
        List<Row> filled = new ArrayList<>();
        for (Row row : rows) {
            Row whole = row;
            for (int column : merged) {
                if (row.cell(column).isEmpty() && !filled.isEmpty()) {
                    whole = whole.with(column, filled.get(filled.size() - 1).cell(column));
                }
            }
            filled.add(whole);
        }
        if (filled.equals(rows)) {
            return rows;
        }
        if (filled.stream().map(this::place).distinct().count() < rows.size()) {
            return rows.stream()
                    .map(row -> columns.keys.isEmpty() || !key(row).isEmpty()
                            ? row
                            : row.with(columns.keys.get(0), "unnamed"))
                    .toList();
        }
        notes.add(origin.label() + ": an empty cell among the years or the names of series takes the one above it.");
        return filled;
    }

    private List<String> place(Row row) {
        return List.of(key(row), row.cell(columns.year()), row.cell(columns.age()));
    }

    /** Names the column, such as a quarter or an area, that is the reason for a value's being given twice. */
    private void requireUndivided() {
        List<Integer> divisions = Stream.iterate(0, column -> column < header.width(), column -> column + 1)
                .filter(column -> column != columns.year()
                        && DIVISION.matcher(Header.words(header.row().cell(column)))
                                .find())
                .toList();
        Map<List<String>, Row> seen = new HashMap<>();
        for (Row row : divisions.isEmpty() ? List.<Row>of() : body) {
            Row earlier = seen.putIfAbsent(place(row), row);
            for (int column : divisions) {
                if (earlier != null && !earlier.cell(column).equals(row.cell(column))) {
                    throw origin.refuse(
                            row.line(),
                            "the values are split by "
                                    + Suggestions.quote(header.row().cell(column))
                                    + ", here and on line " + earlier.line()
                                    + ", but one value is needed for each year and age. Add them up, or head that column"
                                    + " 'fleet' or 'survey' if each part is a series of its own.");
                }
            }
        }
    }

    private void noteOldest(Row row) {
        Label.of(row.cell(columns.age())).ifPresent(age -> {
            oldest.merge(List.of(series(row)), age.value(), Math::max);
            oldest.merge(List.of(series(row), row.cell(columns.year())), age.value(), Math::max);
        });
    }

    /** Rows 1, 2, 3 under no heading may be ages, or only the numbers that a program gave its rows. */
    private void noteGuessedAges() {
        String corner = header.row().cell(columns.age());
        if (!header.yearsAcross()
                || columns.age() < 0
                || AGES.matcher(Names.words(corner + " " + title + " " + origin.stem()))
                        .find()
                || !body.stream().allMatch(row -> row.cell(columns.age()).matches("[1-9]\\d*"))
                || body.stream().noneMatch(row -> row.cell(columns.age()).equals("1"))) {
            return;
        }
        Role role = Names.meaning(origin, title).role();
        boolean doubtful = body.size() <= FEW_ROWS && (role == Role.SURVEY || role.isRemoval());
        notes.add((doubtful ? FileUse.WARNING : "") + origin.label() + ": the numbered rows are taken as ages, though"
                + " nothing says so. Head column " + (columns.age() + 1)
                + " 'age' if they are, or 'survey' or 'fleet' if"
                + " each row is a separate index or fleet.");
    }

    /** A few rows that just fill the gaps in another series are likely to be its own, under a mistyped name. */
    private void noteMisspeltSeries() {
        Map<String, List<Row>> rows =
                body.stream().collect(Collectors.groupingBy(this::series, LinkedHashMap::new, Collectors.toList()));
        Map<String, Set<List<String>>> places = new HashMap<>();
        rows.forEach((name, own) -> places.put(
                name, own.stream().map(row -> place(row).subList(1, 3)).collect(Collectors.toSet())));
        rows.forEach((name, few) -> rows.entrySet().stream()
                .filter(other -> few.size() <= STRAY_ROWS
                        && other.getValue().size() >= 2 * STRAY_ROWS * few.size()
                        && Names.ofName(name) == Names.ofName(other.getKey())
                        && isAged(name) == isAged(other.getKey()))
                .filter(other -> Collections.disjoint(
                        places.getOrDefault(other.getKey(), Set.of()), places.getOrDefault(name, Set.of())))
                .findFirst()
                .ifPresent(other ->
                        notes.add(FileUse.WARNING + origin.label() + ": " + Suggestions.quote(name) + ", on line "
                                + few.get(0).line() + ", is read as a series of its own, but has only what "
                                + Suggestions.quote(other.getKey())
                                + " lacks. If they are one series, spell them alike.")));
    }

    private String key(Row row) {
        return columns.keys.stream()
                .map(row::cell)
                .collect(Collectors.joining(" "))
                .strip();
    }

    private String series(Row row) {
        return names.computeIfAbsent(
                key(row), written -> spellings.computeIfAbsent(Names.spelling(written), same -> written));
    }

    private boolean isTotalOfAges(Row row) {
        return columns.age() >= 0 && isAllAges(row.cell(columns.age())) && isAged(series(row));
    }

    private boolean isAged(String series) {
        return oldest.containsKey(List.of(series));
    }

    private static boolean isAllAges(String cell) {
        return NumberStyle.isMissing(cell)
                || cell.equals("-1")
                || (Label.of(cell).isEmpty() && (Names.isTotal(cell) || cell.matches("(?i)unknown|unaged")));
    }

    /** A row without an age, in a series that has ages, is kept apart so that the ages can be checked against it. */
    private void readTotal(Row row) {
        header.across().forEach((column, year) -> add(row, column, TableColumns.TOTAL, year, null));
        columns.values.entrySet().stream()
                .filter(column -> columns.year() >= 0
                        && (TableMeanings.isPlainValue(column.getValue())
                                || Names.ofName(column.getValue()).isRemoval()))
                .findFirst()
                .ifPresent(column -> add(row, column.getKey(), TableColumns.TOTAL, year(row), null));
    }

    private void readRow(Row row) {
        for (int column = columns.width(); column < row.cells().size(); column++) {
            if (NumberStyle.isNumber(row.cell(column))) {
                throw origin.refuse(
                        row.line(),
                        "this row has more cells than the " + header.width() + " headings on line "
                                + header.row().line() + ". Give every column a heading in that one row."
                                + " If the numbers have commas in them, save them with decimal points.");
            }
        }
        Label year = columns.year() < 0 ? null : year(row);
        Label age = columns.age() < 0 || isAllAges(row.cell(columns.age())) ? null : age(row);
        header.across()
                .forEach((column, label) ->
                        add(row, column, "", header.yearsAcross() ? label : year, header.yearsAcross() ? age : label));
        columns.values.forEach((column, heading) -> add(row, column, heading, year, age));
    }

    private Label year(Row row) {
        return label(row, columns.year(), "a year, like 1982, 1982/83 or 1982.5");
    }

    private Label age(Row row) {
        Integer before = Label.isUnnumberedPlus(row.cell(columns.age()))
                ? oldest.get(List.of(series(row), row.cell(columns.year())))
                : null;
        return before == null ? label(row, columns.age(), "an age, like 3 or 10+") : Label.whole(before + 1, true);
    }

    private Label label(Row row, int column, String expected) {
        String cell = row.cell(column);
        return Label.of(cell)
                .orElseThrow(() -> origin.refuse(
                        row.line(),
                        "column " + (column + 1) + " must hold " + expected + ", but "
                                + (cell.isEmpty() ? "is empty" : "holds " + Suggestions.quote(cell)) + "."
                                + (Header.namesYear(cell) || Header.namesAge(cell)
                                        ? " If another table starts here, give it a file or sheet of its own."
                                        : "")));
    }

    private void add(Row row, int column, String heading, @Nullable Label year, @Nullable Label age) {
        String group = header.groups().get(column);
        Origin where = origin.at(heading, group == null ? series(row) : (series(row) + " " + group).strip());
        double value = units.inFirstUnit(sheet.style().value(row.cell(column), origin, row.line()), row, where);
        builders.computeIfAbsent(where, RawTableBuilder::new).add(year, age, value, row.line());
        if (builders.size() > SizeLimits.SERIES_IN_FILE) {
            throw origin.refuse(
                    row.line(), "the table has more than the limit of " + SizeLimits.SERIES_IN_FILE + " series.");
        }
    }
}
