package org.otolith.core.io.stock.assembly;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.Source;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** The parts that were recognised in a stock's files, and the choice among those that claim the same role. */
public final class Candidates {

    private final List<Source> sources;
    private final List<FoundTable> parts;
    private final CommonUnits units;
    private final StockSettings settings;
    private final References references;
    private final ReadingLog journal;
    /** Places that {@code stock.yaml} puts to a use of its own. */
    private final Set<Origin> claimed = new HashSet<>();
    /** Files and sheets whose catch was passed over for another. */
    private final Set<Origin> rivals = new HashSet<>();

    public Candidates(List<Source> sources, StockSettings settings, References references, ReadingLog journal) {
        this.sources = sources;
        this.settings = settings;
        this.references = references;
        this.journal = journal;
        this.units = new CommonUnits(sources);
        this.parts = sources.stream()
                .flatMap(source -> source.parts().stream())
                .map(this::prepared)
                .toList();
        for (Role role : Role.values()) {
            settings.find(role.key())
                    .filter(value -> role != Role.SURVEY && !StockSettings.isConstant(value))
                    .ifPresent(value -> named(StockSettings.place(value), role, ""));
        }
    }

    private FoundTable prepared(FoundTable part) {
        return units.convert(part.role().isRemoval() || part.role() == Role.SURVEY ? Sums.withoutTotalAge(part) : part);
    }

    /** The part at a place that {@code stock.yaml} names. */
    FoundTable named(Setting place, Role role, String name) {
        FoundTable part = prepared(references.find(place, role, name));
        claimed.add(part.origin());
        return part;
    }

    boolean isClaimed(FoundTable part) {
        return claimed.contains(part.origin());
    }

    /** Values that {@code stock.yaml} gives, outright for these ages or by naming their place. */
    FoundTable given(Setting value, Role role, Span ages) {
        if (!StockSettings.isConstant(value)) {
            return named(StockSettings.place(value), role, "");
        }
        if (role.isRemoval()) {
            throw value.refuse(value.name() + " must name a file.");
        }
        RawTable grid =
                RawTable.of(Table.of(RawTable.ANY, ages, value.numbers(ages, "age", role.range())), false, true);
        FoundTable.Meaning meaning = new FoundTable.Meaning(role, "", FoundTable.Sign.SETTINGS, "by its name");
        return new FoundTable(settings.origin(), grid, meaning, FoundTable.Sampling.UNSTATED, List.of());
    }

    /** What {@code stock.yaml} gives for the role, in place of any file that was recognised for it. */
    Optional<FoundTable> given(Role role, Span ages) {
        Optional<FoundTable> part = settings.find(role.key()).map(value -> given(value, role, ages));
        if (part.isPresent()) {
            inOrderFound(role)
                    .forEach(other -> journal.leave(other, StockSettings.FILE_NAME + " gives the " + role.title()));
        }
        return part;
    }

    List<FoundTable> inOrderFound(Role... roles) {
        List<Role> wanted = List.of(roles);
        return parts.stream().filter(part -> wanted.contains(part.role())).toList();
    }

    /** The surest sign first; then the shortest name of a file, which is the one with the fewest qualifiers. */
    Comparator<FoundTable> preference() {
        return Comparator.comparing(this::isRival)
                .thenComparing(part -> part.meaning().sign())
                .thenComparingInt(part -> part.origin().label().length())
                .thenComparing(part -> part.origin().label())
                .thenComparing(part -> !part.name().isEmpty());
    }

    /** The preferred part for a role: of the fleet's own, if it has any. */
    Optional<FoundTable> best(Role role, String fleet) {
        List<FoundTable> all = inOrderFound(role).stream()
                .filter(part -> role != Role.NATURAL_MORTALITY || !isClaimed(part))
                .sorted(preference())
                .toList();
        List<FoundTable> own = all.stream()
                .filter(part -> !fleet.isEmpty() && Names.same(part.name(), fleet))
                .toList();
        List<FoundTable> ranked = own.isEmpty() ? all : own;
        Optional<FoundTable> best = ranked.stream().findFirst();
        requireNoFault(role, best.map(part -> part.meaning().sign()).orElse(FoundTable.Sign.CONTENT));
        ranked.stream()
                .skip(1)
                .filter(other -> !isRival(other))
                .forEach(other -> passOver(
                        other, ranked.get(0), role.key() + ": " + other.origin().asSetting()));
        return best;
    }

    /** Records that one part gave way to another, with the line of {@code stock.yaml} that would reverse it. */
    void passOver(FoundTable loser, FoundTable winner, String line) {
        journal.leave(
                loser,
                winner.origin().label() + " is used for the " + winner.role().title());
        if (loser.grid().table().equals(winner.grid().table())
                || winner.meaning().sign() == FoundTable.Sign.SETTINGS) {
            return;
        }
        String sentence = describe(winner, loser) + " and " + describe(loser, winner) + " could both be the "
                + winner.role().title() + ". The first is used, as " + why(winner, loser) + ". For the other, put '"
                + line + "' in " + StockSettings.FILE_NAME + ".";
        if (loser.meaning().sign() == winner.meaning().sign() || winner.role().isRemoval()) {
            journal.warn(sentence);
        } else {
            journal.note(sentence);
        }
    }

    private static String describe(FoundTable part, FoundTable other) {
        return part.origin().whole().equals(other.origin().whole())
                ? part.origin().fullLabel()
                : part.origin().label();
    }

    private static String why(FoundTable winner, FoundTable loser) {
        if (winner.meaning().sign() != loser.meaning().sign()) {
            return winner.meaning().sign() == FoundTable.Sign.INDEX_FILE
                    ? "the index file lists it"
                    : "its name says so more plainly";
        }
        return winner.origin().label().length() < loser.origin().label().length()
                ? "it has the shorter name"
                : "it comes first";
    }

    /** The rest of a file whose catch is not used is taken only for want of anything else, and its indices not at all. */
    void markRival(FoundTable passedOver, FoundTable chosen) {
        Path file = passedOver.origin().file();
        if (file.equals(chosen.origin().file())) {
            rivals.add(passedOver.origin().whole());
        } else {
            sources.stream()
                    .map(Source::origin)
                    .filter(origin -> origin.file().equals(file))
                    .forEach(rivals::add);
        }
    }

    boolean isRival(FoundTable part) {
        return rivals.contains(part.origin().whole());
    }

    /** Refuses the stock if a file that could not be read has as good a claim to the role as the one that would be used. */
    void requireNoFault(Role role, FoundTable.Sign used) {
        for (Source source : sources) {
            if (source.fault() != null
                    && source.meaning().role() == role
                    && source.meaning().sign().compareTo(used) <= 0) {
                throw source.fault();
            }
        }
    }

    Optional<InputException> anyFault() {
        return sources.stream()
                .filter(source -> source.meaning().role() != Role.UNUSED)
                .map(Source::fault)
                .filter(Objects::nonNull)
                .findFirst();
    }
}
