package org.otolith.core.io.stock.format;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.Row;
import org.otolith.core.io.stock.source.Sheet;
import org.otolith.core.settings.Suggestions;

/** The rows of values under a header, without footnote marks, remarks, repeated headers and summaries over the years. */
final class TableBody {

    private static final Pattern SUMMARY =
            Pattern.compile("(geometric |arithmetic )?(mean|average|avg|median)( .*)?|min(imum)?|max(imum)?|sopcof");
    private static final int MOST_UNNAMED_TOTALS = 3;
    private static final double ROUNDING = 0.005;

    private final Sheet sheet;
    private final Header header;
    private final Origin origin;
    private final List<String> notes;
    private final List<Row> rows = new ArrayList<>();
    private final List<Integer> skipped = new ArrayList<>();
    private boolean marked;

    /** What is left out is added to {@code notes}. */
    TableBody(Sheet sheet, Header header, List<String> notes) {
        this.sheet = sheet;
        this.header = header;
        this.origin = sheet.origin();
        this.notes = notes;
        header.across().keySet().forEach(column -> unmarked(header.row(), column, true));
        for (Row row : sheet.rows().subList(header.index() + 1, sheet.rows().size())) {
            Row plain = unmarked(row);
            if (isRemark(plain) || isSummary(plain)) {
                skipped.add(row.line());
            } else {
                rows.add(plain);
            }
        }
        findUnnamedTotals();
        noteLeftOut();
    }

    List<Row> rows() {
        return rows;
    }

    /** The row between the header and the numbers, which may give units; or an empty one. */
    Row unitsRow() {
        Row next = sheet.rows().get(header.index() + 1);
        return skipped.contains(next.line()) ? next : new Row(next.line(), List.of());
    }

    static boolean isSummary(String cell) {
        return SUMMARY.matcher(Header.words(cell)).matches();
    }

    /** Whether a column of a wide table holds the sum of each row. */
    boolean sumsRows(int column) {
        List<double[]> pairs = rows.stream()
                .map(row -> new double[] {
                    value(row, column),
                    header.across().keySet().stream()
                            .mapToDouble(other -> value(row, other))
                            .filter(value -> value > 0)
                            .sum()
                })
                .toList();
        return agree(pairs);
    }

    private boolean sumsColumns(Row total, List<Row> labelled) {
        return agree(header.across().keySet().stream()
                .map(column -> new double[] {
                    value(total, column),
                    labelled.stream()
                            .mapToDouble(row -> value(row, column))
                            .filter(value -> value > 0)
                            .sum()
                })
                .toList());
    }

    private static boolean agree(List<double[]> pairs) {
        List<double[]> both =
                pairs.stream().filter(pair -> pair[0] > 0 && pair[1] > 0).toList();
        return both.size() > 1
                && both.stream()
                                .mapToDouble(pair -> Math.abs(pair[0] - pair[1]))
                                .sum()
                        <= ROUNDING * both.stream().mapToDouble(pair -> pair[0]).sum();
    }

    private double value(Row row, int column) {
        return NumberStyle.isNumber(row.cell(column))
                ? sheet.style().value(row.cell(column), origin, row.line())
                : Double.NaN;
    }

    private Row unmarked(Row row) {
        Row plain = row;
        for (int column = 0; column < row.cells().size(); column++) {
            String cell = unmarked(row, column, column == header.yearColumn());
            plain = cell.equals(row.cell(column)) ? plain : plain.with(column, cell);
        }
        return plain;
    }

    private String unmarked(Row row, int column, boolean year) {
        String cell = row.cell(column);
        String bare = year ? Label.unmarked(cell) : Footnotes.strip(cell);
        if (bare.equals(cell) || !holdsValue(bare)) {
            return cell;
        }
        if (!marked) {
            notes.add(origin.label() + ": footnote marks are passed over, as in " + Suggestions.quote(cell)
                    + " on line " + row.line() + ". The marked values are used like any other.");
        }
        marked = true;
        return bare;
    }

    private static boolean holdsValue(String cell) {
        return NumberStyle.isNumber(cell) || Label.of(cell).isPresent();
    }

    private boolean isRemark(Row row) {
        return row.cells().stream().noneMatch(TableBody::holdsValue)
                || row.isComment()
                || (!holdsValue(row.cell(0)) && Footnotes.isText(row.cell(0)) && row.filled() < header.width())
                || row.cells().equals(header.row().cells())
                || row.cells().equals(sheet.rows().get(header.index()).cells());
    }

    /** A total over the ages of a year is kept, so that it can be checked. */
    private boolean isSummary(Row row) {
        String year = row.cell(header.yearColumn());
        String age = row.cell(header.ageColumn());
        String first = year.isEmpty() && age.isEmpty() ? row.cell(0) : "";
        boolean dated = header.yearsAcross() || Label.of(year).isPresent();
        return Stream.of(year, age, first)
                .filter(cell -> !cell.isEmpty() && !holdsValue(cell))
                .anyMatch(cell -> isSummary(cell) || (!dated && Names.isTotal(cell)));
    }

    /** In a wide table, a row under any name or none that holds the sums of the others. */
    private void findUnnamedTotals() {
        int down = header.down();
        List<Row> labelled = rows.stream()
                .filter(row -> Label.of(row.cell(down)).isPresent() || Label.isUnnumberedPlus(row.cell(down)))
                .toList();
        if (!header.isWide() || labelled.size() < 2 || rows.size() - labelled.size() > MOST_UNNAMED_TOTALS) {
            return;
        }
        for (int i = rows.size() - 1; i >= 0; i--) {
            Row row = rows.get(i);
            if (Label.of(row.cell(down)).isEmpty()
                    && !Label.isUnnumberedPlus(row.cell(down))
                    && sumsColumns(row, labelled)) {
                skipped.add(rows.remove(i).line());
            }
        }
    }

    private void noteLeftOut() {
        if (!skipped.isEmpty()) {
            notes.add(origin.label() + ": rows of remarks, headings or totals are left out (" + lines(skipped) + ").");
        }
        int width = header.width();
        List<Integer> cut = rows.stream()
                .filter(row -> row.cells().size() < width)
                .map(Row::line)
                .toList();
        if (!cut.isEmpty() && origin.sheet().isEmpty()) {
            notes.add(FileUse.WARNING + origin.label() + " has rows that are shorter than its header (" + lines(cut)
                    + "). Their last cells are taken as missing.");
        }
    }

    private static String lines(List<Integer> lines) {
        return "line " + lines.get(0) + (lines.size() > 1 ? " and " + (lines.size() - 1) + " more" : "");
    }
}
