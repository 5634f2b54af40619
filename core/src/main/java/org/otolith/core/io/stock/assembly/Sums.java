package org.otolith.core.io.stock.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.stock.Span;

/** Finds values that are the sum of others, whatever they are called. */
final class Sums {

    /** The share by which a sum of rounded values may differ from a rounded sum, over a whole table. */
    private static final double ROUNDING = 0.01;
    /** The same for the ages of each year, which chance could meet more easily. */
    private static final double CLOSE = 0.002;

    private static final int LEAST_YEARS = 3;
    private static final int LEAST_AGES = 3;
    private static final int MOST_YEARS = 40;
    private static final int MOST_TRIES = 2000;

    private final double[] whole;
    private final List<double[]> parts;
    private final double slack;
    private int tries;

    private Sums(double[] whole, List<double[]> parts) {
        this.whole = whole;
        this.parts = parts;
        this.slack = ROUNDING * Arrays.stream(whole).sum();
    }

    /**
     * Those of the others that add up to the whole, in the years that it shares with them; none, if no choice of them does.
     * One alone is a copy.
     */
    static List<FoundTable> partsOf(FoundTable whole, List<FoundTable> others) {
        RawTable grid = whole.grid();
        List<FoundTable> like = others.stream()
                .filter(other -> other.grid().byAge() == grid.byAge())
                .toList();
        int[] years = RawTable.each(grid.years())
                .map(year -> grid.years().first() + grid.years().last() - year)
                .filter(year -> grid.total(year) > 0
                        && like.stream().anyMatch(other -> other.grid().total(year) > 0))
                .limit(MOST_YEARS)
                .toArray();
        if (years.length < LEAST_YEARS) {
            return List.of();
        }
        Sums search = new Sums(
                cells(grid, years, grid.ages()),
                like.stream()
                        .map(other -> cells(other.grid(), years, grid.ages()))
                        .toList());
        List<Integer> found = new ArrayList<>();
        return search.complete(search.whole, 0, found)
                ? found.stream().map(like::get).toList()
                : List.of();
    }

    private static double[] cells(RawTable grid, int[] years, Span ages) {
        return Arrays.stream(years)
                .boxed()
                .flatMapToDouble(year -> RawTable.each(ages).mapToDouble(age -> grid.at(year, age)))
                .map(value -> value > 0 ? value : 0)
                .toArray();
    }

    /** Tries each part in and then out, and turns back as soon as too much has been taken from any cells. */
    private boolean complete(double[] rest, int next, List<Integer> taken) {
        if (++tries > MOST_TRIES
                || Arrays.stream(rest).filter(value -> value < 0).sum() < -slack) {
            return false;
        }
        if (next == parts.size()) {
            return Arrays.stream(rest).map(Math::abs).sum() <= slack;
        }
        double[] part = parts.get(next);
        if (Arrays.stream(part).sum() > 0) {
            taken.add(next);
            double[] less = IntStream.range(0, rest.length)
                    .mapToDouble(cell -> rest[cell] - part[cell])
                    .toArray();
            if (complete(less, next + 1, taken)) {
                return true;
            }
            taken.remove(taken.size() - 1);
        }
        return complete(rest, next + 1, taken);
    }

    /** The numbers without a first or last age, such as 0 or 99, that is the sum of the other ages in every year. */
    static FoundTable withoutTotalAge(FoundTable part) {
        RawTable grid = part.grid();
        Span ages = grid.ages();
        for (int total : List.of(ages.last(), ages.first())) {
            if (grid.byAge() && grid.byYear() && ages.size() > LEAST_AGES && isTotal(grid, total)) {
                Span rest = RawTable.extent(
                                ages,
                                age -> age != total
                                        && RawTable.each(grid.years())
                                                .anyMatch(year -> !Double.isNaN(grid.at(year, age))))
                        .orElseThrow();
                return part.with(grid.on(rest, grid.plusMarked() && rest.last() == ages.last(), grid::at))
                        .noting(FileUse.WARNING + part.origin().fullLabel() + ": age " + total
                                + " equals the sum of the other ages in every year, so it is left out as their total."
                                + " Remove it from the file, and check that the ages that remain are " + rest + ".");
            }
        }
        return part;
    }

    private static boolean isTotal(RawTable grid, int age) {
        int[] years = RawTable.each(grid.years())
                .filter(year -> grid.total(year) > 0 && !Double.isNaN(grid.at(year, age)))
                .toArray();
        boolean whole = Arrays.stream(grid.table().values()).noneMatch(value -> value % 1 > 0);
        return Arrays.stream(years)
                                .mapToDouble(year -> grid.at(year, age))
                                .distinct()
                                .count()
                        >= LEAST_YEARS
                && Arrays.stream(years)
                        .allMatch(year -> Math.abs(grid.total(year) - 2 * grid.at(year, age))
                                <= CLOSE * grid.at(year, age) + (whole && grid.at(year, age) > 100 ? 2 : 0));
    }
}
