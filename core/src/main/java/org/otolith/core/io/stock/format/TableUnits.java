package org.otolith.core.io.stock.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.Row;
import org.otolith.core.io.stock.source.Unit;
import org.otolith.core.settings.Suggestions;

/** The units of a table's series: from a column of units, or else from a heading, the row under it or the title. */
final class TableUnits {

    private final Header header;
    private final TableColumns columns;
    private final Row unitsRow;
    private final String title;
    private final List<String> notes;
    private final boolean oneQuantity;
    private final Map<String, Unit> known = new HashMap<>();
    private final Map<String, Integer> unitColumns = new HashMap<>();
    /** The unit of each series' first value, as it is written. */
    private final Map<Origin, String> first = new HashMap<>();

    private boolean converted;

    TableUnits(Header header, TableColumns columns, Row unitsRow, String title, List<String> notes) {
        this.header = header;
        this.columns = columns;
        this.unitsRow = unitsRow;
        this.title = title;
        this.notes = notes;
        long quantities = columns.values.values().stream()
                .filter(heading -> !TableMeanings.isAuxiliary(Header.words(heading)))
                .count();
        this.oneQuantity = quantities + (header.isWide() ? 1 : 0) == 1;
    }

    /** The value in the unit of its series' first row. */
    double inFirstUnit(double value, Row row, Origin series) {
        String written = columns.units.isEmpty() || Double.isNaN(value) ? "" : written(row, series.column());
        if (written.isEmpty()) {
            return value;
        }
        String usual = first.computeIfAbsent(series, unused -> written);
        if (usual.equalsIgnoreCase(written) || (unit(written) == unit(usual) && unit(usual) != Unit.UNSTATED)) {
            return value;
        }
        if (unit(written).kind() != unit(usual).kind() || unit(usual) == Unit.UNSTATED) {
            throw series.refuse(
                    row.line(),
                    "the unit changes from " + Suggestions.quote(usual) + " to " + Suggestions.quote(written)
                            + " within one series, and these cannot be converted. Use one unit for each series.");
        }
        if (!converted) {
            notes.add(series.fullLabel() + " changes its unit from " + Suggestions.quote(usual) + " to "
                    + Suggestions.quote(written) + " on line " + row.line()
                    + ". Each series is converted to the unit of its first row.");
        }
        converted = true;
        return unit(written).convert(value, unit(usual));
    }

    Unit of(Origin series) {
        String heading = series.column();
        boolean severalKinds = Names.ofName(series.series()) != Role.UNKNOWN;
        int column = heading.isEmpty()
                ? header.across().firstKey()
                : header.row().cells().indexOf(heading);
        return List.of(
                        unit(first.getOrDefault(series, "")),
                        Unit.ofHeading(heading),
                        Unit.within(series.series()),
                        Unit.of(unitsRow.cell(column)),
                        oneQuantity && !severalKinds ? Unit.within(series.stem() + " " + title) : Unit.UNSTATED)
                .stream()
                .filter(unit -> unit != Unit.UNSTATED)
                .findFirst()
                .orElse(Unit.UNSTATED);
    }

    /** Beside several quantities, a column headed just "units" speaks of those that its unit suits. */
    private String written(Row row, String heading) {
        int column = unitColumns.computeIfAbsent(heading, this::unitColumn);
        String cell = NumberStyle.isMissing(row.cell(column)) ? "" : row.cell(column);
        if (oneQuantity || cell.isEmpty() || !subject(column).isEmpty()) {
            return cell;
        }
        boolean weight = Names.ofName(heading).isWeight();
        boolean suits = unit(cell).kind() == Unit.Kind.MASS
                ? weight
                        || (columns.age() < 0
                                && !header.isWide()
                                && Names.ofName(heading).isRemoval())
                : unit(cell).kind() == Unit.Kind.COUNT && (Names.ofName(heading).isRemoval() || isMain(heading));
        return suits ? cell : "";
    }

    private static boolean isMain(String heading) {
        return heading.isEmpty() || TableMeanings.isPlainValue(heading);
    }

    /** The last column of units that can speak of this one, since FLR's "unit" is a dimension and its "units" come later. */
    private int unitColumn(String heading) {
        String words = Header.words(heading);
        return columns.units.stream()
                .filter(column -> !TableMeanings.isAuxiliary(words) || words.equals(TableColumns.TOTAL))
                .filter(column -> subject(column).isEmpty()
                        || oneQuantity
                        || words.equals(subject(column))
                        || words.endsWith(" " + subject(column)))
                .reduce(-1, (earlier, later) -> later);
    }

    /** "weight" for a column headed "weight unit". */
    private String subject(int column) {
        return Header.words(header.row().cell(column)).replaceFirst(" ?(units?|uom)$", "");
    }

    private Unit unit(String written) {
        return known.computeIfAbsent(written, Unit::of);
    }
}
