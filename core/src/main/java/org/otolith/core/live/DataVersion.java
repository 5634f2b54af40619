package org.otolith.core.live;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One accepted change to a stock.
 *
 * @param source {@code registration}, {@code settings}, {@code rest}, {@code kafka} or {@code confirmation}
 * @param registered the whole stock, if this version starts afresh from it
 * @param choices the settings from this version on, if it changed them
 * @param values the new value of each cell that changed; NaN where it was retracted
 * @param confirmed the value, or year of values, that it declares to be right
 */
public record DataVersion(
        int number,
        Instant acceptedAt,
        String source,
        @Nullable StockSnapshot registered,
        @Nullable StockChoices choices,
        Map<DataCell, Double> values,
        @Nullable DataCell confirmed) {

    /** A version that confirms nothing. */
    DataVersion(
            int number,
            Instant acceptedAt,
            String source,
            @Nullable StockSnapshot registered,
            @Nullable StockChoices choices,
            Map<DataCell, Double> values) {
        this(number, acceptedAt, source, registered, choices, values, null);
    }
}
