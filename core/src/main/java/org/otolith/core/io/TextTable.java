package org.otolith.core.io;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Lays out rows in columns for a terminal: text to the left, figures to the right. */
public final class TextTable {

    private final int textColumns;
    private final List<List<String>> rows = new ArrayList<>();

    /** A table whose first {@code textColumns} columns hold text. */
    public TextTable(int textColumns) {
        this.textColumns = textColumns;
    }

    /** Adds a row. One of a single cell is a heading, and does not widen the first column. */
    public TextTable add(List<String> cells) {
        rows.add(List.copyOf(cells));
        return this;
    }

    public TextTable add(String... cells) {
        return add(List.of(cells));
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int column = 0; row.size() > 1 && column < row.size(); column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int column = 0; column < row.size(); column++) {
                String padding =
                        " ".repeat(Math.max(0, widths[column] - row.get(column).length()));
                line.add(column < textColumns ? row.get(column) + padding : padding + row.get(column));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
