package org.otolith.core.io.stock.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.otolith.core.io.stock.assembly.SurveyChoice.Chosen;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.StockSettings;

/** Keeps a survey from being fitted twice: as a copy, in other units, as its own total, or within a sum of surveys. */
final class SurveyRepeats {

    private static final int LEAST_VALUES = 6;
    private static final int MOST_VALUES = 400;
    private static final double ROUNDING = 0.005;
    /** A copy may have had a few values revised, or have another plus group. */
    private static final double ALIKE = 0.75;
    /** Series that hardly vary are alike by chance. */
    private static final double LEAST_RANGE = 1.1;

    private static final Pattern MEAN = Pattern.compile("(geometric )?(mean|average|avg)( index| cpue)?");

    private SurveyRepeats() {}

    /** The surveys without the repeats. One that has an entry in the settings is kept, with a warning. */
    static List<Chosen> remove(List<Chosen> surveys, ReadingLog journal) {
        List<Chosen> kept = new ArrayList<>();
        List<Chosen> dropped = new ArrayList<>();
        List<Chosen> fullestFirst = surveys.stream()
                .filter(survey -> survey.isUsed() && survey.grid().byYear())
                .sorted(Comparator.comparing((Chosen survey) -> survey.entry() == null)
                        .thenComparingLong(survey -> -values(survey.grid()))
                        .thenComparing(
                                survey -> Double.isNaN(survey.part().sampling().timing())))
                .toList();
        for (Chosen survey : fullestFirst) {
            boolean repeats = kept.stream().anyMatch(other -> givesWay(survey, other, journal));
            (repeats ? dropped : kept).add(survey);
        }
        for (Chosen survey : kept) {
            if (isTotalOf(
                    survey,
                    kept.stream().filter(other -> !dropped.contains(other)).toList(),
                    journal)) {
                dropped.add(survey);
            }
        }
        dropped.forEach(survey -> journal.leave(survey.part(), "it repeats another survey"));
        return surveys.stream().filter(survey -> !dropped.contains(survey)).toList();
    }

    private static boolean givesWay(Chosen survey, Chosen other, ReadingLog journal) {
        RawTable grid = survey.grid();
        Optional<Double> ratio = ratio(grid, other.grid());
        if (ratio.isEmpty()) {
            return false;
        }
        boolean equal = Math.abs(ratio.get() - 1) <= ROUNDING;
        boolean within = RawTable.each(grid.years())
                .allMatch(year -> grid.total(year) == 0 || other.grid().total(year) > 0);
        boolean spare = survey.entry() == null && equal && within;
        if (equal || survey.entry() == null) {
            report(
                    survey,
                    (grid.byAge() == other.grid().byAge()
                                    ? "has the same values as "
                                    : "is the same as the sum of the ages of ")
                            + place(other)
                            + (equal ? "" : ", but for a constant factor"),
                    spare,
                    journal);
        }
        return spare;
    }

    private static boolean isTotalOf(Chosen survey, List<Chosen> all, ReadingLog journal) {
        if (survey.entry() == null
                && MEAN.matcher(Names.words(survey.name())).matches()
                && all.stream()
                                .filter(other -> other.part()
                                        .origin()
                                        .whole()
                                        .equals(survey.part().origin().whole()))
                                .count()
                        > 2) {
            report(survey, "is named as a mean of those beside it", false, journal);
        }
        List<FoundTable> parts = Sums.partsOf(
                survey.part(),
                all.stream()
                        .filter(other -> !other.equals(survey))
                        .map(Chosen::part)
                        .toList());
        // A series in small units is within rounding of nothing, so one copy beside it would pass for a sum.
        boolean copy = parts.stream()
                .anyMatch(part -> ratio(survey.grid(), part.grid()).isPresent());
        if (parts.size() < 2 || (copy && !Names.isTotal(survey.name()))) {
            return false;
        }
        String names = parts.stream().map(FoundTable::name).collect(Collectors.joining(", "));
        report(survey, "is the sum of " + names, survey.entry() == null, journal);
        return survey.entry() == null;
    }

    private static void report(Chosen survey, String likeness, boolean leftOut, ReadingLog journal) {
        journal.warn("The survey " + place(survey) + " " + likeness
                + (leftOut
                        ? ", and is left out. To fit it too"
                        : ", so the same data may be fitted twice. To leave it out")
                + ", put 'surveys: {" + Names.yamlScalar(survey.name()) + ": {use: " + leftOut + "}}' in "
                + StockSettings.FILE_NAME + ".");
    }

    private static String place(Chosen survey) {
        return survey.name() + " in " + survey.part().origin().label();
    }

    /** The factor between two series, if it is the same in most of the cells that both have. */
    private static Optional<Double> ratio(RawTable one, RawTable other) {
        boolean atAge = one.byAge() && other.byAge();
        List<double[]> pairs = RawTable.each(one.years())
                .filter(other.years()::contains)
                .boxed()
                .flatMap(year -> RawTable.each(atAge ? one.ages() : RawTable.ANY)
                        .mapToObj(age -> atAge
                                ? new double[] {one.at(year, age), other.at(year, age)}
                                : new double[] {one.total(year), other.total(year)}))
                .filter(pair -> pair[0] > 0 && pair[1] > 0)
                .limit(MOST_VALUES)
                .toList();
        if (pairs.size() < LEAST_VALUES) {
            return Optional.empty();
        }
        double middle =
                pairs.stream().mapToDouble(pair -> pair[0] / pair[1]).sorted().toArray()[pairs.size() / 2];
        double[] alike = pairs.stream()
                .filter(pair -> Math.abs(pair[0] / pair[1] / middle - 1) <= ROUNDING)
                .mapToDouble(pair -> pair[0])
                .sorted()
                .toArray();
        return alike.length >= ALIKE * pairs.size() && alike[alike.length - 1] > LEAST_RANGE * alike[0]
                ? Optional.of(middle)
                : Optional.empty();
    }

    private static long values(RawTable grid) {
        return Arrays.stream(grid.table().values())
                .filter(value -> !Double.isNaN(value))
                .count();
    }
}
