package org.otolith.core.stock;

import java.util.Locale;
import java.util.stream.Stream;

/** What one of a stock's tables holds. The ids are the keys of {@code stock.yaml}. */
public enum SeriesKind {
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

    /** The largest value that is not refused. */
    public double most() {
        return switch (this) {
            case NATURAL_MORTALITY, EXTRA_MORTALITY -> 10;
            // A proportion that was rounded or smoothed may pass 1 by a little.
            case MATURITY, LANDED_FRACTION, F_BEFORE_SPAWNING, M_BEFORE_SPAWNING -> 1.01;
            default -> Double.MAX_VALUE;
        };
    }

    public boolean isWeight() {
        return this == CATCH_WEIGHT || this == STOCK_WEIGHT;
    }

    /** The name by which a user refers to a series: the shortest that is not in doubt. {@code owner} is its fleet or survey. */
    public String nameIn(StockData data, String owner) {
        if (this != SURVEY) {
            return owner.isEmpty() || data.fleets().size() == 1 ? id() : id() + ":" + owner;
        }
        long namesakes = Stream.concat(
                        Stream.of(values()).filter(kind -> kind != SURVEY).map(SeriesKind::id),
                        data.surveys().stream().map(Survey::name))
                .filter(owner::equalsIgnoreCase)
                .count();
        return namesakes > 1 || owner.contains(":") ? id() + ":" + owner : owner;
    }
}
