package org.otolith.core.registry;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.catchatage.CatchAtAgePresets;
import org.otolith.core.estimator.external.ExternalEstimator;
import org.otolith.core.estimator.production.ProductionEstimators;
import org.otolith.core.estimator.production.model.ProductionSettings;
import org.otolith.core.estimator.statespace.StateSpace;
import org.otolith.core.estimator.vpa.VpaEstimators;
import org.otolith.core.modelchoice.SelectionRule;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;

/** The registry of estimators. A new one is a class, and an entry in its family's list. */
public final class Estimators {

    private static final List<EstimatorEntry> ENTRIES = Stream.of(
                    CatchAtAgePresets.ENTRIES,
                    List.of(StateSpace.ENTRY),
                    VpaEstimators.ENTRIES,
                    ProductionEstimators.ENTRIES,
                    SelectionRule.ENTRIES)
            .flatMap(List::stream)
            .toList();

    public static final int MOST_IN_LIST = 20;

    /** The one registered name that stands for every external command. */
    public static final String EXTERNAL = "external";

    /** The key by which a study's wish for limits travels with each estimator's settings. */
    private static final String LIMITS = "limits";

    private Estimators() {}

    public static List<EstimatorEntry> all() {
        return ENTRIES;
    }

    /** Reads a mapping of an estimator's {@code name} and its settings. */
    public static Estimator read(Setting settings) {
        if (settings.find(LIMITS).isPresent()) {
            return new WithLimits(read(settings.without(LIMITS)));
        }
        String name = nameIn(settings);
        return name.equals(EXTERNAL)
                ? new ExternalEstimator(settings)
                : ENTRIES.get(names().indexOf(name)).read(settings);
    }

    /** Settings that have been checked, changed so that {@link #read} gives an estimator which finds its standard errors. */
    public static Setting withLimits(Setting settings) {
        return settings.with(LIMITS, "true");
    }

    /** Reads a list of names or mappings, and returns each one's settings under its label, which is its name unless given. */
    public static Map<String, Setting> byLabel(Setting list) {
        if (list.oneOrMore().size() > MOST_IN_LIST) {
            throw list.refuse("there are " + list.oneOrMore().size() + " estimators, over the limit of " + MOST_IN_LIST
                    + ". Use fewer.");
        }
        Map<String, Setting> byLabel = new LinkedHashMap<>();
        for (Setting item : list.oneOrMore()) {
            Setting settings = item.isMapping() ? item : item.under(EstimatorEntry.NAME.name());
            nameIn(settings);
            if (settings.find(LIMITS).isPresent()) {
                throw settings.get(LIMITS)
                        .refuse("'limits' is no setting of one estimator. Write 'limits: true' at the top of a study.");
            }
            String label = EstimatorEntry.LABEL.find(settings).orElse(EstimatorEntry.NAME.in(settings));
            if (byLabel.put(label, settings) != null) {
                throw item.refuse(Suggestions.quote(label) + " is listed twice. Give one of them its own 'label'.");
            }
        }
        return byLabel;
    }

    /** The {@code name} in such a mapping, which must be a known one; {@link #EXTERNAL} for any external command. */
    public static String nameIn(Setting settings) {
        Setting name = EstimatorEntry.NAME.at(settings);
        if (name.text().equals(EXTERNAL)) {
            throw name.refuse("write 'external-' and the name of a registered command, like external-my-model.");
        }
        return name.text().startsWith(ExternalEstimator.PREFIX) ? EXTERNAL : name.oneOf("estimator", names());
    }

    private static List<String> names() {
        return ENTRIES.stream().map(EstimatorEntry::name).toList();
    }

    /** A filter's own series predicts each year from those before. A real stock's history should use all the data. */
    public static Setting forRealStock(Setting settings) {
        boolean filter = Set.of("production-kalman", "production-niss").contains(nameIn(settings));
        return filter ? ProductionSettings.smoothedUnlessChosen(settings) : settings;
    }
}
