package org.otolith.core.io.stock.source;

import org.otolith.core.settings.Range;

/** What a table of values may stand for in a stock. */
public enum Role {
    CATCH("catch", "catch"),
    LANDINGS("landings", "landings"),
    DISCARDS("discards", "discards"),
    CATCH_WEIGHT("catch_weight", "catch weights"),
    LANDINGS_WEIGHT("landings_weight", "landings weights"),
    DISCARDS_WEIGHT("discards_weight", "discard weights"),
    LANDED_FRACTION("landed_fraction", "landed fraction"),
    STOCK_WEIGHT("stock_weight", "stock weights"),
    NATURAL_MORTALITY("natural_mortality", "natural mortality"),
    EXTRA_MORTALITY("extra_mortality", "extra mortality"),
    MATURITY("maturity", "maturity"),
    F_BEFORE_SPAWNING("f_before_spawning", "F before spawning"),
    M_BEFORE_SPAWNING("m_before_spawning", "M before spawning"),
    SURVEY("surveys", "survey"),
    /** Read only where a fleet's entry points at it. */
    EFFORT("", "effort"),
    /** Known for what it is, and of no use to an assessment: tags, lengths, another program's estimates. */
    UNUSED("", "unused"),
    UNKNOWN("", "unknown");

    private final String key;
    private final String title;

    Role(String key, String title) {
        this.key = key;
        this.title = title;
    }

    /** Its key in {@code stock.yaml}. */
    public String key() {
        return key;
    }

    public String title() {
        return title;
    }

    public boolean isRemoval() {
        return this == CATCH || this == LANDINGS || this == DISCARDS;
    }

    public boolean isWeight() {
        return this == CATCH_WEIGHT || this == LANDINGS_WEIGHT || this == DISCARDS_WEIGHT || this == STOCK_WEIGHT;
    }

    /** The role of the weight of one of these fish. */
    public Role weight() {
        return switch (this) {
            case CATCH, CATCH_WEIGHT -> CATCH_WEIGHT;
            case LANDINGS, LANDINGS_WEIGHT -> LANDINGS_WEIGHT;
            case DISCARDS, DISCARDS_WEIGHT -> DISCARDS_WEIGHT;
            case SURVEY, UNUSED -> UNUSED;
            default -> STOCK_WEIGHT;
        };
    }

    /** What a weight stands for if it has no ages: the whole of a year's catch. */
    public Role inTotal() {
        return switch (this) {
            case CATCH_WEIGHT -> CATCH;
            case LANDINGS_WEIGHT -> LANDINGS;
            case DISCARDS_WEIGHT -> DISCARDS;
            default -> UNUSED;
        };
    }

    /** The values that it may take. */
    public Range range() {
        return switch (this) {
            case MATURITY, LANDED_FRACTION, F_BEFORE_SPAWNING, M_BEFORE_SPAWNING -> Range.PROPORTION;
            case NATURAL_MORTALITY, EXTRA_MORTALITY -> Range.MORTALITY;
            default -> Range.NOT_NEGATIVE;
        };
    }
}
