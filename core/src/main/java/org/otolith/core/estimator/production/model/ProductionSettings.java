package org.otolith.core.estimator.production.model;

import static org.otolith.core.population.SurplusProduction.DEPLETIONS;
import static org.otolith.core.population.SurplusProduction.FORM;
import static org.otolith.core.population.SurplusProduction.GROWTH_RATES;
import static org.otolith.core.population.SurplusProduction.SHAPE;
import static org.otolith.core.settings.Form.choice;
import static org.otolith.core.settings.Form.number;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.io.Decimals;
import org.otolith.core.population.SurplusProduction;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;

/**
 * The settings of a production model.
 *
 * @param capacity the bounds of K, as multiples of the largest catch
 * @param initialDepletion the bounds of B / K in the first year, which are equal unless it is estimated
 * @param indices the names of the surveys to fit; empty for all that can be
 * @param smoothed whether each year's biomass is estimated from all the data, or predicted from the years before
 * @param printedOrder whether the Kalman filter projects before it updates
 */
public record ProductionSettings(
        Method method,
        SurplusProduction curve,
        Interval growthRate,
        Interval capacity,
        Interval initialDepletion,
        Sigmas sigmas,
        List<String> indices,
        boolean smoothed,
        boolean printedOrder) {

    private static final String ESTIMATED = "estimated";
    private static final Range MULTIPLES = new Range(0.1, 1e6, "a multiple of the largest catch from 0.1 to 1e6");

    private static final Key<Double> DEPLETION = Key.of(
            "initial_depletion", number(DEPLETIONS).orWord(ESTIMATED, Double.NaN), 1.0, "B/K in the first year.");
    private static final Key<Interval> DEPLETION_BOUNDS =
            bounds("initial_depletion_bounds", DEPLETIONS, new Interval(0.05, 1.5), "Where it is estimated.");
    private static final Key<Interval> R_BOUNDS =
            bounds("r_bounds", GROWTH_RATES, new Interval(0.01, 1.5), "Equal bounds fix the growth rate.");
    private static final Key<Interval> K_BOUNDS =
            bounds("k_bounds", MULTIPLES, new Interval(1, 200), "As multiples of the largest catch.");
    private static final Key<Double> SD_FLOOR =
            Key.of("sd_floor", number(0.005, 1), 0.03, "The least standard deviation of any error.");
    private static final Key<List<String>> INDICES =
            Key.of("indices", Form.text().oneOrMore(), List.of(), "The names of the surveys to fit. Default: all.");
    private static final Key<Double> SD_RATIO =
            Key.of("sd_ratio", number(0.01, 100), 1.0, "The process's standard deviation over the indices'.");
    private static final Key<String> OBSERVATION_SD =
            either("observation_sd", ESTIMATED, "stated", "Where each index's standard deviation comes from.");
    private static final Key<String> BIOMASS =
            either("biomass", "predicted", "smoothed", "From the years before, or from all the data.");
    private static final Key<String> ORDER =
            either("order", "update-first", "printed", "Whether the filter updates or projects first.");

    /** The values that a parameter may take. */
    public record Interval(double least, double most) {

        public boolean isPoint() {
            return least == most;
        }

        @Override
        public String toString() {
            return "[" + text(least) + ", " + text(most) + "]";
        }
    }

    /**
     * What is assumed of the standard deviations.
     *
     * @param stated whether those of the indices are taken from the data's stated precision
     * @param ratio that of the process over that of the indices, for the total-error estimator
     */
    public record Sigmas(double floor, boolean stated, double ratio) {}

    public static ProductionSettings read(Method method, Setting setting) {
        boolean printed = ORDER.in(setting).equals("printed");
        boolean smoothed = BIOMASS.in(setting).equals("smoothed");
        if (printed && smoothed) {
            throw BIOMASS.at(setting).refuse("the filter as printed has no smoother. Remove 'order' or 'biomass'.");
        }
        return new ProductionSettings(
                method,
                SurplusProduction.read(setting),
                R_BOUNDS.in(setting),
                K_BOUNDS.in(setting),
                initialDepletion(setting),
                new Sigmas(SD_FLOOR.in(setting), OBSERVATION_SD.in(setting).equals("stated"), SD_RATIO.in(setting)),
                INDICES.in(setting),
                smoothed,
                printed);
    }

    public static List<Key<?>> keys(Method method) {
        List<Key<?>> shared = List.of(FORM, SHAPE, DEPLETION, DEPLETION_BOUNDS, R_BOUNDS, K_BOUNDS, SD_FLOOR, INDICES);
        return switch (method) {
            case OBSERVATION -> Key.join(shared, OBSERVATION_SD);
            case TOTAL -> Key.join(shared, SD_RATIO);
            case NISS -> Key.join(shared, OBSERVATION_SD, BIOMASS);
            case KALMAN -> Key.join(shared, OBSERVATION_SD, BIOMASS, ORDER);
        };
    }

    public static Setting smoothedUnlessChosen(Setting setting) {
        boolean chosen = BIOMASS.isIn(setting) || ORDER.in(setting).equals("printed");
        return chosen ? setting : setting.with(BIOMASS.name(), "smoothed");
    }

    private static Key<String> either(String name, String usual, String other, String description) {
        return Key.of(name, choice("value of '" + name + "'", usual, other), usual, description);
    }

    private static Interval initialDepletion(Setting setting) {
        Interval bounds = DEPLETION_BOUNDS.in(setting);
        Setting given = setting.find(DEPLETION.name()).orElse(null);
        if (given != null && !given.isNumber()) {
            if (!given.text().equals(ESTIMATED)) {
                throw given.refuse(given.name() + " must be a number, like 0.6, or the word '" + ESTIMATED + "'.");
            }
            return bounds;
        }
        if (DEPLETION_BOUNDS.isIn(setting)) {
            throw DEPLETION_BOUNDS
                    .at(setting)
                    .refuse(
                            "the initial depletion is fixed, so it has no bounds. Write 'initial_depletion: estimated'.");
        }
        return new Interval(DEPLETION.in(setting), DEPLETION.in(setting));
    }

    private static Key<Interval> bounds(String name, Range range, Interval byDefault, String description) {
        Form<Double> end = new Form<>(value -> value.number(range), Map.of("type", "number", "exclusiveMinimum", 0));
        Form<Interval> form = end.list().with("minItems", 2).with("maxItems", 2).readBy(pair -> {
            List<Double> ends = end.list().read(pair);
            if (ends.size() != 2 || ends.get(0) > ends.get(1)) {
                throw pair.refuse(pair.name() + " must be a lower and an upper bound, like " + byDefault + ".");
            }
            return new Interval(ends.get(0), ends.get(1));
        });
        return Key.of(name, form, byDefault, description);
    }

    /** Each setting that applies, by its key. */
    public Map<String, String> used(List<String> fittedIndices) {
        Map<String, String> used = new LinkedHashMap<>();
        used.put(FORM.name(), curve.form());
        used.put(SHAPE.name(), text(curve.shape()));
        used.put(DEPLETION.name(), initialDepletion.isPoint() ? text(initialDepletion.least()) : ESTIMATED);
        if (!initialDepletion.isPoint()) {
            used.put(DEPLETION_BOUNDS.name(), initialDepletion.toString());
        }
        used.put(R_BOUNDS.name(), growthRate.toString());
        used.put(K_BOUNDS.name(), capacity.toString());
        used.put(INDICES.name(), fittedIndices.toString());
        used.put(SD_FLOOR.name(), text(sigmas.floor()));
        used.put(SD_RATIO.name(), text(sigmas.ratio()));
        used.put(OBSERVATION_SD.name(), sigmas.stated() ? "stated" : ESTIMATED);
        used.put(BIOMASS.name(), smoothed ? "smoothed" : "predicted");
        used.put(ORDER.name(), printedOrder ? "printed" : "update-first");
        used.keySet().retainAll(keys(method).stream().map(Key::name).toList());
        return used;
    }

    /** A number without trailing zeros. */
    public static String text(double value) {
        return new BigDecimal(Decimals.significant(value)).stripTrailingZeros().toPlainString();
    }
}
