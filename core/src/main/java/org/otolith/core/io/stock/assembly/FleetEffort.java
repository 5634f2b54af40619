package org.otolith.core.io.stock.assembly;

import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** A fleet's fishing effort: read from the place that {@code stock.yaml} names. */
public final class FleetEffort {

    public static final String FILE = "effort.csv";

    private FleetEffort() {}

    /** The fleet with its effort, if its entry gives any. Years that the table lacks are missing. */
    static Fleet add(
            Fleet fleet, @Nullable Setting entry, StockDimensions frame, Candidates candidates, ReadingLog journal) {
        Setting given = entry == null ? null : entry.find("effort").orElse(null);
        Setting sd = entry == null ? null : entry.find("effort_sd").orElse(null);
        if (given == null) {
            if (sd != null) {
                throw sd.refuse("'effort_sd' goes with 'effort'. Add that, or remove this.");
            }
            return fleet;
        }
        Span column = new Span(frame.ages().first(), frame.ages().first());
        Table effort = StockSettings.isConstant(given)
                ? Table.of(frame.years(), column, given.numbers(frame.years(), "year", Role.EFFORT.range()))
                : fromFile(
                        candidates.named(StockSettings.place(given), Role.EFFORT, fleet.name()),
                        frame,
                        column,
                        journal);
        if (Vectors.largestMagnitude(effort.values()) == 0) {
            throw given.refuse("there is no effort above zero in the years of the catch, " + frame.years() + ".");
        }
        return new Fleet(
                fleet.name(),
                fleet.kill(),
                fleet.weight(),
                sd == null ? fleet.precision() : fleet.precision().withEffortSd(sd.number(Range.CV)),
                effort);
    }

    /** In a table at age, such as the catch's own, each row of a year repeats its effort. */
    private static Table fromFile(FoundTable part, StockDimensions frame, Span column, ReadingLog journal) {
        RawTable grid = part.grid();
        journal.take(part, "effort of " + part.name());
        return RawTable.tabulate(frame.years(), column, (year, age) -> {
            double[] values = RawTable.each(grid.ages())
                    .mapToDouble(each -> grid.at(year, each))
                    .filter(value -> !Double.isNaN(value))
                    .distinct()
                    .toArray();
            if (values.length > 1) {
                throw part.origin().refuse(0, "effort needs one value for each year, but " + year + " has several.");
            }
            return values.length == 0 ? Double.NaN : values[0];
        });
    }

    /** What an exported file calls the fleet that is the so-manyth with effort. It is distinct, and cannot be misread. */
    public static String label(int number, String name) {
        return "fleet " + number + (name.matches("[A-Za-z][A-Za-z ]*[A-Za-z]") ? " " + name.replaceAll(" +", " ") : "");
    }
}
