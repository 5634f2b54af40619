package org.otolith.core.estimator;

import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Key.required;

import java.util.List;
import java.util.function.Function;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;

/**
 * An estimator's name, a line about it, and what reads its settings.
 *
 * @param keys those besides its name and label
 */
public record EstimatorEntry(String name, String description, List<Key<?>> keys, Function<Setting, Estimator> reader) {

    public static final Key<String> NAME = required("name", Form.text(), "The estimator.");
    public static final Key<String> LABEL =
            Key.of("label", Form.NAME, "The name under which results appear. Default: the estimator's name.");

    /** Refuses any key that is not declared. */
    public Estimator read(Setting settings) {
        return reader.apply(mapping(Key.join(List.of(NAME, LABEL), keys)).read(settings));
    }
}
