package org.otolith.core.estimator.registry;

import java.util.List;
import java.util.function.Function;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.catchatage.CatchAtAge;
import org.otolith.core.estimator.vpa.ForwardVpa;
import org.otolith.core.settings.Setting;

/** The registry of estimators. A new one is a class and an entry here. */
public final class Estimators {

    /** An estimator's name, a line about it, and what reads its settings. */
    public record Entry(String name, String description, Function<Setting, Estimator> reader) {}

    private static final List<Entry> ENTRIES = List.of(
            new Entry(
                    "kaa-constant",
                    "Statistical kill-at-age, with one selectivity for all years",
                    CatchAtAge::constant),
            new Entry(
                    "kaa-blocks",
                    "Statistical kill-at-age, with a selectivity for each block of years",
                    CatchAtAge::blocks),
            new Entry(
                    "kaa-nonadditive",
                    "Statistical kill-at-age, with selectivity that changes with fishing mortality",
                    CatchAtAge::nonadditive),
            new Entry(
                    "forward-vpa",
                    "Virtual population analysis by forward calculation; takes the kill as exact",
                    ForwardVpa::read));

    private Estimators() {}

    public static List<Entry> all() {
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
        return ENTRIES.stream().map(Entry::name).toList();
    }
}
