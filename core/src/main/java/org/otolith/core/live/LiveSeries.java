package org.otolith.core.live;

import java.util.Locale;
import java.util.stream.IntStream;
import org.otolith.core.stock.Table;

/**
 * One table of a stock, under the name by which rows address it.
 *
 * @param owner the name of its fleet or survey; empty for biology
 * @param byAge false if it has one value a year
 */
public record LiveSeries(String name, Kind kind, String owner, boolean byAge, Table table) {

    /** What a series holds. The ids are the keys of {@code stock.yaml}. */
    public enum Kind {
        CATCH,
        EFFORT,
        SURVEY,
        CATCH_WEIGHT,
        LANDED_FRACTION,
        LANDINGS_WEIGHT,
        DISCARDS_WEIGHT,
        STOCK_WEIGHT,
        NATURAL_MORTALITY,
        EXTRA_MORTALITY,
        MATURITY,
        F_BEFORE_SPAWNING,
        M_BEFORE_SPAWNING;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }

        double most() {
            return switch (this) {
                case NATURAL_MORTALITY, EXTRA_MORTALITY -> 10;
                // As in files, a proportion that was rounded or smoothed may pass 1 by a little.
                case MATURITY, LANDED_FRACTION, F_BEFORE_SPAWNING, M_BEFORE_SPAWNING -> 1.01;
                default -> Double.MAX_VALUE;
            };
        }

        boolean isWeight() {
            return this == CATCH_WEIGHT || this == STOCK_WEIGHT;
        }
    }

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
