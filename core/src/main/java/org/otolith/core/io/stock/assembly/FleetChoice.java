package org.otolith.core.io.stock.assembly;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;

/** Decides which parts are the catch, and whether several are fleets or rival versions of the same thing. */
final class FleetChoice {

    private final Path path;
    private final StockSettings settings;
    private final Candidates candidates;
    private final ReadingLog journal;

    FleetChoice(Path path, StockSettings settings, Candidates candidates, ReadingLog journal) {
        this.path = path;
        this.settings = settings;
        this.candidates = candidates;
        this.journal = journal;
    }

    List<FleetTables> choose() {
        Map<String, Setting> entries = settings.entries("fleets");
        List<FoundTable> given = given(entries);
        List<FoundTable> found = candidates.inOrderFound(Role.CATCH, Role.LANDINGS).stream()
                .filter(part -> part.grid().byYear() && !candidates.isClaimed(part))
                .sorted(Comparator.comparing((FoundTable part) -> !part.grid().byAge())
                        .thenComparing(part -> part.role() != Role.CATCH)
                        .thenComparing(candidates.preference()))
                .toList();
        List<FoundTable> all = given.isEmpty() ? recognised(found) : given;
        requireUsable(all);
        List<FoundTable> chosen = FleetRepeats.remove(all, !given.isEmpty(), journal);
        if (given.isEmpty()) {
            warnOfGuessedFleets(chosen);
        }
        passOver(found.stream().filter(part -> !all.contains(part)).toList(), chosen);
        List<FleetTables> fleets = new ArrayList<>();
        for (FoundTable main : chosen) {
            String name = nameOf(main, chosen.size());
            Setting entry = entries.entrySet().stream()
                    .filter(e -> Names.same(e.getKey(), name))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(null);
            journal.take(main, main.role().title() + (chosen.size() > 1 ? " of " + name : ""));
            fleets.add(new FleetTables(name, main, discards(main, chosen.size() == 1), entry));
        }
        List<String> names = fleets.stream().map(FleetTables::name).toList();
        entries.forEach((name, entry) -> {
            if (names.stream().noneMatch(known -> Names.same(known, name))) {
                throw entry.refuse("there is no fleet " + Suggestions.quote(name) + ". "
                        + Suggestions.forName(name, names) + " To define fleets here, give each its 'catch'.");
            }
        });
        return fleets;
    }

    private static String nameOf(FoundTable main, int fleets) {
        boolean stated = !main.origin().series().isEmpty() || main.meaning().sign() == FoundTable.Sign.SETTINGS;
        return main.name().isEmpty() || (fleets == 1 && !stated) ? "catch" : main.name();
    }

    private List<FoundTable> given(Map<String, Setting> entries) {
        List<FoundTable> given = new ArrayList<>();
        if (entries.values().stream().anyMatch(entry -> entry.find("catch").isPresent())) {
            entries.forEach((name, entry) -> {
                if (name.isEmpty() || given.stream().anyMatch(other -> Names.same(other.name(), name))) {
                    throw entry.refuse("each fleet needs a name of its own, whatever the letter case.");
                }
                given.add(candidates.named(StockSettings.place(entry.get("catch")), Role.CATCH, name));
            });
        }
        for (Role role : List.of(Role.CATCH, Role.LANDINGS)) {
            settings.find(role.key()).ifPresent(value -> {
                if (!given.isEmpty()) {
                    throw value.refuse(
                            "give the catch once: under 'catch', under 'landings', or for each of the 'fleets'.");
                }
                given.add(candidates.given(value, role, RawTable.ANY));
            });
        }
        return given;
    }

    /** The preferred catch; and if that has a fleet's name, the others like it that have different names. */
    private List<FoundTable> recognised(List<FoundTable> found) {
        if (found.isEmpty()) {
            candidates.requireNoFault(Role.CATCH, FoundTable.Sign.CONTENT);
            throw candidates
                    .anyFault()
                    .orElseGet(() -> new InputException(
                            path.toString(),
                            0,
                            "no catch was found here. Give the folder that holds the stock's files. Name the catch's"
                                    + " file catch.csv or cn.dat, or head its column 'catch', or put 'catch: FILE' in "
                                    + StockSettings.FILE_NAME + "."));
        }
        FoundTable first = found.get(0);
        boolean plain = first.grid().byAge() && first.role() == Role.CATCH;
        candidates.requireNoFault(
                Role.CATCH, plain || !first.grid().byAge() ? first.meaning().sign() : FoundTable.Sign.CONTENT);
        if (!plain) {
            candidates.requireNoFault(Role.LANDINGS, first.meaning().sign());
        }
        List<FoundTable> chosen = new ArrayList<>(List.of(first));
        for (FoundTable other : found) {
            if (isAnotherFleet(first, other)
                    && chosen.stream().noneMatch(fleet -> Names.same(fleet.name(), other.name()))) {
                chosen.add(other);
            }
        }
        chosen.sort(Comparator.comparingInt(candidates.inOrderFound(Role.CATCH, Role.LANDINGS)::indexOf));
        return chosen;
    }

