package org.otolith.core.settings;

import static org.otolith.core.settings.Form.choice;
import static org.otolith.core.settings.Form.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of several kinds of mapping that are told apart by their {@code type}, with its other keys and its reader. */
public record Kind<R>(String type, List<Key<?>> keys, R reader) {

    /** Refuses any key that is not of the mapping's kind, and gives that kind's reader. The usual kind needs no type. */
    public static <R> Form<R> oneOf(String what, List<Kind<R>> kinds, @Nullable Kind<R> usual) {
        Key<Kind<R>> type = new Key<>("type", choice(what, kinds, Kind::type), "The " + what + ".", true, usual);
        Form<?>[] forms =
                kinds.stream().map(kind -> kind.form(type, kind.equals(usual))).toArray(Form<?>[]::new);
        Form<Setting> any = Form.anyOf(forms);
        return any.readBy(setting -> {
            Kind<R> kind = type.in(usual == null ? any.read(setting) : setting);
            forms[kinds.indexOf(kind)].read(setting);
            return kind.reader;
        });
    }

    private Form<Setting> form(Key<?> key, boolean usual) {
        return mapping(Key.join(
                List.of(new Key<>(key.name(), choice(key.name(), type), key.description(), !usual, null)), keys));
    }
}
