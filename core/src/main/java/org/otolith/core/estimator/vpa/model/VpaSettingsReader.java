package org.otolith.core.estimator.vpa.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;

/** Reads the kinds of setting that the VPAs share. They are read before the stock is seen, and checked against it later. */
public final class VpaSettingsReader {

    static final int OLDEST_AGE = 9999;

    private VpaSettingsReader() {}

    /** How a constant is written in a settings file: WEIGHTED_MEAN as weighted-mean. */
    public static String id(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> Optional<E> read(Setting estimator, String key, E[] choices) {
        List<String> ids = Stream.of(choices).map(VpaSettingsReader::id).toList();
        return estimator.find(key).map(value -> choices[ids.indexOf(value.oneOf("'" + key + "' rule", ids))]);
    }

    public static Span ages(Setting setting) {
        int first = setting.allowing("first", "last").get("first").integer(0, OLDEST_AGE);
        return new Span(first, setting.get("last").integer(first, OLDEST_AGE));
    }

    /** Refuses any key but these, those of the shared lists, and the two that every estimator has. */
    public static void allow(Setting estimator, List<String> shared, String... own) {
        estimator.allowing(Stream.of(List.of("name", "label"), shared, List.of(own))
                .flatMap(List::stream)
                .toArray(String[]::new));
    }
}