    private void warnOfGuessedFleets(List<FoundTable> chosen) {
        if (chosen.stream().anyMatch(part -> part.origin().series().isEmpty()) && chosen.size() > 1) {
            journal.warn("The catches "
                    + chosen.stream().map(part -> part.origin().fullLabel()).collect(Collectors.joining("; "))
                    + " are taken as separate fleets, which add up. To use one alone, name it under 'catch' in "
                    + StockSettings.FILE_NAME + ".");
        }
    }

    private static boolean isAnotherFleet(FoundTable first, FoundTable other) {
        if (first.name().isEmpty()
                || other.name().isEmpty()
                || other.grid().byAge() != first.grid().byAge()) {
            return false;
        }
        boolean namedByFiles = first.origin().series().isEmpty()
                && other.origin().series().isEmpty()
                && first.grid().byAge()
                && other.meaning().sign() == first.meaning().sign();
        return namedByFiles || other.origin().whole().equals(first.origin().whole());
    }

    private void requireUsable(List<FoundTable> chosen) {
        if (chosen.size() > SizeLimits.FLEETS) {
            throw chosen.get(0)
                    .origin()
                    .refuse(0, "there are more than the limit of " + SizeLimits.FLEETS + " fleets. Add some together.");
        }
        for (FoundTable part : chosen) {
            if (!part.grid().byYear()
                    || part.grid().byAge() != chosen.get(0).grid().byAge()) {
                throw part.origin()
                        .refuse(0, "a catch needs a value for each year, and either all fleets have ages or none has.");
            }
        }
    }

    /** Fleets that add up to the catch in use are no rivals to it. */
    private void passOver(List<FoundTable> others, List<FoundTable> chosen) {
        List<FoundTable> named = others.stream()
                .filter(part -> !part.name().isEmpty())
                .limit(SizeLimits.FLEETS)
                .toList();
        List<FoundTable> parts = chosen.size() == 1 ? Sums.partsOf(chosen.get(0), named) : List.of();
        for (FoundTable other : others) {
            if (parts.size() > 1 && parts.contains(other)) {
                journal.leave(
                        other, "part of the catch in " + chosen.get(0).origin().label());
                journal.note("The catch in " + other.origin().fullLabel() + " is left out, since "
                        + chosen.get(0).origin().fullLabel() + " is the sum of it and other fleets.");
            } else {
                passOver(other, chosen);
            }
        }
    }

    private void passOver(FoundTable other, List<FoundTable> chosen) {
        FoundTable first = chosen.get(0);
        boolean sameTable = chosen.stream()
                .anyMatch(part -> part.origin().whole().equals(other.origin().whole()));
        boolean sameYield = !other.grid().byAge()
                && other.grid().table().equals(first.grid().table());
        if (!sameTable && !sameYield) {
            candidates.markRival(other, first);
        }
        if (other.grid().byAge() == first.grid().byAge()
                && other.role() != first.role()
                && isOfAnotherFleet(other, chosen)) {
            // Left unexplained, so that it is reported with the other data that are not used.
            return;
        }
        if (other.grid().byAge() != first.grid().byAge() || other.role() != first.role()) {
            journal.leave(
                    other,
                    first.origin().label() + " gives the " + first.role().title()
                            + (first.grid().byAge() ? " at age" : ""));
        } else {
            candidates.passOver(
                    other, first, other.role().key() + ": " + other.origin().asSetting());
        }
    }

    private static boolean isOfAnotherFleet(FoundTable part, List<FoundTable> chosen) {
        return !part.name().isEmpty() && chosen.stream().noneMatch(fleet -> Names.same(fleet.name(), part.name()));
    }

    private @Nullable FoundTable discards(FoundTable main, boolean onlyFleet) {
        Optional<FoundTable> discards = candidates.given(Role.DISCARDS, RawTable.ANY);
        if (discards.isPresent()
                && (!onlyFleet || discards.get().grid().byAge() != main.grid().byAge())) {
            throw settings.find(Role.DISCARDS.key())
                    .orElseThrow()
                    .refuse("'discards' goes with a single fleet, and needs ages"
                            + " if and only if its landings have them. Or list the discards as one of the 'fleets'.");
        }
        if (discards.isEmpty()) {
            discards = candidates.inOrderFound(Role.DISCARDS).stream()
                    .filter(part -> part.grid().byAge() == main.grid().byAge()
                            && !candidates.isClaimed(part)
                            && !candidates.isRival(part))
                    .filter(part -> onlyFleet || Names.same(part.name(), main.name()))
                    .min(candidates.preference());
            if (main.role() == Role.CATCH) {
                discards.ifPresent(part -> leaveDiscards(part, main));
                return null;
            }
            candidates.requireNoFault(
                    Role.DISCARDS, discards.map(part -> part.meaning().sign()).orElse(FoundTable.Sign.CONTENT));
        }
        discards.ifPresent(part -> {
            journal.take(part, Role.DISCARDS.title());
            journal.note(
                    "The catch is landings and discards together. Where the discards are missing, they count as none.");
        });
        return discards.orElse(null);
    }

    private void leaveDiscards(FoundTable discards, FoundTable main) {
        journal.leave(discards, "the catch includes the discards");
        if (candidates.inOrderFound(Role.LANDINGS).isEmpty()) {
            journal.warn("The catch in " + main.origin().label()
                    + " is taken to include the discards. If it does not, put 'discards: "
                    + discards.origin().asSetting() + "' in " + StockSettings.FILE_NAME + ".");
        }
    }
}
