package org.otolith.core.estimator.registry;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.catchatage.CatchAtAgePresets;
import org.otolith.core.estimator.production.ProductionEstimators;
import org.otolith.core.estimator.vpa.VpaEstimators;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;

/** The registry of estimators. A new one is a class, and an entry in its family's list. */
public final class Estimators {

    private static final List<EstimatorEntry> ENTRIES = Stream.of(
                    CatchAtAgePresets.ENTRIES, VpaEstimators.ENTRIES, ProductionEstimators.ENTRIES)
            .flatMap(List::stream)
            .toList();

    private static final int MOST_IN_LIST = 20;

    private Estimators() {}

    public static List<EstimatorEntry> all() {
        return ENTRIES;
    }

    /** Reads a mapping of an estimator's {@code name} and its settings. */
    public static Estimator read(Setting settings) {
        return ENTRIES.get(names().indexOf(nameIn(settings))).reader().apply(settings);
    }

    /** Reads a list of names or mappings, and returns each one's settings under its label, which is its name unless given. */
    public static Map<String, Setting> byLabel(Setting list) {
        if (list.oneOrMore().size() > MOST_IN_LIST) {
            throw list.refuse("there are " + list.oneOrMore().size() + " estimators, over the limit of " + MOST_IN_LIST
                    + ". Use fewer.");
        }
        Map<String, Setting> byLabel = new LinkedHashMap<>();
        for (Setting item : list.oneOrMore()) {
            Setting settings = item.isMapping() ? item : item.under("name");
            String name = nameIn(settings);
            String label = settings.find("label")
                    .map(value -> value.checkName(value.text()))
                    .orElse(name);
            if (byLabel.put(label, settings) != null) {
                throw item.refuse(Suggestions.quote(label) + " is listed twice. Give one of them its own 'label'.");
            }
        }
        return byLabel;
    }

    /** The {@code name} in such a mapping, which must be a known one. */
    public static String nameIn(Setting settings) {
        return settings.get("name").oneOf("estimator", names());
    }

    private static List<String> names() {
        return ENTRIES.stream().map(EstimatorEntry::name).toList();
    }
}
