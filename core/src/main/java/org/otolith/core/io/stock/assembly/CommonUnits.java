package org.otolith.core.io.stock.assembly;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.Source;
import org.otolith.core.io.stock.source.Unit;

/** Brings tables that state different units for the same kind of thing to thousands of fish, kilograms and tonnes. */
final class CommonUnits {

    private static final double MISLABELLED = 10;

    /** The units that the tables state, under the unit that is usual for them. */
    private final Map<Unit, Set<Unit>> stated = new EnumMap<>(Unit.class);

    /** Whether the weights are nearer to each other as they stand than when converted, so that a stated unit must be wrong. */
    private final boolean mislabelled;

    CommonUnits(List<Source> sources) {
        List<FoundTable> parts = sources.stream()
                .flatMap(source -> source.parts().stream())
                .filter(CommonUnits::isConvertible)
                .toList();
        parts.forEach(part -> stated.computeIfAbsent(usual(part), unit -> EnumSet.noneOf(Unit.class))
                .add(part.grid().unit()));
        List<RawTable> weights = parts.stream()
                .filter(part -> part.role().isWeight())
                .map(FoundTable::grid)
                .toList();
        this.mislabelled = spread(weights, CommonUnits::largest)
                < spread(weights, grid -> grid.unit().convert(largest(grid), Unit.KILOGRAMS)) / MISLABELLED;
    }

    private static double largest(RawTable grid) {
        return Arrays.stream(grid.table().values())
                .filter(value -> value > 0)
                .max()
                .orElse(0);
    }

    private static double spread(List<RawTable> weights, ToDoubleFunction<RawTable> size) {
        DoubleSummaryStatistics sizes =
                weights.stream().mapToDouble(size).filter(value -> value > 0).summaryStatistics();
        return sizes.getMax() / sizes.getMin();
    }

    /** The values in the usual unit, if their own is not shared by all like them. Percentages always become proportions. */
    FoundTable convert(FoundTable part) {
        RawTable grid = part.grid();
        Unit unit = grid.unit();
        if (unit == Unit.PERCENT && part.role() == Role.MATURITY) {
            return largest(grid) > 2
                    ? part.with(grid.with((year, age) -> grid.at(year, age) / 100)
                                    .in(Unit.UNSTATED))
                            .noting(part.origin().fullLabel() + " is in percent, and is divided by 100.")
                    : part;
        }
        Unit usual = usual(part);
        if (!isConvertible(part)
                || unit == usual
                || stated.getOrDefault(usual, Set.of()).size() < 2) {
            return part;
        }
        if (mislabelled && part.role().isWeight()) {
            return part.noting(
                    FileUse.WARNING + part.origin().fullLabel() + " is said to be in " + unit.title()
                            + ", but its values are like the other weights, which are not. They are used as they stand: correct the unit.");
        }
        return part.with(grid.with((year, age) -> unit.convert(grid.at(year, age), usual))
                        .in(usual))
                .noting(part.origin().fullLabel() + " is in " + unit.title() + ", which differs from the unit of other "
                        + (part.role().isWeight() ? "weights" : "catches") + ". It is converted to " + usual.title()
                        + ".");
    }

    private static boolean isConvertible(FoundTable part) {
        return usual(part) != Unit.UNSTATED
                && usual(part).kind() == part.grid().unit().kind();
    }

    private static Unit usual(FoundTable part) {
        if (part.role().isRemoval()) {
            return part.grid().byAge() ? Unit.THOUSANDS : Unit.TONNES;
        }
        return part.role().isWeight() ? Unit.KILOGRAMS : Unit.UNSTATED;
    }
}
