package org.otolith.core.io.stock.source;

import java.util.ArrayList;
import java.util.List;

/** Gathers the rows of one file, leaving out blank ones, and stops at the limit on cells. */
public final class Rows {

    private final Origin origin;
    private final List<Row> rows = new ArrayList<>();
    private long cellCount;

    public Rows(Origin origin) {
        this.origin = origin;
    }

    public void add(int line, List<String> cells) {
        Row row = new Row(line, cells);
        cellCount += cells.size();
        if (cellCount > SizeLimits.CELLS) {
            throw origin.refuse(line, "the table has more than the limit of " + SizeLimits.CELLS + " cells. Split it.");
        }
        if (row.filled() > 0) {
            rows.add(row);
        }
    }

    public List<Row> list() {
        return rows;
    }
}
