package org.otolith.core.io.stock.assembly;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.core.io.Sha256;
import org.otolith.core.io.TextFiles;
import org.otolith.core.io.stock.format.TableMeanings;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.io.stock.source.Source;
import org.otolith.core.settings.Suggestions;

/** What was taken for what, and everything that was assumed, while a stock was read. */
public final class ReadingLog {

    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<Origin, Set<String>> uses = new LinkedHashMap<>();
    private final Map<Origin, Set<String>> reasons = new HashMap<>();
    private final Map<Origin, String> refusals = new HashMap<>();
    private final Set<Origin> taken = new HashSet<>();
    private final StatedUnits units = new StatedUnits();
    private final Set<Origin> left = new HashSet<>();
    private final Set<Origin> named = new HashSet<>();

    public void note(String sentence) {
        notes.add(sentence);
    }

    /** Takes back what was said to be assumed, where something else has since settled it. */
    public void withdraw(String opening) {
        notes.removeIf(note -> note.startsWith(opening) || note.startsWith(FileUse.WARNING + opening));
    }

    public void warn(String sentence) {
        notes.add(FileUse.WARNING + sentence);
    }

    void take(FoundTable part, String takenFor) {
        taken.add(part.origin());
        units.read(part);
        if (part.meaning().sign() == FoundTable.Sign.SETTINGS) {
            named.add(part.origin().whole());
        }
        notes.addAll(part.notes());
        take(part.origin().whole(), takenFor, part.meaning().reason());
    }

    public void take(Origin whole, String takenFor, String reason) {
        Origin key = whole.absolute();
        uses.computeIfAbsent(key, origin -> new LinkedHashSet<>()).add(takenFor);
        reasons.computeIfAbsent(key, origin -> new LinkedHashSet<>()).add(reason);
    }

    /** Gives the reason to show if nothing in this part's file is used. */
    void leave(FoundTable part, String reason) {
        left.add(part.origin());
        refusals.putIfAbsent(part.origin().whole(), reason);
    }

    /** Whether the part was used, or left out for a reason that was given. */
    boolean isAccountedFor(FoundTable part) {
        return taken.contains(part.origin()) || left.contains(part.origin());
    }

    public boolean usesFileIn(Path folder) {
        Path whole = Origin.of(folder).absolute().file();
        return uses.keySet().stream().anyMatch(origin -> origin.file().startsWith(whole));
    }

    public boolean isUsed(Origin whole) {
        return uses.containsKey(whole.absolute());
    }

    /** Whether the settings pick values from this table, so that the rest of it was seen and not wanted. */
    boolean isNamedInSettings(Origin part) {
        return named.contains(part.whole());
    }

    /** The files that were used, then the rest of those seen. Also notes the columns left out of files that were used. */
    public List<FileUse> files(List<Source> seen) {
        List<FileUse> files = new ArrayList<>();
        Map<Path, String> hashes = new HashMap<>();
        uses.forEach((origin, takenFor) -> files.add(new FileUse(
                origin.label(),
                String.join(", ", takenFor),
                String.join("; ", reasons.getOrDefault(origin, Set.of())),
                hashes.computeIfAbsent(
                        origin.file(), file -> Sha256.of(TextFiles.readBytes(file, SizeLimits.FILE_BYTES))))));
        for (Source source : seen) {
            if (uses.containsKey(source.origin().absolute())) {
                noteUnusedColumns(source);
            } else {
                files.add(new FileUse(source.origin().label(), FileUse.IGNORED, whyIgnored(source)));
            }
        }
        return files;
    }

    public StatedUnits units() {
        return units;
    }

    /** The warnings, then the other notes. */
    public List<String> notes() {
        return notes.stream()
                .map(Names::printable)
                .sorted(Comparator.comparing(note -> !note.startsWith(FileUse.WARNING)))
                .toList();
    }

    private void noteUnusedColumns(Source source) {
        List<String> unused = source.parts().stream()
                .filter(part ->
                        (part.role() == Role.UNKNOWN || part.role() == Role.UNUSED) && !taken.contains(part.origin()))
                .map(TableMeanings::headingOf)
                .filter(heading -> !TableMeanings.describesSurvey(heading))
                .distinct()
                .map(Suggestions::quote)
                .toList();
        String opening = source.origin().label() + " also holds ";
        if (!unused.isEmpty() && notes.stream().noneMatch(note -> note.startsWith(FileUse.WARNING + opening))) {
            note(opening + String.join(", ", unused) + ", not used.");
        }
    }

    private String whyIgnored(Source source) {
        if (source.fault() != null) {
            return source.meaning().role() == Role.UNUSED
                    ? "not needed"
                    : "cannot be read: " + source.fault().getMessage();
        }
        if (source.parts().isEmpty()) {
            return source.isIndex() ? "another index file" : source.meaning().reason();
        }
        FoundTable first = source.parts().get(0);
        return refusals.getOrDefault(
                source.origin(),
                first.role() == Role.UNKNOWN
                        ? FoundTable.Meaning.UNKNOWN.reason()
                        : first.role() == Role.SURVEY ? "other surveys are in use" : "not needed");
    }
}
