package org.otolith.core.io.stock.assembly;

import java.util.Arrays;
import java.util.Optional;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Landings;
import org.otolith.core.stock.Table;

/**
 * Finds how a fleet's catch divides into landings and discards. No fit needs this, so a table that was only recognised, and proves
 * unusable, is passed over with a warning.
 */
final class FleetLandings {

    private final Fleet fleet;
    private final FleetTables parts;
    private final StockDimensions frame;
    private final Candidates candidates;
    private final ReadingLog journal;
    private final boolean onlyFleet;

    FleetLandings(
            Fleet fleet,
            FleetTables parts,
            boolean onlyFleet,
            StockDimensions frame,
            Candidates candidates,
            ReadingLog journal) {
        this.fleet = fleet;
        this.parts = parts;
        this.onlyFleet = onlyFleet;
        this.frame = frame;
        this.candidates = candidates;
        this.journal = journal;
    }

    /** The fleet with its landings, unless they are simply its catch. */
    Fleet added() {
        RawTable kill = parts.kill();
        Optional<FoundTable> fractions = parts.discards() == null ? find(Role.LANDED_FRACTION) : Optional.empty();
        Optional<RawTable.Cell> landed = fractions.isPresent()
                ? fractions.map(
                        part -> (year, age) -> kill.at(year, age) * part.grid().at(year, age))
                : landedNumbers(kill);
        Optional<Table> found = fractions.isPresent()
                ? table(fractions.get(), kill::at)
                : landed.map(numbers -> shareOf(numbers, kill));
        if (found.isEmpty()) {
            return fleet;
        }
        RawTable.Cell numbers = landed.orElseThrow();
        Table share = found.get().map(value -> Math.min(1, value));
        Optional<Table> kept = find(Role.LANDINGS_WEIGHT).flatMap(part -> table(part, numbers));
        Optional<Table> thrown = find(Role.DISCARDS_WEIGHT)
                .flatMap(part -> table(part, (year, age) -> kill.at(year, age) - numbers.at(year, age)));
        Table weight = kept.orElseGet(() -> rest(share, thrown.orElse(fleet.weight())));
        boolean whole = Arrays.stream(share.values()).allMatch(value -> value == 1);
        if (whole && Arrays.equals(weight.values(), fleet.weight().valuesOn(frame.years(), frame.ages()))) {
            return fleet;
        }
        if (kept.isEmpty() && thrown.isEmpty()) {
            journal.note("Landings and discards have no weights of their own, and take those of the catch.");
        }
        return fleet.withLandings(new Landings(
                share, weight, thrown.orElseGet(() -> rest(share.map(value -> 1 - value), weight))));
    }

    /** From landings that discards were added to, or from a table of either beside the catch. */
    private Optional<RawTable.Cell> landedNumbers(RawTable kill) {
        if (parts.discards() != null) {
            return Optional.of(parts.grid()::at);
        }
        if (parts.main().role() != Role.CATCH) {
            return Optional.empty();
        }
        Optional<FoundTable> part = recognised(Role.LANDINGS)
                .filter(table -> isPartOf(table.grid(), kill))
                .or(() -> recognised(Role.DISCARDS).filter(table -> isPartOf(table.grid(), kill)));
        part.ifPresent(table -> journal.take(table, Role.LANDED_FRACTION.title()));
        return part.map(table -> (year, age) -> {
            double value = table.grid().at(year, age);
            return table.role() == Role.LANDINGS ? value : kill.at(year, age) - value;
        });
    }

    /** Whether the numbers are at age, and no more than the catch but for rounding. */
    private boolean isPartOf(RawTable numbers, RawTable kill) {
        double[] excess = RawTable.tabulate(
                        frame.years(), frame.ages(), (year, age) -> numbers.at(year, age) - 1.01 * kill.at(year, age))
                .values();
        return numbers.byAge() && numbers.byYear() && Arrays.stream(excess).noneMatch(value -> value > 1);
    }

    /** Where nothing was caught, or the landings are missing, all counts as landed. */
    private Table shareOf(RawTable.Cell landed, RawTable kill) {
        RawTable numbers = kill.with(landed);
        return RawTable.tabulate(frame.years(), frame.ages(), (year, age) -> {
            double share =
                    numbers.sumFrom(year, age, frame.oldestIn(age)) / kill.sumFrom(year, age, frame.oldestIn(age));
            return Double.isFinite(share) ? Math.max(0, share) : 1;
        });
    }

    /** The weight w of a part p of the catch, from catch weight = p w + (1 − p) × the other part's weight. */
    private Table rest(Table part, Table other) {
        return RawTable.tabulate(frame.years(), frame.ages(), (year, age) -> {
            double all = fleet.weight().at(year, age);
            double weight = all + (all - other.at(year, age)) * (1 / part.at(year, age) - 1);
            return weight > 0 && Double.isFinite(weight) ? weight : all;
        });
    }

    private Optional<FoundTable> find(Role role) {
        return Optional.ofNullable(parts.entry())
                .flatMap(entry -> entry.find(role.key()))
                .map(value -> candidates.given(value, role, frame.ages()))
                .or(() -> candidates.given(role, frame.ages()))
                .or(() -> recognised(role));
    }

    private Optional<FoundTable> recognised(Role role) {
        return candidates.inOrderFound(role).stream()
                .filter(part -> !candidates.isRival(part) && !candidates.isClaimed(part))
                .filter(part -> onlyFleet
                        || Names.same(part.name(), parts.main().name())
                        || (part.name().isEmpty() && !role.isRemoval()))
                .min(candidates.preference());
    }

    /** Gaps go unremarked, since files have no weight wherever nothing was landed or discarded. */
    private Optional<Table> table(FoundTable part, RawTable.Cell numbers) {
        try {
            Table table = new BiologyTable(part, frame).build(numbers, new ReadingLog());
            journal.take(part, part.role().title());
            return Optional.of(RawTable.tabulate(frame.years(), frame.ages(), table::at));
        } catch (InputException e) {
            if (part.meaning().sign() == FoundTable.Sign.SETTINGS) {
                throw e;
            }
            journal.warn(e.getMessage() + " Until then it is not used.");
            return Optional.empty();
        }
    }
}
