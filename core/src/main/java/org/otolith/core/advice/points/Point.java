package org.otolith.core.advice.points;

import java.util.Locale;

/** The reference points of ICES's advice. The ids are keys of {@code stock.yaml} and of output files. */
public enum Point {
    BLIM("Blim"),
    BPA("Bpa"),
    MSY_BTRIGGER("MSY Btrigger"),
    FLIM("Flim"),
    FP05("Fp05"),
    FPA("Fpa"),
    FMSY_UNCONSTRAINED("Fmsy unconstrained"),
    FMSY("Fmsy"),
    FMSY_LOWER("Fmsy lower"),
    FMSY_UPPER("Fmsy upper");

    private final String title;

    Point(String title) {
        this.title = title;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return title;
    }

    /** Whether it is a spawning biomass, and not an Fbar. */
    public boolean isBiomass() {
        return this == BLIM || this == BPA || this == MSY_BTRIGGER;
    }
}
