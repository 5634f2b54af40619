package org.otolith.core.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.otolith.core.stock.SeriesKind;

/** Finds years of nothing but zeros, which often stand for years that were not reported. */
final class EmptyYears {

    private static final int FEWEST_AGES = 3;

    /** An age is common if it has this share of its year's catch in numbers. */
    private static final double COMMON = 0.05;

    private EmptyYears() {}

    static List<Finding> find(List<LogSeries> all) {
        List<LogSeries> catches =
                all.stream().filter(series -> series.kind == SeriesKind.CATCH).toList();
        IntPredicate fished = year -> catches.stream().anyMatch(fleet -> hasAny(fleet, year));
        List<Finding> found = new ArrayList<>();
        for (LogSeries series : all) {
            IntPredicate zero = year -> isZero(series, year);
            switch (series.kind) {
                case CATCH -> {
                    if (series == catches.get(0)) {
                        noCatch(series, fished, catches.size(), found);
                    }
                    add(
                            series,
                            zero.and(fished).and(year -> isBreak(series, year)),
                            "That is taken as no fishing by this fleet, between years in which it fished. If its catch"
                                    + " was not reported, give an estimate of it.",
                            found);
                }
                case EFFORT ->
                    add(
                            series,
                            zero.and(year -> catches.stream()
                                    .anyMatch(fleet -> fleet.owner.equals(series.owner) && hasAny(fleet, year))),
                            "Yet there is a catch. If the effort is not known, write NA.",
                            found);
                case SURVEY ->
                    add(
                            series,
                            zero.and(year -> series.ages.size() >= FEWEST_AGES),
                            "That means that it found no fish. If it was not made, write NA.",
                            found);
                case MATURITY, STOCK_WEIGHT ->
                    add(series, zero, "That leaves no spawning biomass. If it is not known, write NA.", found);
                case NATURAL_MORTALITY ->
                    add(
                            series,
                            zero.and(year -> Robust.each(series.years).anyMatch(other -> hasAny(series, other))),
                            "If it is not known, write NA.",
                            found);
                default -> {}
            }
            if (series.kind.isWeight()) {
                weightless(series, catches, found);
            }
        }
        return found;
    }

    private static boolean hasAny(LogSeries series, int year) {
        return Robust.each(series.ages).anyMatch(age -> series.table.at(year, age) > 0);
    }

    private static boolean isZero(LogSeries series, int year) {
        return !hasAny(series, year) && Robust.each(series.ages).anyMatch(age -> series.table.at(year, age) == 0);
    }

    /** Whether a fleet that fishes in nearly all its years has a catch both before this one and after. */
    private static boolean isBreak(LogSeries fleet, int year) {
        int[] active =
                Robust.each(fleet.years).filter(one -> hasAny(fleet, one)).toArray();
        return active.length > 0
                && active[0] < year
                && year < active[active.length - 1]
                && active.length >= 0.75 * (active[active.length - 1] - active[0] + 1);
    }

    private static void noCatch(LogSeries first, IntPredicate fished, int fleets, List<Finding> found) {
        int[] years = Robust.each(first.years).filter(fished.negate()).toArray();
        boolean allZero = Arrays.stream(years).allMatch(year -> isZero(first, year));
        if (years.length > 0) {
            found.add(first.finding(
                    years,
                    "The catch" + (fleets > 1 ? " of every fleet" : "") + " is zero" + (allZero ? "" : " or missing")
                            + (first.byAge ? " at every age" : "") + " in " + Words.years(years)
                            + ". A zero is taken as no fishing. Unless the fishery was closed, the catch was probably"
                            + " not reported: give an estimate of it."));
        }
    }

    private static void add(LogSeries series, IntPredicate empty, String advice, List<Finding> found) {
        int[] years = Robust.each(series.years).filter(empty).toArray();
        if (years.length > 0) {
            found.add(series.finding(
                    years,
                    "The " + series.title + " is zero" + (series.byAge ? " at every age" : "") + " in "
                            + Words.years(years) + ". " + advice));
        }
    }

    /** A weight of zero is usual at an age with no fish, and elsewhere loses them from the biomass or the yield. */
    private static void weightless(LogSeries weight, List<LogSeries> catches, List<Finding> found) {
        boolean ofCatch = weight.kind == SeriesKind.CATCH_WEIGHT;
        // The youngest may not have hatched when the stock is weighed.
        for (int age = weight.ages.first() + (ofCatch ? 0 : 1); age <= weight.ages.last(); age++) {
            int at = age;
            int[] years = Robust.each(weight.years)
                    .filter(year -> weight.table.at(year, at) == 0 && (ofCatch || hasAny(weight, year)))
                    .filter(year -> catches.stream()
                            .anyMatch(fleet ->
                                    (!ofCatch || weight.owner.equals(fleet.owner)) && isCommon(fleet, year, at)))
                    .toArray();
            if (years.length > 0) {
                found.add(weight.finding(
                        years,
                        "The " + weight.title + " is zero at age " + age + " in " + Words.years(years)
                                + ", though many fish of that age were caught. If it is not known, write NA."));
                return;
            }
        }
    }

    private static boolean isCommon(LogSeries fleet, int year, int age) {
        double total = Arrays.stream(Robust.known(fleet.ages, one -> fleet.table.at(year, one)))
                .sum();
        return fleet.table.at(year, age) > COMMON * total;
    }
}
