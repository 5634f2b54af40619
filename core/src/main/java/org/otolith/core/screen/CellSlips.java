package org.otolith.core.screen;

import static org.otolith.core.screen.CohortResiduals.REACH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Span;

/**
 * Finds single values of numbers at age that are out by a power of ten. A strong or weak year class shows at other ages and in other
 * series too, and a slip does not. So a value is judged by the rest of its cohort. All sizes are logarithms to base 10.
 */
final class CellSlips {

    /** Tenfold, less some noise. */
    private static final double LEAST = 0.75;

    /** In standard deviations of the residuals at that age. */
    private static final double DEVIATIONS = 5;

    /** From the nearest years at its age, which leaves room for a slip upward in a weak year class. */
    private static final double LEAST_FROM_AGE = 0.3;

    /** Where nothing else has seen the cohort, it may really be this strong or weak. */
    private static final double LEAST_IF_UNSEEN = 1.7;

    /** No noise explains 300-fold, but for a count of few fish that comes out low. */
    private static final double ALWAYS = 2.5;

    /** How many times a slip exceeds the larger residuals around it. */
    private static final double ABOVE_NEARBY = 3.5;

    /** An age with less than this share of its year's numbers rests on few fish, and its noise has a long tail. */
    private static final double RARE = 0.02;

    private static final double DEVIATIONS_IF_RARE = 7;

    /** Thirtyfold, for a rare age or a plus group. */
    private static final double LEAST_IF_UNSURE = 1.5;

    private final LogSeries series;
    private final CohortResiduals residuals;
    private final double[] noise;

    private record Suspect(CellSlips judge, int year, int age, double size) {}

    private CellSlips(LogSeries series, List<LogSeries> all) {
        this.series = series;
        residuals = new CohortResiduals(series, all);
        List<double[]> byAge = Robust.each(series.ages)
                .mapToObj(age -> Robust.known(series.years, year -> residuals.at(year, age)))
                .toList();
        // One age has too few values to be trusted when it seems quieter than the whole.
        double pooled =
                Robust.spread(byAge.stream().flatMapToDouble(Arrays::stream).toArray());
        noise = byAge.stream()
                .mapToDouble(atAge -> Robust.orZero(Math.max(pooled, Robust.spread(atAge))))
                .toArray();
    }

    /** The farthest are judged first, and once found do not count against their cohorts. */
    static List<Finding> find(List<LogSeries> all) {
        List<CellSlips> judges =
                all.stream().map(series -> new CellSlips(series, all)).toList();
        List<Suspect> suspects = new ArrayList<>();
        for (CellSlips judge : judges) {
            Robust.each(judge.series.years)
                    .forEach(year -> Robust.each(judge.series.ages)
                            .mapToObj(age -> new Suspect(
                                    judge, year, age, Math.abs(judge.residual(year, age) + judge.fromAge(year, age))))
                            .filter(suspect -> suspect.size() >= LEAST + LEAST_FROM_AGE)
                            .forEach(suspects::add));
        }
        suspects.sort(Comparator.comparingDouble(suspect -> -suspect.size()));
        List<Finding> found = new ArrayList<>();
        for (Suspect one : suspects) {
            if (one.judge().isSlip(one.year(), one.age())) {
                found.add(one.judge().describe(one.year(), one.age()));
                one.judge().series.discard(one.year(), one.age());
                judges.forEach(judge -> IntStream.rangeClosed(one.year() - REACH, one.year() + REACH)
                        .forEach(judge.residuals::update));
            }
        }
        return found;
    }

    private double fromAge(int year, int age) {
        return series.log(year, age) - Robust.usual(year, near -> series.log(near, age));
    }

    private boolean isUnseen(int year, int age) {
        return Double.isNaN(residuals.at(year, age));
    }

    private double residual(int year, int age) {
        return isUnseen(year, age) ? fromAge(year, age) : residuals.at(year, age);
    }

    private boolean isSlip(int year, int age) {
        double residual = residual(year, age);
        boolean rare = isRare(year, age, residual);
        double least = Math.max(
                rare || series.isPlusGroup(age) ? LEAST_IF_UNSURE : LEAST,
                (rare ? DEVIATIONS_IF_RARE : DEVIATIONS) * noise[age - series.ages.first()]);
        if (isUnseen(year, age)) {
            double swing = Robust.spread(Robust.known(series.years, other -> fromAge(other, age)));
            least = Math.max(LEAST_IF_UNSEEN, Math.max(least, DEVIATIONS * swing));
        }
        if (residual > 0 || !rare) {
            least = Math.min(ALWAYS, least);
        }
        return Math.signum(residual) * fromAge(year, age) >= LEAST_FROM_AGE
                && Math.abs(residual) >= Math.max(least, ABOVE_NEARBY * nearby(year, age));
    }

    /** The upper quartile of the residuals of other cohorts nearby. They are all large where a fishery starts or a stock collapses. */
    private double nearby(int year, int age) {
        double[] sizes = IntStream.rangeClosed(-REACH, REACH)
                .boxed()
                .flatMapToDouble(years -> IntStream.rangeClosed(-1, 1)
                        .filter(ages -> ages != years)
                        .mapToDouble(ages -> Math.abs(residuals.at(year + years, age + ages))))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sizes.length == 0 ? 0 : sizes[3 * (sizes.length - 1) / 4];
    }

    /** Whether the age is rare in this year, by the larger of its value and what was expected. */
    private boolean isRare(int year, int age, double residual) {
        double larger = series.log(year, age) - Math.min(0, residual);
        double[] others = Robust.known(
                series.ages,
                other -> other == age ? 0 : Elementary.exp(LogSeries.LN_10 * (series.log(year, other) - larger)));
        return Arrays.stream(others).sum() > 1 / RARE;
    }

    private Finding describe(int year, int age) {
        double residual = residual(year, age);
        int power = Jumps.power(residual);
        double value = series.table.at(year, age);
        return series.finding(
                new Span(year, year),
                new Span(age, age),
                power,
                "in " + year + Words.at(series, age) + " " + Words.seems(power) + ": it is " + Words.number(value)
                        + ", where "
                        + (isUnseen(year, age) ? "the nearest years suggest " : "the rest of its year class suggests ")
                        + Words.roughly(value * Elementary.exp(-LogSeries.LN_10 * residual)) + "."
                        + Words.advice(series, power, true));
    }
}
