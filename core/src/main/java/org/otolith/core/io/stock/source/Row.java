package org.otolith.core.io.stock.source;

import java.util.ArrayList;
import java.util.List;

/** The trimmed cells of one line of a file or sheet. */
public record Row(int line, List<String> cells) {

    /** The cell, or an empty one past the end of the row. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The same row with one cell changed. */
    public Row with(int column, String cell) {
        List<String> changed = new ArrayList<>(cells);
        while (changed.size() <= column) {
            changed.add("");
        }
        changed.set(column, cell);
        return new Row(line, changed);
    }

    public boolean isComment() {
        return cell(0).startsWith("#") && !NumberStyle.isMissing(cell(0));
    }

    public boolean hasNumber() {
        return cells.stream().anyMatch(NumberStyle::isNumber);
    }

    public long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    public String text() {
        return String.join(" ", cells).strip();
    }
}
