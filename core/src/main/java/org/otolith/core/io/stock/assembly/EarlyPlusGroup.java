package org.otolith.core.io.stock.assembly;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Years;

/**
 * Years in which numbers at age stop short of the table's oldest age, so that their last age may hold the older fish too.
 *
 * @param piledUp whether that age is fuller, against the age before it, than in the other years
 */
record EarlyPlusGroup(int age, String years, boolean piledUp) {

    private static final int LEAST_YEARS = 3;
    /** Older fish that are a smaller share of the other years' numbers could be absent by chance. */
    private static final double TELLING_SHARE = 0.02;

    private static final double PILED_UP = 1.3;

    /** The youngest such age, if one is the last in a run of years, and the other years have older fish as a rule. */
    static Optional<EarlyPlusGroup> find(RawTable grid, StockDimensions frame) {
        int[] years = RawTable.each(frame.years())
                .filter(year -> grid.total(year) > 0)
                .toArray();
        int[] lastAges = Arrays.stream(years)
                .map(year -> RawTable.each(grid.ages())
                        .filter(age -> grid.at(year, age) > 0)
                        .max()
                        .orElseThrow())
                .toArray();
        return Arrays.stream(lastAges)
                .distinct()
                .sorted()
                .filter(age -> age < frame.ages().last())
                .mapToObj(age -> at(age, grid, years, lastAges))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<EarlyPlusGroup> at(int age, RawTable grid, int[] years, int[] lastAges) {
        int[] cut = IntStream.range(0, years.length)
                .filter(i -> lastAges[i] == age)
                .map(i -> years[i])
                .toArray();
        int[] full = IntStream.range(0, years.length)
                .filter(i -> lastAges[i] > age)
                .map(i -> years[i])
                .toArray();
        boolean run = IntStream.range(LEAST_YEARS - 1, cut.length)
                .anyMatch(i -> cut[i] - cut[i - LEAST_YEARS + 1] == LEAST_YEARS - 1);
        if (!run || full.length == 0) {
            return Optional.empty();
        }
        double share = median(Arrays.stream(full)
                .mapToDouble(year -> RawTable.each(grid.ages())
                                .filter(older -> older > age && grid.at(year, older) > 0)
                                .mapToDouble(older -> grid.at(year, older))
                                .sum()
                        / grid.total(year))
                .toArray());
        boolean piledUp = fullness(grid, cut, age) > PILED_UP * fullness(grid, full, age);
        boolean missing = Arrays.stream(cut).allMatch(year -> Double.isNaN(grid.at(year, age + 1)));
        // A plus group holds for a period, where old fish that were absent by chance come and go.
        boolean period = Arrays.stream(full).noneMatch(year -> year > cut[0] && year < cut[cut.length - 1]);
        return (missing ? share > TELLING_SHARE || piledUp : share > TELLING_SHARE && piledUp && period)
                ? Optional.of(new EarlyPlusGroup(age, Years.list(cut), piledUp))
                : Optional.empty();
    }

    /** The usual ratio of an age to the age before it. */
    static double fullness(RawTable grid, int[] years, int age) {
        return median(Arrays.stream(years)
                .mapToDouble(year -> grid.at(year, age) / grid.at(year, age - 1))
                .filter(Double::isFinite)
                .toArray());
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values.length == 0 ? Double.NaN : values[values.length / 2];
    }

    /** The start of a warning, to be followed by the setting that forms this plus group. */
    String describe(String place) {
        return place + " stops at age " + age + " in " + years + ", and has older fish in other years. If " + age
                + "+ was the plus group then, ";
    }
}
