package org.otolith.core.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Settings that a program puts together. */
public final class Settings {

    private Settings() {}

    /** From maps, lists, settings, and anything else as text. Refusals name the source. */
    public static Setting of(String source, Object value) {
        return of(new Setting.Place(source, 0, ""), value);
    }

    private static Setting of(Setting.Place place, Object value) {
        if (value instanceof Setting ready) {
            return ready;
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Setting> entries = new LinkedHashMap<>();
            map.forEach((key, item) ->
                    entries.put(key.toString(), of(new Setting.Place(place.source(), 0, key.toString()), item)));
            return Setting.mapping(place, entries);
        }
        return value instanceof List<?> items
                ? Setting.list(
                        place, items.stream().map(item -> of(place, item)).toList())
                : Setting.scalar(place, value.toString());
    }

    /** One value in place of another. Where both are mappings, the keys that only the lower has are kept. */
    public static Setting over(Setting upper, Setting lower) {
        if (!upper.isMapping() || !lower.isMapping()) {
            return upper;
        }
        Map<String, Setting> joined = new LinkedHashMap<>(lower.entries());
        upper.entries().forEach((key, value) -> joined.merge(key, value, (below, above) -> over(above, below)));
        return Setting.mapping(upper.place, joined);
    }
}
