package org.otolith.core.population;

/** What is reported about a stock, year by year. The ids appear in output files and in stored fits. */
public enum Quantity {
    SSB("ssb", "Spawning biomass"),
    BIOMASS("biomass", "Total biomass"),
    EXPLOITATION("exploitation", "Exploitation rate"),
    RECRUITMENT("recruitment", "Recruitment");

    private final String id;
    private final String title;

    Quantity(String id, String title) {
        this.id = id;
        this.title = title;
    }

    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    public static Quantity withId(String id) {
        for (Quantity quantity : values()) {
            if (quantity.id.equals(id)) {
                return quantity;
            }
        }
        throw new IllegalArgumentException("Unknown quantity '" + id + "'");
    }
}
