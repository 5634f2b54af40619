package org.otolith.core.live;

import java.util.stream.IntStream;
import org.otolith.core.stock.SeriesKind;
import org.otolith.core.stock.Table;

/**
 * One table of a stock, under the name by which rows address it.
 *
 * @param owner the name of its fleet or survey; empty for biology
 * @param byAge false if it has one value a year
 */
public record LiveSeries(String name, SeriesKind kind, String owner, boolean byAge, Table table) {

    /** The cell in one of the table's columns. */
    DataCell cell(int year, int column) {
        return new DataCell(name, year, byAge ? column : DataCell.NO_AGE);
    }

    IntStream columns() {
        return IntStream.rangeClosed(table.ages().first(), table.ages().last());
    }

    double at(DataCell cell) {
        return table.at(cell.year(), byAge ? cell.age() : table.ages().first());
    }
}
