package org.otolith.core.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Settings;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * The settings of a live stock that can change without its files.
 *
 * @param fbarAges null to leave them to the assessment
 * @param settings the {@code assessment} section of its {@code stock.yaml} as JSON; empty if it has none
 */
public record StockChoices(@Nullable Span fbarAges, String settings) {

    public static StockChoices of(StockSnapshot stock) {
        return new StockChoices(stock.data().reporting().fbarAges(), stock.settings());
    }

    /** The stock with the {@code fbar} and {@code assessment} of a change laid over its own. An empty value removes a key. */
    public static StockFiles change(StockFiles stock, Setting change) {
        change.allowing("fbar", "assessment");
        StockData data = change.find("fbar")
                .map(fbar -> withFbar(stock.data(), ages(fbar, stock.data())))
                .orElse(stock.data());
        Setting settings = stock.assessment();
        if (change.find("assessment").isPresent()) {
            Setting own = settings == null ? Setting.EMPTY : settings;
            settings = own.changedBy(keepingEstimators(own, change.get("assessment")));
            settings = settings.isBlank() ? null : settings;
        }
        return new StockFiles(stock.name(), data, stock.files(), stock.notes(), settings);
    }

    /** The labels of the estimators that a change chooses, if it chooses any. */
    public static List<String> estimatorsIn(Setting change) {
        return change.find("assessment")
                .flatMap(StockChoices::estimators)
                .map(listed -> List.copyOf(Estimators.byLabel(listed).keySet()))
                .orElse(List.of());
    }

    private static Optional<Setting> estimators(Setting assessment) {
        return assessment.isMapping()
                ? assessment.find("estimators").filter(listed -> !listed.isBlank())
                : Optional.empty();
    }

    /** An estimator that the stock has already keeps those of its settings that the change does not give. */
    private static Setting keepingEstimators(Setting own, Setting change) {
        Map<String, Setting> held = estimators(own).map(Estimators::byLabel).orElse(Map.of());
        Map<String, Setting> chosen =
                estimators(change).map(Estimators::byLabel).orElse(Map.of());
        if (chosen.keySet().stream()
                .noneMatch(label ->
                        held.getOrDefault(label, Setting.EMPTY).entries().size() > 1)) {
            return change;
        }
        List<Setting> laid = new ArrayList<>();
        chosen.forEach((label, given) -> {
            Setting before = held.getOrDefault(label, given);
            laid.add(Estimators.nameIn(before).equals(Estimators.nameIn(given)) ? before.changedBy(given) : given);
        });
        return Settings.over(Settings.of("settings", Map.of("estimators", laid)), change);
    }

    private static @Nullable Span ages(Setting fbar, StockData data) {
        if (fbar.isBlank()) {
            return null;
        }
        if (!data.hasAges()) {
            throw fbar.refuse("this stock has no ages, so leave 'fbar' empty.");
        }
        return StockSettings.span(fbar, data.ages());
    }

    boolean suit(StockData data) {
        return fbarAges == null || (data.hasAges() && data.ages().contains(fbarAges));
    }

    StockSnapshot applyTo(StockSnapshot stock) {
        return new StockSnapshot(
                stock.name(), withFbar(stock.data(), fbarAges), settings, stock.files(), stock.notes());
    }

    private static StockData withFbar(StockData data, @Nullable Span ages) {
        return data.withReporting(new Reporting(data.reporting().exploitationAges(), ages));
    }
}
