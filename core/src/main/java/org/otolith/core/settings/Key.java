package org.otolith.core.settings;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a setting. Its reader, the refusal of unknown keys and the study schema all come from it.
 *
 * @param description a sentence for editors to show, which leaves out the range and a default that is declared
 */
public record Key<T>(
        String name,
        Form<T> form,
        String description,
        boolean isRequired,
        @Nullable T byDefault) {

    /** A key that may be left out. */
    public static <T> Key<T> of(String name, Form<T> form, String description) {
        return new Key<>(name, form, description, false, null);
    }

    public static <T> Key<T> of(String name, Form<T> form, T byDefault, String description) {
        return new Key<>(name, form, description, false, byDefault);
    }

    public static <T> Key<T> required(String name, Form<T> form, String description) {
        return new Key<>(name, form, description, true, null);
    }

    public static List<Key<?>> join(List<Key<?>> some, Key<?>... more) {
        return join(some, List.of(more));
    }

    public static List<Key<?>> join(List<Key<?>> some, List<Key<?>> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }

    public Key<T> orElse(T value) {
        return new Key<>(name, form, description, false, value);
    }

    /** The value in a mapping, or else the default. A mapping that lacks a key with no default is refused. */
    public T in(Setting mapping) {
        return byDefault == null || isIn(mapping) ? form.read(at(mapping)) : byDefault;
    }

    /** The value, if the mapping gives one. */
    public Optional<T> find(Setting mapping) {
        return mapping.find(name).map(form.reader());
    }

    public boolean isIn(Setting mapping) {
        return mapping.find(name).isPresent();
    }

    /** The value as it was written, for a refusal to point at. */
    public Setting at(Setting mapping) {
        return mapping.get(name);
    }

    /** The name in quotes, for a message. */
    @Override
    public String toString() {
        return "'" + name + "'";
    }
}
