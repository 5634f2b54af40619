package org.otolith.core.io.stock.assembly;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.core.io.stock.format.SourceLoader;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.Row;
import org.otolith.core.io.stock.source.Source;
import org.otolith.core.settings.Suggestions;

/** Applies a Lowestoft index file: the files that it lists come before any others. */
public final class IndexFile {

    /** The customary order. Many index files leave out the first, the total catch in weight. */
    private static final List<Role> ORDER = List.of(
            Role.CATCH,
            Role.CATCH,
            Role.CATCH_WEIGHT,
            Role.STOCK_WEIGHT,
            Role.NATURAL_MORTALITY,
            Role.MATURITY,
            Role.F_BEFORE_SPAWNING,
            Role.M_BEFORE_SPAWNING);

    private IndexFile() {}

    /** The file that a line names. A stale path, or a name in the wrong case, is sought beside the index file. */
    private static Optional<Path> resolve(Source index, Row entry) {
        Path folder = index.origin().file().resolveSibling("");
        String written = entry.cell(0).replace("\"", "").replace('\\', '/');
        String name = written.substring(written.lastIndexOf('/') + 1);
        List<Path> beside = SourceLoader.list(folder);
        try {
            boolean relative = !written.startsWith("/") && Files.isRegularFile(folder.resolve(written));
            Stream<Path> byName = beside.stream().filter(file -> Names.same(String.valueOf(file.getFileName()), name));
            return Stream.concat(relative ? Stream.of(folder.resolve(written)) : Stream.empty(), byName)
                    .filter(Files::isRegularFile)
                    .findFirst();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    public static Stream<Path> files(Source index) {
        return index.listed().stream().flatMap(entry -> resolve(index, entry).stream());
    }

    /** The files that the index lists, each known by its name or title, or else by its place in the list. */
    public static List<Source> listed(Source index, SourceLoader loader, ReadingLog journal) {
        List<Source> sources = new ArrayList<>();
        int place = 0;
        for (Row entry : index.listed()) {
            Optional<Path> file = resolve(index, entry);
            List<Source> found = file.map(loader::load).orElse(List.of());
            if (file.isEmpty() && entry.cell(0).chars().anyMatch(Character::isLetterOrDigit)) {
                journal.warn(index.origin().label() + " lists " + Suggestions.quote(entry.cell(0)) + " on line "
                        + entry.line() + ", but there is no such file.");
            }
            if (place == 0
                    && found.stream()
                            .flatMap(source -> source.parts().stream())
                            .anyMatch(part -> part.grid().byAge())) {
                place++;
            }
            Role byPlace = place < ORDER.size() ? ORDER.get(place) : Role.UNKNOWN;
            found.forEach(source -> sources.add(source.reread(
                    meaning -> listedAs(meaning, byPlace, index.origin().label()))));
            place++;
        }
        return sources;
    }

    private static FoundTable.Meaning listedAs(FoundTable.Meaning own, Role byPlace, String index) {
        if (own.sign() == FoundTable.Sign.CONTENT && own.role() != Role.SURVEY && byPlace != Role.UNKNOWN) {
            return new FoundTable.Meaning(byPlace, "", FoundTable.Sign.INDEX_FILE, "by its place in " + index);
        }
        return new FoundTable.Meaning(
                own.role(), own.name(), FoundTable.Sign.INDEX_FILE, "listed in " + index + "; " + own.reason());
    }
}
