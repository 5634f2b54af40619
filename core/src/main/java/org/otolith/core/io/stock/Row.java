package org.otolith.core.io.stock;

import java.util.List;

/** The trimmed cells of one line of a file or sheet. */
record Row(int line, List<String> cells) {

    /** The cell, or an empty one past the end of the row. */
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    boolean isComment() {
        return cell(0).startsWith("#") && !NumberStyle.isMissing(cell(0));
    }

    boolean hasNumber() {
        return cells.stream().anyMatch(NumberStyle::isNumber);
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    String text() {
        return String.join(" ", cells).strip();
    }
}
