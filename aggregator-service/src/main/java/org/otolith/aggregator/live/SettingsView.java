package org.otolith.aggregator.live;

import com.fasterxml.jackson.annotation.JsonRawValue;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.live.StockSnapshot;
import org.otolith.core.modelchoice.SelectionRule;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * A live stock's settings, for a form that changes them.
 *
 * @param ages those of the data, like 1-8; empty if it has none
 * @param fbar likewise; empty if they are left to the assessment
 * @param assessment that section of its {@code stock.yaml}, with every value as text
 */
public record SettingsView(
        String ages,
        String fbar,
        @JsonRawValue @Schema(type = SchemaType.OBJECT) String assessment,
        List<Choice> estimators) {

    /** An estimator that can be chosen. */
    public record Choice(String name, String description) {}

    static SettingsView of(StockSnapshot stock) {
        StockData data = stock.data();
        Span fbar = data.reporting().fbarAges();
        return new SettingsView(
                data.hasAges() ? range(data.ages()) : "",
                fbar == null ? "" : range(fbar),
                stock.settings().startsWith("{") ? stock.settings() : "{}",
                choices(entry -> canBeFitted(entry, data)));
    }

    /** Of the estimators of real stocks. */
    public static List<Choice> choices(Predicate<EstimatorEntry> wanted) {
        return Estimators.all().stream()
                .filter(entry ->
                        !SelectionRule.isRule(entry.name()) && !entry.name().equals(Estimators.EXTERNAL))
                .filter(wanted)
                .map(entry -> new Choice(entry.name(), entry.description()))
                .toList();
    }

    /** With its default settings, if it has them. */
    private static boolean canBeFitted(EstimatorEntry entry, StockData data) {
        try {
            return entry.read(Setting.EMPTY.with(EstimatorEntry.NAME.name(), entry.name()))
                    .unmetRequirement(data)
                    .isEmpty();
        } catch (InputException e) {
            return false;
        }
    }

    private static String range(Span ages) {
        return ages.first() + "-" + ages.last();
    }
}
