package org.otolith.core.io.stock.assembly;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.otolith.core.io.stock.format.SourceLoader;
import org.otolith.core.io.stock.format.TableMeanings;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.Source;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;

/** Finds the values that an entry of {@code stock.yaml} points at. */
public final class References {

    private static final int MOST_LISTED = 12;

    private final StockSettings settings;
    private final SourceLoader loader;
    private final List<Source> data;

    /** An entry that names no file is sought in {@code data}. */
    public References(StockSettings settings, SourceLoader loader, List<Source> data) {
        this.settings = settings;
        this.loader = loader;
        this.data = data;
    }

    /** The one part at the place. Where several are, the role and then the name of the fleet or survey choose among them. */
    FoundTable find(Setting place, Role role, String name) {
        List<Source> sources =
                place.find("file").map(file -> loader.load(settings.path(file))).orElse(data);
        List<Source> chosen =
                narrow(sources, place, "sheet", source -> source.origin().sheet());
        List<FoundTable> parts =
                chosen.stream().flatMap(source -> source.parts().stream()).toList();
        if (parts.isEmpty()) {
            throw chosen.stream()
                    .map(Source::fault)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseGet(() -> place.refuse(place.name() + " points at no table of values."));
        }
        parts = narrow(parts, place, "column", part -> part.origin().column());
        parts = narrow(parts, place, "series", part -> part.origin().series());
        if (role == Role.EFFORT) {
            parts = prefer(
                    parts,
                    part -> Names.same(part.origin().series(), name)
                            || Names.same(part.origin().column(), name));
            parts = prefer(parts, part -> Names.words(part.origin().column()).contains("effort"));
        }
        parts = prefer(parts, part -> part.role() == role);
        parts = prefer(parts, part -> Names.same(part.name(), name));
        parts = prefer(
                parts,
                part -> part.origin().column().isEmpty()
                        || TableMeanings.isPlainValue(part.origin().column()));
        if (parts.size() > 1) {
            throw place.refuse(place.name() + " could be any of "
                    + parts.stream()
                            .limit(MOST_LISTED)
                            .map(part -> part.origin().asSetting())
                            .collect(Collectors.joining(", "))
                    + ". Say which.");
        }
        return parts.get(0)
                .meaning(new FoundTable.Meaning(
                        role, name, FoundTable.Sign.SETTINGS, "named in " + StockSettings.FILE_NAME));
    }

    private static <T> List<T> narrow(List<T> all, Setting place, String key, Function<T, String> nameOf) {
        Setting wanted = place.find(key).orElse(null);
        if (wanted == null) {
            return all;
        }
        List<T> matching = all.stream()
                .filter(one -> Names.same(nameOf.apply(one), wanted.text()))
                .toList();
        if (matching.isEmpty()) {
            List<String> known = all.stream()
                    .map(nameOf)
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .toList();
            throw wanted.refuse("there is no " + key + " " + Suggestions.quote(wanted.text()) + " with numbers in it. "
                    + Suggestions.forName(wanted.text(), known));
        }
        return matching;
    }

    private static List<FoundTable> prefer(List<FoundTable> parts, Predicate<FoundTable> test) {
        List<FoundTable> passed = parts.stream().filter(test).toList();
        return passed.isEmpty() ? parts : passed;
    }
}
