package org.otolith.core.io.stock.format;

import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Row;
import org.otolith.core.io.stock.source.Rows;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** The numbers of an ASAP3 file, taken one after another: only their order says what they are. */
final class AsapNumbers {

    static final String TEST_VALUE = "-23456";

    private static final String SHIFTED = " Is a value missing or surplus here or above?";
    private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\p{Cc}]+");
    /** What a spreadsheet leaves between the numbers. */
    private static final Pattern CELL_BREAKS = Pattern.compile("[\\p{Z}\\p{Cc},;\"]+");

    private final Origin origin;
    private final List<Row> rows;
    private final NumberStyle style;
    private int row;
    private int column;
    private int line = 1;

    AsapNumbers(Origin origin, String text) {
        this.origin = origin;
        Rows all = new Rows(origin);
        int number = 0;
        boolean cells = text.lines().anyMatch(row -> row.startsWith(TEST_VALUE + ","));
        Pattern separator = cells ? CELL_BREAKS : SPACES;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String data = lines.next().replaceFirst("\"?#.*", "");
            all.add(
                    ++number,
                    separator
                            .splitAsStream(data)
                            .filter(cell -> !cell.isEmpty())
                            .toList());
        }
        this.rows = all.list();
        this.style = NumberStyle.of(rows, false);
    }

    double next(String what) {
        String cell = nextCell(what);
        return NumberStyle.isMissing(cell) ? Double.NaN : style.signed(cell, origin, line);
    }

    int whole(String what, int least, int most) {
        double value = next(what);
        if (value != Math.rint(value) || value < least || value > most) {
            throw refuse(what + " comes here in an ASAP3 file and must be "
                    + (least == most ? least : "a whole number from " + least + " to " + most) + ", but is "
                    + NumberStyle.exact(value) + "." + SHIFTED);
        }
        return (int) value;
    }

    int[] wholes(String what, int count, int least, int most) {
        return IntStream.range(0, count).map(i -> whole(what, least, most)).toArray();
    }

    void skip(String what, int count) {
        for (int i = 0; i < count; i++) {
            nextCell(what);
        }
    }

    /** A row for each year, with the columns numbered from 1 and negative values missing. */
    RawTable matrix(String what, Span years, int columns) {
        Span across = new Span(1, columns);
        double[] values = new double[years.size() * columns];
        double[] lines = new double[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            double value = next(what);
            values[cell] = value < 0 ? Double.NaN : value;
            lines[cell] = line;
        }
        return new RawTable(Table.of(years, across, values), Table.of(years, across, lines), true, true, false);
    }

    void requireTestValue() {
        if (rows.stream().skip(row).noneMatch(later -> later.cells().contains(TEST_VALUE))) {
            throw refuse("the test value " + TEST_VALUE
                    + " that ends an ASAP3 file does not follow. Is the file cut short?");
        }
    }

    InputException refuse(String problem) {
        return origin.refuse(line, problem);
    }

    private String nextCell(String what) {
        if (row == rows.size()) {
            throw refuse("the file ends where an ASAP3 file has " + what + "." + SHIFTED);
        }
        Row current = rows.get(row);
        String cell = current.cell(column++);
        line = current.line();
        if (column == current.cells().size()) {
            row++;
            column = 0;
        }
        return cell;
    }
}
