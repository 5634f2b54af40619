package org.otolith.core.stock;

import java.util.function.UnaryOperator;

/**
 * How a fleet's catch divides into landings and discards. Where a table stops short of a year, its last year stands for it.
 *
 * @param share the part of the catch in numbers that is landed
 * @param weight of a landed fish
 * @param discardWeight of a discarded fish
 */
public record Landings(Table share, Table weight, Table discardWeight) {

    /** Those of a fleet that lands all it catches. */
    public static Landings whole(Table catchWeight) {
        return new Landings(catchWeight.map(weight -> 1), catchWeight, catchWeight);
    }

    /** The same change made to every table. */
    public Landings map(UnaryOperator<Table> change) {
        return new Landings(change.apply(share), change.apply(weight), change.apply(discardWeight));
    }
}
