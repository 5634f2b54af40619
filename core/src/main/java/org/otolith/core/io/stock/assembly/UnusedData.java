package org.otolith.core.io.stock.assembly;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.otolith.core.io.stock.format.TableMeanings;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.Source;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.settings.Suggestions;

/** Words the warnings about files that look like data and are not used. */
public final class UnusedData {

    private static final int MOST_LISTED = 4;
    private static final Pattern EFFORT = Names.anyOf("effort");
    private static final Pattern PRECISION = Names.anyOf("se|sd|cvs?");
    private static final Pattern INDEX = Names.anyOf("surveys?|index|indices|cpue");

    private UnusedData() {}

    /** For a stock that was read: whatever was neither used nor left out for a reason that is given. */
    public static void warn(List<Source> sources, ReadingLog journal) {
        for (Source source : sources) {
            boolean used = journal.isUsed(source.origin());
            about(source, used, part -> !journal.isAccountedFor(part) && looksUsable(part, used, journal))
                    .ifPresent(journal::warn);
        }
    }

    /** For a stock that was refused: the files that nothing could be made of, which may be the cause. */
    public static List<String> unrecognised(List<Source> sources, ReadingLog journal) {
        return sources.stream()
                .filter(source -> !journal.isUsed(source.origin()))
                .flatMap(source ->
                        about(source, false, part -> part.role() == Role.UNKNOWN || lacksYears(part)).stream())
                .toList();
    }

    private static boolean lacksYears(FoundTable part) {
        return part.role().isRemoval() && !part.grid().byYear();
    }

    private static boolean looksUsable(FoundTable part, boolean fileUsed, ReadingLog journal) {
        if (RawTable.each(part.grid().years()).allMatch(year -> part.grid().total(year) == 0)) {
            return false;
        }
        return switch (part.role()) {
            case CATCH, LANDINGS, DISCARDS, SURVEY -> true;
            case UNKNOWN -> !journal.isNamedInSettings(part.origin());
            case UNUSED -> !fileUsed && (isEffort(part) || (!part.grid().byAge() && says(INDEX, part)));
            default -> false;
        };
    }

    private static boolean isEffort(FoundTable part) {
        return says(EFFORT, part);
    }

    private static boolean says(Pattern words, FoundTable part) {
        return words.matcher(
                        Names.words(part.origin().stem() + " " + part.origin().column()))
                .find();
    }

    private static Optional<String> about(Source source, boolean used, Predicate<FoundTable> unused) {
        Origin origin = source.origin();
        String toIgnore = used || !origin.sheet().isEmpty()
                ? ""
                : " To pass over the file, put 'ignore: " + Names.yamlScalar(origin.fileName()) + "' there.";
        if (source.fault() != null) {
            return Optional.of("A file is left out because it cannot be read. "
                            + source.fault().getMessage())
                    .filter(sentence -> !isSpare(source.meaning().role()));
        }
        List<FoundTable> parts = source.parts().stream().filter(unused).toList();
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        FoundTable first = parts.get(0);
        String headings = parts.stream()
                .map(part -> TableMeanings.headingOf(part))
                .filter(heading -> !heading.isEmpty())
                .distinct()
                .limit(MOST_LISTED)
                .map(Suggestions::quote)
                .collect(Collectors.joining(", "));
        return Optional.of(origin.label()
                + (used ? " also holds " + headings + ", which" : headings.isEmpty() ? "" : ", with " + headings + ",")
                + " looks like data but is not used"
                + advice(first, source.parts().size() == 1) + toIgnore);
    }

    private static boolean isSpare(Role role) {
        return role == Role.UNUSED
                || role == Role.LANDED_FRACTION
                || role == Role.LANDINGS_WEIGHT
                || role == Role.DISCARDS_WEIGHT;
    }

    private static String advice(FoundTable part, boolean alone) {
        Origin origin = alone ? part.origin().whole() : part.origin();
        String inSettings = "' in " + StockSettings.FILE_NAME + ".";
        if (lacksYears(part)) {
            return ", since it has no years. Head their column 'year', or name another file under 'catch" + inSettings;
        }
        if (part.role().isRemoval()) {
            return ". To add it to the catch, list it and the other fleets as 'fleets: {NAME: {catch: "
                    + origin.asSetting() + "}}" + inSettings;
        }
        if (isEffort(part) && part.role() != Role.SURVEY) {
            return ". To use it as effort, put 'fleets: {NAME: {effort: "
                    + origin.whole().asSetting() + "}}" + inSettings;
        }
        if (!part.grid().byYear()) {
            return ". Name it under its quantity, like 'natural_mortality: " + origin.asSetting() + inSettings;
        }
        if (part.role() == Role.UNKNOWN && says(PRECISION, part)) {
            return ". A survey has one precision for all years: put 'surveys: {NAME: {log_sd: 0.3}}" + inSettings;
        }
        String name = part.role() == Role.SURVEY || !alone ? part.name() : "";
        name = name.isEmpty() ? origin.stem() : name;
        return (part.role() == Role.SURVEY
                        ? ". To fit this index"
                        : ", since nothing says what it is. If it is a catch, put that word in its name. If it is a survey or index")
                + ", put 'surveys: {" + Names.yamlScalar(name) + ": " + origin.asSetting() + "}" + inSettings;
    }
}
