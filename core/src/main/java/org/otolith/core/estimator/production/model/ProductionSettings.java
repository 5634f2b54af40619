package org.otolith.core.estimator.production.model;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.otolith.core.io.Decimals;
import org.otolith.core.population.SurplusProduction;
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
    private static final Range FLOORS = new Range(0.005, 1, "from 0.005 to 1");
    private static final Range RATIOS = new Range(0.01, 100, "from 0.01 to 100");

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
        setting.allowing(keys(method));
        boolean printed = chooses(setting, "order", "printed", "update-first");
        boolean smoothed = chooses(setting, "biomass", "smoothed", "predicted");
        if (printed && smoothed) {
            throw setting.get("biomass").refuse("the filter as printed has no smoother. Remove 'order' or 'biomass'.");
        }
        return new ProductionSettings(
                method,
                SurplusProduction.read(setting),
                interval(setting, "r_bounds", SurplusProduction.GROWTH_RATES, new Interval(0.01, 1.5)),
                interval(setting, "k_bounds", MULTIPLES, new Interval(1, 200)),
                initialDepletion(setting),
                new Sigmas(
                        setting.find("sd_floor")
                                .map(value -> value.number(FLOORS))
                                .orElse(0.03),
                        chooses(setting, "observation_sd", "stated", ESTIMATED),
                        setting.find("sd_ratio")
                                .map(value -> value.number(RATIOS))
                                .orElse(1.0)),
                setting.find("indices").map(Setting::oneOrMore).orElse(List.of()).stream()
                        .map(Setting::text)
                        .toList(),
                smoothed,
                printed);
    }

    private static String[] keys(Method method) {
        Stream<String> shared = Stream.of(
                "name",
                "label",
                "form",
                "shape",
                "initial_depletion",
                "initial_depletion_bounds",
                "r_bounds",
                "k_bounds",
                "sd_floor",
                "indices");
        Stream<String> own = switch (method) {
            case OBSERVATION -> Stream.of("observation_sd");
            case TOTAL -> Stream.of("sd_ratio");
            case NISS -> Stream.of("observation_sd", "biomass");
            case KALMAN -> Stream.of("observation_sd", "biomass", "order");
        };
        return Stream.concat(shared, own).toArray(String[]::new);
    }

    private static boolean chooses(Setting setting, String key, String choice, String byDefault) {
        return setting.find(key)
                .map(value -> value.oneOf("value of '" + key + "'", List.of(byDefault, choice))
                        .equals(choice))
                .orElse(false);
    }

    private static Interval initialDepletion(Setting setting) {
        Interval bounds =
                interval(setting, "initial_depletion_bounds", SurplusProduction.DEPLETIONS, new Interval(0.05, 1.5));
        Setting given = setting.find("initial_depletion").orElse(null);
        if (given != null && !given.isNumber()) {
            if (!given.text().equals(ESTIMATED)) {
                throw given.refuse(given.name() + " must be a number, like 0.6, or the word '" + ESTIMATED + "'.");
            }
            return bounds;
        }
        if (setting.find("initial_depletion_bounds").isPresent()) {
            throw setting.get("initial_depletion_bounds")
                    .refuse(
                            "the initial depletion is fixed, so it has no bounds. Write 'initial_depletion: estimated'.");
        }
        double fixed = given == null ? 1 : given.number(SurplusProduction.DEPLETIONS);
        return new Interval(fixed, fixed);
    }

    private static Interval interval(Setting setting, String key, Range range, Interval byDefault) {
        Setting pair = setting.find(key).orElse(null);
        if (pair == null) {
            return byDefault;
        }
        List<Setting> ends = pair.items();
        if (ends.size() != 2 || ends.get(0).number(range) > ends.get(1).number(range)) {
            throw pair.refuse(pair.name() + " must be a lower and an upper bound, like " + byDefault + ".");
        }
        return new Interval(ends.get(0).number(), ends.get(1).number());
    }

    /** Each setting that applies, by its key. */
    public Map<String, String> used(List<String> fittedIndices) {
        Map<String, String> used = new LinkedHashMap<>();
        used.put("form", curve.form());
        used.put("shape", text(curve.shape()));
        used.put("initial_depletion", initialDepletion.isPoint() ? text(initialDepletion.least()) : ESTIMATED);
        if (!initialDepletion.isPoint()) {
            used.put("initial_depletion_bounds", initialDepletion.toString());
        }
        used.put("r_bounds", growthRate.toString());
        used.put("k_bounds", capacity.toString());
        used.put("indices", fittedIndices.toString());
        used.put("sd_floor", text(sigmas.floor()));
        used.put("sd_ratio", text(sigmas.ratio()));
        used.put("observation_sd", sigmas.stated() ? "stated" : ESTIMATED);
        used.put("biomass", smoothed ? "smoothed" : "predicted");
        used.put("order", printedOrder ? "printed" : "update-first");
        used.keySet().retainAll(List.of(keys(method)));
        return used;
    }

    /** A number without trailing zeros. */
    public static String text(double value) {
        return new BigDecimal(Decimals.significant(value)).stripTrailingZeros().toPlainString();
    }
}
