package org.otolith.core.io.stock.assembly;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.io.stock.source.Years;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * The years and ages of a stock.
 *
 * @param lastCatchYear in the files, which is later than the stock's if years are cut off
 * @param oldestCatchAge in the files, which is older than the stock's if a younger plus group is formed
 * @param whole whether the files are taken as SAM takes them, with nothing trimmed or mended
 */
record StockDimensions(Span years, Span ages, boolean plusGroup, int lastCatchYear, int oldestCatchAge, boolean whole) {

    /** The years and ages that have catch, or else the whole extent, unless the settings choose others. */
    static StockDimensions of(
            List<FleetTables> fleets, @Nullable WholeExtent whole, StockSettings settings, ReadingLog journal) {
        List<RawTable> kills = fleets.stream().map(FleetTables::kill).toList();
        Origin origin = fleets.get(0).main().origin();
        Span filed = kills.stream().map(RawTable::years).reduce(RawTable::cover).orElseThrow();
        SizeLimits.years(filed.first(), filed.last(), problem -> origin.refuse(0, problem));
        Span caught = RawTable.extent(filed, year -> kills.stream().anyMatch(kill -> kill.hasYear(year)))
                .orElseThrow(() -> origin.refuse(0, "every catch is missing."));
        Span usual = whole == null ? caught : whole.years(filed, caught);
        SizeLimits.years(usual.first(), usual.last(), problem -> origin.refuse(0, problem));
        Span years = settings.find("years")
                .map(value -> StockSettings.span(value, RawTable.cover(filed, usual), usual))
                .orElse(usual);
        if (!caught.contains(years) && whole != null) {
            journal.note("The catch is known for " + caught + ". As in SAM, the years " + years
                    + " are used, with the other catches missing.");
        } else if (!years.equals(filed)) {
            journal.note("Of the years " + filed + " in the catch file, " + years + " are used"
                    + (years.equals(caught) ? ": the rest have no catch." : "."));
        }
        int lastCatchYear = Math.max(caught.last(), years.last());
        if (!kills.get(0).byAge()) {
            return new StockDimensions(years, StockData.ALL_AGES, true, lastCatchYear, 0, false);
        }
        Span filedAges =
                kills.stream().map(RawTable::ages).reduce(RawTable::cover).orElseThrow();
        Span ages = ages(kills, years, filedAges, whole, settings, origin);
        Optional<Boolean> stated = settings.find("plus_group").map(StockSettings::flag);
        StockDimensions frame =
                new StockDimensions(years, ages, stated.orElse(true), lastCatchYear, filedAges.last(), whole != null);
        frame.noteAges(filedAges, settings.find("ages").isPresent(), journal);
        for (FleetTables fleet : fleets) {
            int plus = fleet.grid().youngestPlus();
            if (plus < fleet.grid().ages().last() && settings.find("ages").isEmpty()) {
                journal.warn(changingPlusGroup(fleet, plus));
            }
        }
        if (stated.isEmpty()
                && ages.last() == filedAges.last()
                && kills.stream().noneMatch(RawTable::plusMarked)) {
            journal.note("The oldest age, " + ages.last() + ", is taken to hold all older fish too. If it does not, put"
                    + " 'plus_group: false' in " + StockSettings.FILE_NAME + ".");
        }
        return frame;
    }

    private static String changingPlusGroup(FleetTables fleet, int plus) {
        RawTable grid = fleet.grid();
        int[] early = RawTable.each(grid.years())
                .filter(year -> grid.hasYear(year) && !(grid.at(year, plus + 1) > 0))
                .toArray();
        return "The catch in " + fleet.main().origin().fullLabel() + " has the plus group " + plus + "+ in "
                + Years.list(early)
                + ", and older ages in other years. " + plus
                + "+ is used for all years. To confirm that, put 'ages: {last: "
                + plus + "}' in " + StockSettings.FILE_NAME + ".";
    }

    private static Span ages(
            List<RawTable> kills,
            Span years,
            Span filed,
            @Nullable WholeExtent whole,
            StockSettings settings,
            Origin origin) {
        // One fleet's plus group cannot be split to match another's older ages.
        int oldest = kills.stream()
                .filter(RawTable::plusMarked)
                .mapToInt(RawTable::youngestPlus)
                .min()
                .orElse(filed.last());
        Span caught = RawTable.extent(
                        filed,
                        age -> kills.stream()
                                .anyMatch(kill -> RawTable.each(years).anyMatch(year -> kill.at(year, age) > 0)))
                .map(span -> new Span(Math.min(span.first(), oldest), Math.min(span.last(), oldest)))
                .orElseThrow(() -> origin.refuse(0, "there is no catch above zero in " + years + "."));
        Optional<Setting> chosen = settings.find("ages");
        Span usual = whole == null ? caught : whole.ages(filed.endingAt(oldest), caught);
        Span ages = chosen.map(value -> StockSettings.span(value, RawTable.cover(filed.endingAt(oldest), usual), usual))
                .orElse(usual);
        if (ages.size() < 2) {
            String problem = "a catch at age needs two ages or more, but has only age " + ages + ".";
            throw chosen.map(value -> value.refuse(problem))
                    .orElseGet(() -> origin.refuse(
                            0, problem + " For a catch in weight, use a table of year, catch and index."));
        }
        return ages;
    }

    private void noteAges(Span filed, boolean chosen, ReadingLog journal) {
        if (ages.contains(filed)) {
            return;
        }
        journal.note("Of the ages " + filed + " in the catch file, " + ages + " are used"
                + (chosen || ages.first() == filed.first() ? "." : ": younger fish were never caught.")
                + (folds()
                        ? " Older fish are added to the plus group, whose biology is a mean weighted by the catch."
                        : ""));
    }

    boolean hasAges() {
        return ages.size() > 1;
    }

    /** Whether older ages of the files go into the plus group. */
    boolean folds() {
        return plusGroup && oldestCatchAge > ages.last();
    }

    /** The oldest age of the files that this age of the stock stands for. */
    int oldestIn(int age) {
        return folds() && age == ages.last() ? oldestCatchAge : age;
    }

    /** A series that runs past the catch keeps one more year than the stock, even where the stock's last years are cut off. */
    Span yearsFor(RawTable grid) {
        boolean runsOn = grid.byYear()
                && RawTable.each(grid.years()).anyMatch(year -> year > lastCatchYear && (whole || grid.hasYear(year)));
        return runsOn ? years.endingAt(years.last() + 1) : years;
    }
}
