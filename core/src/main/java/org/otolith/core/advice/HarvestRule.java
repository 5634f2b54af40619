package org.otolith.core.advice;

import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Form.number;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;

/** The limits on harvest in the 1836 treaty waters of the Great Lakes (Linton 2007, chapter 1). */
public record HarvestRule(double totalMortality, double sprRatio, double femaleShare, Map<String, Double> shares) {

    private static final Range SHARE = new Range(0.01, 0.99, "from 0.01 to 0.99; write 65% as 0.65");

    private static final Key<Double> MORTALITY = Key.of(
            "total_mortality", number(SHARE), 0.65, "The most that may die in a year, of all causes, at any age.");
    private static final Key<Double> SPR =
            Key.of("spr_ratio", number(SHARE), 0.2, "The least share of the unfished spawning biomass per recruit.");
    private static final Key<Double> FEMALES =
            Key.of("female_share", number(0.01, 1), 1.0, "The share of the fish that count as spawners.");
    private static final Key<Map<String, Double>> SHARES = Key.of(
            "shares",
            number(Range.PROPORTION).byName(),
            "The split of the catch in weight, by fleet; empty for that of recent years.");

    /** Reads a mapping in which every key is optional. The shares name every fleet, and add up to 1. */
    public static HarvestRule read(Setting setting, List<String> fleets) {
        Setting rule = mapping(MORTALITY, SPR, FEMALES, SHARES).read(setting.orEmpty());
        Map<String, Double> shares = new LinkedHashMap<>();
        rule.find(SHARES.name()).ifPresent(split -> {
            split.allowing(fleets.toArray(String[]::new));
            fleets.forEach(fleet -> shares.put(fleet, split.get(fleet).number(Range.PROPORTION)));
            double total = shares.values().stream().mapToDouble(share -> share).sum();
            if (Math.abs(total - 1) > 1e-6) {
                throw split.refuse("the shares add up to " + AdviceSettings.text(total) + ", but must add up to 1.");
            }
        });
        return new HarvestRule(MORTALITY.in(rule), SPR.in(rule), FEMALES.in(rule), shares);
    }

    public HarvestRule withFemaleShare(double other) {
        return new HarvestRule(totalMortality, sprRatio, other, shares);
    }

    /** Every setting by its key, defaults included. */
    public Map<String, String> used() {
        Map<String, String> used = new LinkedHashMap<>();
        used.put(MORTALITY.name(), AdviceSettings.text(totalMortality));
        used.put(SPR.name(), AdviceSettings.text(sprRatio));
        used.put(FEMALES.name(), AdviceSettings.text(femaleShare));
        used.put(
                SHARES.name(),
                shares.isEmpty() ? "those of recent years" : shares.toString().replace("=", ": "));
        return used;
    }
}
