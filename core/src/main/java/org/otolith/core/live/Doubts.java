package org.otolith.core.live;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.live.LiveAssessment.Flag;
import org.otolith.core.screen.Finding;
import org.otolith.core.screen.Place;
import org.otolith.core.screen.Screen;

/**
 * The flags on a version's data: what the screen finds, and the values that the last fit did not expect when they arrived. Each
 * stays until its value is corrected, retracted or confirmed.
 */
public final class Doubts {

    private static final String SLIP = "unit-slip";

    private Doubts() {}

    /** {@code rows} are the changes of this version and of earlier ones, the newest first. */
    static List<Flag> standing(VersionData data, List<RowChange> rows) {
        StockFiles stock = data.snapshot().toFiles();
        List<Finding> findings = Screen.findings(stock.data());
        Map<DataCell, RowChange> unexplained = new LinkedHashMap<>();
        rows.stream()
                .filter(row -> row.slip() != null && Objects.equals(row.value(), data.value(row.cell())))
                .filter(row -> !data.isConfirmed(row.cell()))
                .filter(row -> findings.stream().noneMatch(finding -> explains(finding, data.placeOf(row.cell()), row)))
                .forEach(row -> unexplained.putIfAbsent(row.cell(), row));
        Stream<Flag> screened = Screen.unconfirmed(findings, stock.assessment()).stream()
                .limit(Screen.MOST_SHOWN)
                .map(found -> new Flag(
                        found.isSlip() ? SLIP : "implausible",
                        found.warning(),
                        found.place().label()));
        return Stream.concat(screened, slips(List.copyOf(unexplained.values())).stream())
                .toList();
    }

    private static boolean explains(Finding finding, Place place, RowChange row) {
        return finding.place().series().equals(place.series())
                && finding.years().contains(place.year())
                && (place.age() == null || finding.ages().contains(place.age()))
                && finding.power() * Objects.requireNonNull(row.slip()) > 0;
    }

    /** A flag for each year of a series with a value that seemed to be in other units when it arrived. */
    public static List<Flag> slips(List<RowChange> rows) {
        return rows.stream()
                .filter(row -> row.slip() != null)
                .collect(Collectors.groupingBy(
                        row -> List.of(row.series(), row.year()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .limit(Screen.MOST_SHOWN)
                .map(Doubts::slip)
                .toList();
    }

    private static Flag slip(List<RowChange> rows) {
        RowChange worst = rows.get(0);
        int power = Objects.requireNonNull(worst.slip());
        String factor = Math.abs(power) > 9 ? "1e" + Math.abs(power) : "1" + "0".repeat(Math.abs(power));
        Place place = new Place(worst.series(), worst.year(), rows.size() > 1 ? null : worst.age());
        return new Flag(
                SLIP,
                worst.label() + " is about " + factor + " times too " + (power > 0 ? "large" : "small")
                        + (rows.size() > 1 ? ", and " + (rows.size() - 1) + " more of its year are far out" : "")
                        + ". Are the units right? " + place.invitation(),
                place.label());
    }
}
