package org.otolith.core.io.stock.format;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.Row;
import org.otolith.core.io.stock.source.Rows;
import org.otolith.core.settings.Suggestions;

/** The lines of a Lowestoft file, split into cells, and the kind of file that their shape shows. */
final class LowestoftText {

    private static final int MOST_TITLE_LINES = 5;
    private static final int MOST_LISTED = 100;
    private static final Pattern WHOLE = Pattern.compile("-?\\d{1,6}(\\.0*)?\\+?");
    private static final Pattern CODE = Pattern.compile("-?\\d{1,3}");
    private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\p{Cc}]+");
    private static final Pattern SEPARATED_YEARS =
            Pattern.compile("(?m)^[ \\t]*\\d{4}[ \\t]*([,;])[ \\t]*\\d{4}[ \\t,;]*$");

    private final Origin origin;
    private final String title;
    private final List<Row> rows;
    private final List<String> lines;

    /** A data file has one table; a survey file, one for each survey; an index file, the names of the others. */
    enum Kind {
        DATA,
        SURVEYS,
        INDEX,
        /** It opens as these files do, but goes on as none of them. */
        DAMAGED,
        OTHER
    }

    LowestoftText(Origin origin, String text) {
        this.origin = origin;
        this.lines = text.lines().toList();
        Matcher years = SEPARATED_YEARS.matcher(text);
        Pattern separator = years.find() ? Pattern.compile(years.group(1)) : SPACES;
        Rows all = new Rows(origin);
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            String data = line.indexOf('#') < 0 ? line : line.substring(0, line.indexOf('#'));
            all.add(
                    i + 1,
                    separator
                            .splitAsStream(DelimitedText.trim(data))
                            .limit(Header.MOST_COLUMNS)
                            .map(String::strip)
                            .toList());
        }
        List<Row> found = withCommentedNames(all.list());
        int start = 0;
        while (start < Math.min(found.size(), MOST_TITLE_LINES) && isTitle(found.get(start))) {
            start++;
        }
        this.rows = found.subList(start, found.size());
        this.title = rows.isEmpty()
                ? ""
                : Names.printable(String.join(" ", lines.subList(0, rows.get(0).line() - 1)));
    }

    /** A survey's name may be written as a comment. */
    private List<Row> withCommentedNames(List<Row> found) {
        List<Row> named = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            int above = found.get(i).line() - 1;
            if (i > 0
                    && i + 1 < found.size()
                    && lines.get(above - 1).startsWith("#")
                    && NumberStyle.isNumber(found.get(i - 1).cell(0))
                    && hasNumbers(found.get(i), 2)
                    && hasNumbers(found.get(i + 1), 4)) {
                named.add(new Row(above, List.of("#")));
            }
            named.add(found.get(i));
        }
        return named;
    }

    private static boolean isTitle(Row row) {
        return !startsWhole(row, 1) || (row.line() == 1 && !row.cells().stream().allMatch(NumberStyle::isNumber));
    }

    static boolean startsWhole(Row row, int count) {
        return IntStream.range(0, count)
                .allMatch(column -> WHOLE.matcher(row.cell(column)).matches());
    }

    /** Whether the row starts with just this many numbers. */
    static boolean hasNumbers(Row row, int count) {
        return IntStream.rangeClosed(0, count)
                .allMatch(column -> (NumberStyle.isNumber(row.cell(column))
                                || WHOLE.matcher(row.cell(column)).matches())
                        == (column < count));
    }

    Origin origin() {
        return origin;
    }

    String title() {
        return title;
    }

    /** The rows after the title, of which the first holds the codes. */
    List<Row> rows() {
        return rows;
    }

    /** The row, or an empty one past the end of the file. */
    Row row(int index) {
        return index < rows.size() ? rows.get(index) : new Row(lines.size(), List.of());
    }

    /** A row as it was written, for a name that may have any character in it. */
    String written(Row row) {
        return Names.printable(Names.shortened(lines.get(row.line() - 1))).replaceAll("^[# ]+|[ ,;]+$", "");
    }

    Kind kind() {
        if (!CODE.matcher(row(0).cell(0)).matches()) {
            return Kind.OTHER;
        }
        if (startsWhole(row(1), 2) && startsWhole(row(2), 2) && hasNumbers(row(3), 1) && !hasNumbers(row(1), 3)) {
            return Kind.DATA;
        }
        if (!hasNumbers(row(0), 1) && !hasNumbers(row(0), 2)) {
            return Kind.OTHER;
        }
        if (startsSurvey(1)) {
            return Kind.SURVEYS;
        }
        return listsFiles() ? Kind.INDEX : Kind.DAMAGED;
    }

    private boolean listsFiles() {
        return rows.size() > 2
                && rows.size() <= MOST_LISTED
                && hasNumbers(row(0), 1)
                && rows.stream().skip(1).noneMatch(row -> NumberStyle.isNumber(row.cell(0)));
    }

    /** Whether a survey's name, years and timing start at this row. */
    boolean startsSurvey(int index) {
        return !hasNumbers(row(index), 2) && hasNumbers(row(index + 1), 2) && hasNumbers(row(index + 2), 4);
    }

    /** The whole number in a cell of a header line, which must hold {@code expected}. */
    int whole(Row row, int column, String expected) {
        if (!WHOLE.matcher(row.cell(column)).matches()) {
            throw origin.refuse(
                    row.line(),
                    "this line of a Lowestoft file must hold " + expected + ", but "
                            + (row.cells().isEmpty() ? "the file ends" : "holds " + Suggestions.quote(row.text()))
                            + ".");
        }
        return (int) Double.parseDouble(row.cell(column).replace("+", ""));
    }
}
