package org.otolith.core.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which users' text stays text: a spreadsheet will not take any cell for a formula. */
public final class CsvWriter {

    private static final Pattern FORMULA = Pattern.compile("^(?!-?\\d*\\.?\\d+([eE][-+]?\\d+)?$)\\s*[-=+@]");

    private final Writer out;
    private final StringBuilder row = new StringBuilder();
    private boolean rowStarted;

    public CsvWriter(Writer out) {
        this.out = out;
    }

    /** Text cells, quoted once and then written at the head of many rows. */
    public static final class Cells {
        /** Null for no cells, as against one empty cell. */
        private final @Nullable String csv;

        public Cells(List<String> texts) {
            Object[] safe = texts.stream()
                    .map(text -> FORMULA.matcher(text).find() ? "'" + text : text)
                    .toArray();
            csv = texts.isEmpty() ? null : CSVFormat.DEFAULT.format(safe);
        }
    }

    public CsvWriter text(Cells cells) {
        return cells.csv == null ? this : cell(cells.csv);
    }

    public CsvWriter text(List<String> texts) {
        return text(new Cells(texts));
    }

    public CsvWriter whole(long value) {
        return cell(Long.toString(value));
    }

    public CsvWriter fixed(double value, int places) {
        return cell(Decimals.fixed(value, places));
    }

    public CsvWriter significant(double value) {
        return cell(Decimals.significant(value));
    }

    public void endRow() {
        try {
            out.append(row.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        row.setLength(0);
        rowStarted = false;
    }

    private CsvWriter cell(String csv) {
        if (rowStarted) {
            row.append(',');
        }
        row.append(csv);
        rowStarted = true;
        return this;
    }
}
