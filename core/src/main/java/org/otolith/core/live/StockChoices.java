package org.otolith.core.live;

import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.settings.Setting;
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
            settings = (settings == null ? Setting.EMPTY : settings).changedBy(change.get("assessment"));
            settings = settings.isBlank() ? null : settings;
        }
        return new StockFiles(stock.name(), data, stock.files(), stock.notes(), settings);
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
