package org.otolith.core.advice;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.otolith.core.io.Decimals;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;

/**
 * The conventions of a forecast.
 *
 * @param intermediateYear whether the year after the last catch is fished at status quo, so that advice is for the next
 * @param statusQuoYears the number of last years whose mean Fbar is the status quo
 * @param selectivityYears the number of last years with fishing over which F at age is averaged
 * @param biologyYears the number of last years over which weights, maturity and natural mortality are averaged
 * @param sprPercents the shares of unfished spawning biomass per recruit for which F is wanted
 * @param catches the catches in the advice year for which F is wanted
 */
public record AdviceSettings(
        boolean intermediateYear,
        int statusQuoYears,
        int selectivityYears,
        int biologyYears,
        Recruitment recruitment,
        List<Double> sprPercents,
        List<Double> catches) {

    public static final AdviceSettings DEFAULTS =
            new AdviceSettings(true, 1, 3, 3, new Recruitment(10, 2, 1), List.of(30.0, 40.0), List.of());

    private static final int MOST_YEARS = 500;
    private static final int MOST_VALUES = 50;
    private static final Range PERCENT = new Range(1, 99, "a percentage from 1 to 99; write 40% as 40");

    /**
     * How the recruitment of the forecast is found.
     *
     * @param years the number of years in the geometric mean
     * @param skipped the number of last years with catch that the mean leaves out, as too poorly known
     * @param replaced the number of youngest year classes, in the year after the last catch, that take the mean in place
     *     of their estimates
     */
    public record Recruitment(int years, int skipped, int replaced) {}

    public AdviceSettings {
        sprPercents = List.copyOf(sprPercents);
        catches = List.copyOf(catches);
    }

    /** Reads a mapping in which every key is optional. A key with nothing under it counts as an empty mapping. */
    public static AdviceSettings read(Setting setting) {
        if (setting.isScalar() && setting.text().isEmpty()) {
            return DEFAULTS;
        }
        setting.allowing(DEFAULTS.used().keySet().toArray(String[]::new));
        return new AdviceSettings(
                setting.find("intermediate_year").map(Setting::flag).orElse(DEFAULTS.intermediateYear),
                count(setting, "status_quo_years", 1, DEFAULTS.statusQuoYears),
                count(setting, "selectivity_years", 1, DEFAULTS.selectivityYears),
                count(setting, "biology_years", 1, DEFAULTS.biologyYears),
                new Recruitment(
                        count(setting, "recruitment_years", 1, DEFAULTS.recruitment.years()),
                        count(setting, "recruitment_skipped", 0, DEFAULTS.recruitment.skipped()),
                        count(setting, "recruitment_replaced", 0, DEFAULTS.recruitment.replaced())),
                setting.find("spr_percent").map(list -> numbers(list, PERCENT)).orElse(DEFAULTS.sprPercents),
                setting.find("catches")
                        .map(list -> numbers(list, Range.NOT_NEGATIVE))
                        .orElse(DEFAULTS.catches));
    }

    private static int count(Setting setting, String key, int least, int otherwise) {
        return setting.find(key).map(value -> value.integer(least, MOST_YEARS)).orElse(otherwise);
    }

    private static List<Double> numbers(Setting list, Range range) {
        List<Setting> items = list.isList() ? list.items() : List.of(list);
        if (items.size() > MOST_VALUES) {
            throw list.refuse(list.name() + " has " + items.size() + " values. Give at most " + MOST_VALUES + ".");
        }
        return items.stream().map(item -> item.number(range)).distinct().toList();
    }

    /** Every setting by its key, defaults included, as it would be written in a file. */
    public Map<String, String> used() {
        Map<String, String> used = new LinkedHashMap<>();
        used.put("intermediate_year", Boolean.toString(intermediateYear));
        used.put("status_quo_years", Integer.toString(statusQuoYears));
        used.put("selectivity_years", Integer.toString(selectivityYears));
        used.put("biology_years", Integer.toString(biologyYears));
        used.put("recruitment_years", Integer.toString(recruitment.years()));
        used.put("recruitment_skipped", Integer.toString(recruitment.skipped()));
        used.put("recruitment_replaced", Integer.toString(recruitment.replaced()));
        used.put("spr_percent", list(sprPercents));
        used.put("catches", list(catches));
        return used;
    }

    private static String list(List<Double> values) {
        return values.stream().map(AdviceSettings::text).collect(Collectors.joining(", ", "[", "]"));
    }

    /** A number without trailing zeros. */
    static String text(double value) {
        return new BigDecimal(Decimals.significant(value)).stripTrailingZeros().toPlainString();
    }
}
