package org.otolith.core.estimator.registry;

import java.util.List;
import java.util.stream.Stream;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.catchatage.CatchAtAgePresets;
import org.otolith.core.estimator.production.ProductionEstimators;
import org.otolith.core.estimator.vpa.VpaEstimators;
import org.otolith.core.settings.Setting;

/** The registry of estimators. A new one is a class, and an entry in its family's list. */
public final class Estimators {

    private static final List<EstimatorEntry> ENTRIES = Stream.of(
                    CatchAtAgePresets.ENTRIES, VpaEstimators.ENTRIES, ProductionEstimators.ENTRIES)
            .flatMap(List::stream)
            .toList();

    private Estimators() {}

    public static List<EstimatorEntry> all() {
        return ENTRIES;
    }

    /** Reads a mapping of an estimator's {@code name} and its settings. */
    public static Estimator read(Setting settings) {
        return ENTRIES.get(names().indexOf(nameIn(settings))).reader().apply(settings);
    }

    /** The {@code name} in such a mapping, which must be a known one. */
    public static String nameIn(Setting settings) {
        return settings.get("name").oneOf("estimator", names());
    }

    private static List<String> names() {
        return ENTRIES.stream().map(EstimatorEntry::name).toList();
    }
}
