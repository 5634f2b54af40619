package org.otolith.core.advice;

import static org.otolith.core.settings.Form.flag;
import static org.otolith.core.settings.Form.integer;
import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Form.number;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.otolith.core.io.Decimals;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Numbers;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;

/** The conventions of a forecast, each described by its key. */
public record AdviceSettings(
        boolean intermediateYear,
        int statusQuoYears,
        int selectivityYears,
        int biologyYears,
        Recruitment recruitment,
        List<Double> sprPercents,
        List<Double> catches,
        Recent recent) {

    private static final int MOST_YEARS = 500;
    private static final int MOST_VALUES = 50;
    private static final Range PERCENT = new Range(1, 99, "a percentage from 1 to 99; write 40% as 40");

    private static final Key<Boolean> INTERMEDIATE =
            Key.of("intermediate_year", flag(), true, "Whether a year of assumed fishing precedes the advice year.");
    private static final Key<Integer> STATUS_QUO =
            count("status_quo_years", 1, 1, "The last years whose mean Fbar is the status quo.");
    private static final Key<Integer> SELECTIVITY =
            count("selectivity_years", 1, 3, "The last years with fishing over which F at age is averaged.");
    private static final Key<Integer> BIOLOGY =
            count("biology_years", 1, 3, "The last years over which weights, maturity and M are averaged.");
    private static final Key<Integer> YEARS =
            count("recruitment_years", 1, 10, "The years in the geometric mean of recruitment.");
    private static final Key<Integer> SKIPPED =
            count("recruitment_skipped", 0, 2, "The last years with catch that it leaves out, as poorly known.");
    private static final Key<Integer> REPLACED =
            count("recruitment_replaced", 0, 1, "The youngest year classes whose estimates that mean replaces.");
    private static final Key<List<Double>> SPR =
            Key.of("spr_percent", numbers(PERCENT), List.of(30.0, 40.0), "The percentages for F%SPR.");
    private static final Key<List<Double>> CATCHES =
            Key.of("catches", numbers(Range.NOT_NEGATIVE), List.of(), "Catches in the advice year to find F for.");
    private static final Key<Double> INTERMEDIATE_F = Key.of(
            "intermediate_f", number(0, FbarSearch.LIMIT), "The intermediate year's Fbar, in place of the status quo.");
    private static final Key<Double> INTERMEDIATE_CATCH = Key.of(
            "intermediate_catch",
            number(Range.NOT_NEGATIVE),
            "The intermediate year's catch, from which its F is found.");
    private static final Key<Double> LAST_TAC = Key.of(
            "last_tac", number(Range.NOT_NEGATIVE), "The catch limit in force, with which each option is compared.");
    private static final Key<Double> LAST_ADVICE = Key.of(
            "last_advice", number(Range.NOT_NEGATIVE), "The catch last advised, with which each option is compared.");
    /** The keys that say how recent years are averaged. */
    public static final List<Key<?>> AVERAGES = List.of(STATUS_QUO, SELECTIVITY, BIOLOGY, YEARS, SKIPPED, REPLACED);

    private static final Form<Setting> KEYS = mapping(
            INTERMEDIATE,
            STATUS_QUO,
            SELECTIVITY,
            BIOLOGY,
            YEARS,
            SKIPPED,
            REPLACED,
            SPR,
            CATCHES,
            INTERMEDIATE_F,
            INTERMEDIATE_CATCH,
            LAST_TAC,
            LAST_ADVICE);

    /** How the recruitment of the forecast is found. */
    public record Recruitment(int years, int skipped, int replaced) {}

    /** What is known of the fishery since the data ended. Each is NaN unless it is given. */
    public record Recent(double intermediateFbar, double intermediateCatch, double lastTac, double lastAdvice) {}

    public AdviceSettings {
        sprPercents = List.copyOf(sprPercents);
        catches = List.copyOf(catches);
    }

    /** Reads a mapping in which every key is optional. A key with nothing under it counts as an empty mapping. */
    public static AdviceSettings read(Setting setting) {
        Setting given = KEYS.read(setting.orEmpty());
        return new AdviceSettings(
                INTERMEDIATE.in(given),
                STATUS_QUO.in(given),
                SELECTIVITY.in(given),
                BIOLOGY.in(given),
                new Recruitment(YEARS.in(given), SKIPPED.in(given), REPLACED.in(given)),
                SPR.in(given),
                CATCHES.in(given),
                recent(given));
    }

    private static Recent recent(Setting given) {
        if (INTERMEDIATE_F.isIn(given) && INTERMEDIATE_CATCH.isIn(given)) {
            throw INTERMEDIATE_CATCH
                    .at(given)
                    .refuse("give " + INTERMEDIATE_F + " or " + INTERMEDIATE_CATCH + ", but not both.");
        }
        for (Key<Double> key : List.of(INTERMEDIATE_F, INTERMEDIATE_CATCH)) {
            if (key.isIn(given) && !INTERMEDIATE.in(given)) {
                throw key.at(given)
                        .refuse(key + " has no year to apply to, since " + INTERMEDIATE
                                + " is false. Remove one of them.");
            }
        }
        ToDoubleFunction<Key<Double>> value = key -> key.find(given).orElse(Double.NaN);
        return new Recent(
                value.applyAsDouble(INTERMEDIATE_F),
                value.applyAsDouble(INTERMEDIATE_CATCH),
                value.applyAsDouble(LAST_TAC),
                value.applyAsDouble(LAST_ADVICE));
    }

    public AdviceSettings withCatches(List<Double> others) {
        return new AdviceSettings(
                intermediateYear,
                statusQuoYears,
                selectivityYears,
                biologyYears,
                recruitment,
                sprPercents,
                others,
                recent);
    }

    private static Key<Integer> count(String name, int least, int byDefault, String description) {
        return Key.of(name, integer(least, MOST_YEARS), byDefault, description);
    }

    private static Form<List<Double>> numbers(Range range) {
        return Numbers.by("value", range).readBy(list -> {
            List<Setting> items = list.isList() ? list.items() : List.of(list);
            if (items.size() > MOST_VALUES) {
                throw list.refuse(list.name() + " has " + items.size() + " values. Give at most " + MOST_VALUES + ".");
            }
            return items.stream().map(item -> item.number(range)).distinct().toList();
        });
    }

    /** Every setting by its key, defaults included, as it would be written in a file. */
    public Map<String, String> used() {
        Map<String, String> used = new LinkedHashMap<>();
        used.put(INTERMEDIATE.name(), Boolean.toString(intermediateYear));
        used.put(STATUS_QUO.name(), Integer.toString(statusQuoYears));
        used.put(SELECTIVITY.name(), Integer.toString(selectivityYears));
        used.put(BIOLOGY.name(), Integer.toString(biologyYears));
        used.put(YEARS.name(), Integer.toString(recruitment.years()));
        used.put(SKIPPED.name(), Integer.toString(recruitment.skipped()));
        used.put(REPLACED.name(), Integer.toString(recruitment.replaced()));
        used.put(SPR.name(), list(sprPercents));
        used.put(CATCHES.name(), list(catches));
        BiConsumer<Key<Double>, Double> ifGiven = (key, value) -> {
            if (!value.isNaN()) {
                used.put(key.name(), text(value));
            }
        };
        ifGiven.accept(INTERMEDIATE_F, recent.intermediateFbar());
        ifGiven.accept(INTERMEDIATE_CATCH, recent.intermediateCatch());
        ifGiven.accept(LAST_TAC, recent.lastTac());
        ifGiven.accept(LAST_ADVICE, recent.lastAdvice());
        return used;
    }

    private static String list(List<Double> values) {
        return values.stream().map(AdviceSettings::text).collect(Collectors.joining(", ", "[", "]"));
    }

    /** A number without trailing zeros. */
    public static String text(double value) {
        return new BigDecimal(Decimals.significant(value)).stripTrailingZeros().toPlainString();
    }
}
