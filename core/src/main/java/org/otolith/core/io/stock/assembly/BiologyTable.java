package org.otolith.core.io.stock.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Lays weights, mortality or a proportion on a stock's years and ages, leaving no gap. */
final class BiologyTable {

    /** Proportions that were rounded or smoothed may pass 1 by a little. */
    private static final double LEEWAY = 1.01;
    /** Filling more than this share of a table deserves a warning. */
    private static final double MANY = 0.1;

    private final FoundTable part;
    private final Role role;
    private final StockDimensions frame;
    private final RawTable grid;
    private final Span years;

    BiologyTable(FoundTable part, StockDimensions frame) {
        this.part = part;
        this.role = part.role();
        this.frame = frame;
        this.grid = role.isWeight() && !frame.whole() ? withoutPlaceholders(part.grid()) : part.grid();
        this.years = frame.yearsFor(grid);
    }

    /** A weight of zero above an age that has a weight means that no fish was weighed. At the youngest ages it may be true. */
    private static RawTable withoutPlaceholders(RawTable weights) {
        int[] firstWeighed = RawTable.each(weights.years())
                .map(year -> RawTable.each(weights.ages())
                        .filter(age -> weights.at(year, age) > 0)
                        .findFirst()
                        .orElse(-1))
                .toArray();
        return weights.with((year, age) -> weights.at(year, age) == 0
                        && age > firstWeighed[year - weights.years().first()]
                ? Double.NaN
                : weights.at(year, age));
    }

    /** The finished table. Ages that go into the plus group are averaged with the weights {@code caught}. */
    Table build(RawTable.Cell caught, ReadingLog journal) {
        if (RawTable.each(years).noneMatch(grid::hasYear)) {
            throw part.origin()
                    .refuse(
                            0,
                            "the table of " + role.title() + " has no value in the years of the catch, " + frame.years()
                                    + ".");
        }
        Span ages = frame.ages().endingAt(frame.oldestIn(frame.ages().last()));
        List<double[]> columns = new ArrayList<>();
        for (int age = ages.first(); age <= ages.last(); age++) {
            columns.add(column(age, columns));
        }
        RawTable.Cell filled = (year, age) -> columns.get(age - ages.first())[year - years.first()];
        noteGaps(journal);
        warnOfZeros(journal);
        return RawTable.tabulate(
                years, frame.ages(), (year, age) -> mean(filled, caught, year, new Span(age, frame.oldestIn(age))));
    }

    private double mean(RawTable.Cell values, RawTable.Cell caught, int year, Span ages) {
        double youngest = values.at(year, ages.first());
        double excess = 0;
        double total = 0;
        for (int age = ages.first(); ages.size() > 1 && age <= ages.last(); age++) {
            double number = caught.at(Math.min(year, frame.years().last()), age);
            if (number > 0) {
                excess += number * (values.at(year, age) - youngest);
                total += number;
            }
        }
        return total > 0 ? youngest + excess / total : youngest;
    }

    /** A gap takes the nearest year's value, the earlier of two; an age with no value at all takes the age below. */
    private double[] column(int age, List<double[]> younger) {
        int[] known = RawTable.each(grid.byYear() ? grid.years() : years)
                .filter(year -> !Double.isNaN(grid.at(year, age)))
                .toArray();
        if (known.length == 0) {
            if (frame.whole() && grid.byAge() && age < grid.ages().first() && !WholeExtent.BIOLOGY.contains(role)) {
                return new double[years.size()];
            }
            if (younger.isEmpty()) {
                throw part.origin()
                        .refuse(
                                0,
                                "the table of " + role.title() + " has no value for age " + age + ", which has catch."
                                        + " Add it, or put 'ages: {first: " + (age + 1) + "}' in "
                                        + StockSettings.FILE_NAME + ".");
            }
            return younger.get(younger.size() - 1);
        }
        return RawTable.each(years)
                .mapToDouble(year -> checked(nearest(known, year), age))
                .toArray();
    }

    private static int nearest(int[] known, int year) {
        int found = Arrays.binarySearch(known, year);
        if (found >= 0) {
            return year;
        }
        int before = known[Math.max(-found - 2, 0)];
        int after = known[Math.min(-found - 1, known.length - 1)];
        return year - before <= after - year ? before : after;
    }

    private double checked(int year, int age) {
        double value = grid.at(year, age);
        if (value > role.range().most() * LEEWAY) {
            throw part.origin()
                    .refuse(
                            grid.line(year, age),
                            "the " + role.title() + " at age " + age + " is " + NumberStyle.exact(value)
                                    + ", but must be " + role.range().description() + ". If this is not the "
                                    + role.title() + ", say what is under '"
                                    + role.key() + "' in " + StockSettings.FILE_NAME + ".");
        }
        return value;
    }

    private void warnOfZeros(ReadingLog journal) {
        if (role == Role.STOCK_WEIGHT
                && frame.whole()
                && !Arrays.equals(
                        RawTable.tabulate(years, frame.ages(), grid::at).values(),
                        RawTable.tabulate(years, frame.ages(), withoutPlaceholders(grid)::at)
                                .values())) {
            journal.warn(
                    part.origin().fullLabel()
                            + " has weights of zero above ages that have a weight. As in SAM they are taken as they are, so those fish add nothing to the biomass. If they only mean that no fish was weighed, fill them in.");
        }
    }

    private void noteGaps(ReadingLog journal) {
        double[] values = RawTable.tabulate(years, frame.ages(), grid::at).values();
        int[] gaps = IntStream.range(0, values.length)
                .filter(cell -> Double.isNaN(values[cell]))
                .toArray();
        if (gaps.length == 0) {
            return;
        }
        int width = frame.ages().size();
        String sentence = part.origin().fullLabel() + " lacks " + gaps.length + " of " + values.length + " values"
                + (role.isWeight() && !frame.whole() ? ", counting weights of zero" : "") + ", the first in "
                + (years.first() + gaps[0] / width)
                + " at age " + (frame.ages().first() + gaps[0] % width)
                + ". Each takes the nearest year's value at its age, or else the next"
                + " younger age's.";
        if (gaps.length > MANY * values.length) {
            journal.warn(sentence);
        } else {
            journal.note(sentence);
        }
    }
}
