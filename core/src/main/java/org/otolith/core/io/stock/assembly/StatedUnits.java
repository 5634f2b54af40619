package org.otolith.core.io.stock.assembly;

import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Unit;
import org.otolith.core.settings.Setting;

/** The units that the tables of catch and weights state. None is ever guessed. */
public final class StatedUnits {

    /** The names of weights, by their size in grams. */
    private static final Map<Double, String> MASS_NAMES =
            Map.of(1.0, "g", 1e3, "kg", 1e6, "tonnes", 1e9, "thousand tonnes");

    private final Set<Unit> catchCounts = EnumSet.noneOf(Unit.class);
    private final Set<Unit> catchMasses = EnumSet.noneOf(Unit.class);
    private final Set<Unit> fishMasses = EnumSet.noneOf(Unit.class);

    void read(FoundTable part) {
        Unit unit = part.grid().unit();
        if (unit.kind() == Unit.Kind.MASS
                && (part.role().isWeight() || part.role().isRemoval())) {
            (part.role().isWeight() ? fishMasses : catchMasses).add(unit);
        } else if (unit.kind() == Unit.Kind.COUNT && part.role().isRemoval()) {
            catchCounts.add(unit);
        }
    }

    /** The {@code units} of an assessment, leaving out any that is not stated or on which the tables differ. */
    public Setting asSetting(boolean hasAges) {
        Optional<Unit> count = only(catchCounts).filter(unit -> hasAges);
        Optional<Double> grams = hasAges
                ? count.flatMap(fish ->
                        only(fishMasses).map(each -> each.convert(fish.convert(1, Unit.INDIVIDUALS), Unit.GRAMS)))
                : only(catchMasses).map(unit -> unit.convert(1, Unit.GRAMS));
        Setting units = grams.map(MASS_NAMES::get)
                .map(name -> Setting.EMPTY.with("weight", name))
                .orElse(Setting.EMPTY);
        return count.map(unit -> units.with("numbers", unit.title())).orElse(units);
    }

    private static Optional<Unit> only(Set<Unit> stated) {
        return stated.size() == 1 ? stated.stream().findFirst() : Optional.empty();
    }
}
