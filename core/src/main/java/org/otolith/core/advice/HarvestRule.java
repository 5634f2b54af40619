package org.otolith.core.advice;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;

/**
 * The limits on harvest in the 1836 treaty waters of the Great Lakes (Linton 2007, chapter 1).
 *
 * @param totalMortality the most that may die in a year, of all causes, at any age
 * @param sprRatio the least share of the unfished spawning biomass per recruit
 * @param femaleShare the share of the fish that count as spawners
 * @param shares the split of the catch in weight, by fleet; empty for that of recent years
 */
public record HarvestRule(double totalMortality, double sprRatio, double femaleShare, Map<String, Double> shares) {

    public static final HarvestRule TREATY = new HarvestRule(0.65, 0.2, 1, Map.of());

    private static final Range SHARE = new Range(0.01, 0.99, "from 0.01 to 0.99; write 65% as 0.65");

    /** Reads a mapping in which every key is optional. The shares name every fleet, and add up to 1. */
    public static HarvestRule read(Setting setting, List<String> fleets) {
        if (setting.isScalar() && setting.text().isEmpty()) {
            return TREATY;
        }
        setting.allowing("total_mortality", "spr_ratio", "female_share", "shares");
        Map<String, Double> shares = new LinkedHashMap<>();
        setting.find("shares").ifPresent(split -> {
            split.allowing(fleets.toArray(String[]::new));
            fleets.forEach(fleet -> shares.put(fleet, split.get(fleet).number(Range.PROPORTION)));
            double total = shares.values().stream().mapToDouble(share -> share).sum();
            if (Math.abs(total - 1) > 1e-6) {
                throw split.refuse("the shares add up to " + AdviceSettings.text(total) + ", but must add up to 1.");
            }
        });
        return new HarvestRule(
                setting.find("total_mortality")
                        .map(value -> value.number(SHARE))
                        .orElse(TREATY.totalMortality),
                setting.find("spr_ratio").map(value -> value.number(SHARE)).orElse(TREATY.sprRatio),
                setting.find("female_share")
                        .map(value -> value.number(new Range(0.01, 1, "from 0.01 to 1")))
                        .orElse(TREATY.femaleShare),
                shares);
    }

    public HarvestRule withFemaleShare(double other) {
        return new HarvestRule(totalMortality, sprRatio, other, shares);
    }

    /** Every setting by its key, defaults included. */
    public Map<String, String> used() {
        Map<String, String> used = new LinkedHashMap<>();
        used.put("total_mortality", AdviceSettings.text(totalMortality));
        used.put("spr_ratio", AdviceSettings.text(sprRatio));
        used.put("female_share", AdviceSettings.text(femaleShare));
        used.put(
                "shares",
                shares.isEmpty() ? "those of recent years" : shares.toString().replace("=", ": "));
        return used;
    }
}
