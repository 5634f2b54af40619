package org.otolith.core.settings;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** The values that a mapping gives for its keys, already read. One set can be laid over another, as a user's over a preset's. */
public final class Values {

    public static final Values NONE = new Values(Map.of());

    private final Map<String, Object> byName;

    private Values(Map<String, Object> byName) {
        this.byName = byName;
    }

    public static <T> Values of(Key<T> key, T value) {
        return new Values(Map.of(key.name(), value));
    }

    public static Values defaults(Key<?>... keys) {
        return new Values(Arrays.stream(keys).collect(Collectors.toMap(Key::name, NONE::get)));
    }

    /** A mapping that has no keys but these. */
    public static Form<Values> form(List<Key<?>> keys) {
        return Form.mapping(keys).map(mapping -> read(mapping, keys));
    }

    /** Passes over any other keys. */
    public static Values read(Setting mapping, List<Key<?>> keys) {
        Map<String, Object> byName = new HashMap<>();
        keys.forEach(key -> key.find(mapping).ifPresent(value -> byName.put(key.name(), value)));
        return new Values(byName);
    }

    @SuppressWarnings("unchecked") // A value is only ever stored under its own key's name.
    public <T> Optional<T> find(Key<T> key) {
        return Optional.ofNullable((T) byName.get(key.name()));
    }

    /** The value, or else the default, which the key must have. */
    public <T> T get(Key<T> key) {
        return find(key).orElseGet(() -> Objects.requireNonNull(key.byDefault()));
    }

    /** These values, and the others in their place where both have one. Mappings within them are joined likewise. */
    public Values plus(Values others) {
        Map<String, Object> joined = new HashMap<>(byName);
        others.byName.forEach((name, other) -> joined.put(
                name,
                byName.get(name) instanceof Values own && other instanceof Values inner ? own.plus(inner) : other));
        return new Values(joined);
    }

    /** Gives each value as text, under its keys joined by dots. */
    public void describe(String prefix, Map<String, String> described) {
        byName.forEach((name, value) -> {
            if (value instanceof Values inner) {
                inner.describe(prefix + name + ".", described);
            } else if (value instanceof Number number) {
                described.put(
                        prefix + name,
                        BigDecimal.valueOf(number.doubleValue())
                                .stripTrailingZeros()
                                .toPlainString());
            } else {
                described.put(
                        prefix + name,
                        value instanceof Enum<?> constant
                                ? Form.id(constant)
                                : value.toString().replace("=", ": "));
            }
        });
    }
}
