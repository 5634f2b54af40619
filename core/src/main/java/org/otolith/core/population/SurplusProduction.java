package org.otolith.core.population;

import static org.otolith.core.settings.Form.choice;
import static org.otolith.core.settings.Form.number;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;

/**
 * The surplus production of Pella and Tomlinson (1969), g(B) = r B φ, where φ = (1 − xⁿ⁻¹) / (n − 1) and x = B / K.
 * Schaefer's form has n = 2, and Fox's is the limit φ = −ln x at n = 1. In every form g falls through K with the slope −r,
 * and FMSY is r / n.
 *
 * @param shape n
 */
public record SurplusProduction(double shape) {

    public static final SurplusProduction SCHAEFER = new SurplusProduction(2);
    public static final SurplusProduction FOX = new SurplusProduction(1);

    /** From 2 on, an unfished stock does not settle at K. */
    public static final Range GROWTH_RATES = new Range(0.001, 1.9, "from 0.001 to 1.9");

    public static final Range DEPLETIONS =
            new Range(0.01, 2, "a share of the carrying capacity from 0.01 to 2; write 40% as 0.4");

    private static final Range SHAPES = new Range(0.2, 10, "from 0.2 to 10; Fox's form has 1 and Schaefer's 2");
    private static final String GENERAL_FORM = "pella-tomlinson";
    public static final Key<String> FORM =
            Key.of("form", choice("form", "schaefer", "fox", GENERAL_FORM), "schaefer", "The production curve.");
    public static final Key<Double> SHAPE = Key.of("shape", number(SHAPES), "The shape of a Pella-Tomlinson curve.");

    /** Closer to 1 than this, the general formula loses more to rounding than the limit does to approximation. */
    private static final double NEAR_FOX = 1e-7;

    /** Reads the keys {@code form} and {@code shape} of a mapping. */
    public static SurplusProduction read(Setting setting) {
        String form = FORM.in(setting);
        if (form.equals(GENERAL_FORM)) {
            return new SurplusProduction(SHAPE.in(setting));
        }
        if (SHAPE.isIn(setting)) {
            throw SHAPE.at(setting)
                    .refuse("the " + form + " form has a fixed shape. Write 'form: " + GENERAL_FORM
                            + "', or remove 'shape'.");
        }
        return form.equals("fox") ? FOX : SCHAEFER;
    }

    /** The value of {@code form} that gives this curve. */
    public String form() {
        if (shape == 2) {
            return "schaefer";
        }
        return shape == 1 ? "fox" : GENERAL_FORM;
    }

    /** φ: production for each unit of biomass, over r. Its derivative in ln x is (n − 1) φ − 1. */
    public double relativeGrowth(double depletion) {
        if (shape == 2) {
            return 1 - depletion;
        }
        double log = Elementary.log(depletion);
        return isFox() ? -log : (1 - Elementary.exp((shape - 1) * log)) / (shape - 1);
    }

    /** The B / K from which a year's negative production leaves nothing, where r φ = −1; infinite if there is none. */
    public double overshootEdge(double growthRate) {
        if (isFox()) {
            return Elementary.exp(1 / growthRate);
        }
        double power = 1 + (shape - 1) / growthRate;
        return power > 0 ? Elementary.exp(Elementary.log(power) / (shape - 1)) : Double.POSITIVE_INFINITY;
    }

    /** BMSY / K = n^(−1 / (n − 1)). */
    public double depletionAtMsy() {
        return Elementary.exp(isFox() ? -1 : -Elementary.log(shape) / (shape - 1));
    }

    /** As a yearly catch over the biomass at the start of the year. */
    public double fmsy(double growthRate) {
        return growthRate / shape;
    }

    public double msy(double growthRate, double capacity) {
        return fmsy(growthRate) * depletionAtMsy() * capacity;
    }

    private boolean isFox() {
        return Math.abs(shape - 1) < NEAR_FOX;
    }

    /**
     * The reported quantities. F / FMSY ends with the last catch, and the rest at the start of the year after.
     *
     * @param depletion B / K at the start of each year with catch, and of the year after
     */
    public Map<Quantity, Series> quantities(double growthRate, double capacity, Series catches, double[] depletion) {
        Span years = catches.years();
        Span all = years.endingAt(years.last() + 1);
        Map<Quantity, Series> quantities = new EnumMap<>(Quantity.class);
        quantities.put(Quantity.BIOMASS, series(all, y -> capacity * depletion[y]));
        quantities.put(Quantity.DEPLETION, series(all, y -> depletion[y]));
        quantities.put(
                Quantity.F_OVER_FMSY,
                series(years, y -> catches.at(years.first() + y) / (capacity * depletion[y]) / fmsy(growthRate)));
        quantities.put(Quantity.B_OVER_BMSY, series(all, y -> depletion[y] / depletionAtMsy()));
        quantities.put(Quantity.GROWTH_RATE, series(all, y -> growthRate));
        quantities.put(Quantity.CARRYING_CAPACITY, series(all, y -> capacity));
        quantities.put(Quantity.MSY, series(all, y -> msy(growthRate, capacity)));
        return quantities;
    }

    private static Series series(Span years, IntToDoubleFunction value) {
        return new Series(years.first(), Vectors.of(years.size(), value));
    }
}
