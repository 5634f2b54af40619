package org.otolith.core.population;

/** What is reported about a stock, year by year. The ids appear in output files and in stored fits. */
public enum Quantity {
    SSB("ssb", "Spawning biomass"),
    BIOMASS("biomass", "Total biomass"),
    EXPLOITATION("exploitation", "Exploitation rate"),
    RECRUITMENT("recruitment", "Recruitment"),
    FBAR("fbar", "Mean fishing mortality"),
    /** Biomass over carrying capacity. */
    DEPLETION("depletion", "Depletion"),
    F_OVER_FMSY("f_fmsy", "F over FMSY"),
    B_OVER_BMSY("b_bmsy", "Biomass over BMSY"),

    GROWTH_RATE("r", "Intrinsic growth rate"),
    CARRYING_CAPACITY("k", "Carrying capacity"),
    MSY("msy", "Maximum sustainable yield"),
    ABUNDANCE("abundance", "Total abundance"),
    /** Of the log of the first fleet's yearly catch. */
    CATCH_SD("catch_sd", "Catch s.d."),
    /** Of the log of the first fleet's catchability. */
    CATCHABILITY_SD("catchability_sd", "Catchability s.d.");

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

    /** Whether it has the same value in every year. */
    public boolean isConstant() {
        return this == GROWTH_RATE
                || this == CARRYING_CAPACITY
                || this == MSY
                || this == CATCH_SD
                || this == CATCHABILITY_SD;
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
