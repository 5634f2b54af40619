package org.otolith.core.screen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.otolith.core.stock.SeriesKind;
import org.otolith.core.stock.Span;

/** Finds a year, or a run of years, that is out by a power of ten: at all ages, or at one. */
final class YearSlips {

    /** Tenfold, less the change that a year may really bring. */
    private static final double LEAST = 0.75;

    /** Biology changes little, so a slip in it is nearly the whole tenfold. */
    private static final double LEAST_IN_BIOLOGY = 0.8;

    /** With fewer ages, one year class could move the median. */
    private static final int FEWEST_AGES = 3;

    /** So an index of recruits must move this far, and stay there for longer than a year class could hold it. */
    private static final double LEAST_IF_NARROW = 1.7;

    /** Rates and proportions below this swing widely, and hardly matter. */
    private static final double NEGLIGIBLE = 0.05;

    private YearSlips() {}

    static List<Finding> acrossAges(LogSeries series) {
        Span ages = series.ages;
        int fewest = Math.min(series.hasCohorts() ? FEWEST_AGES : 2, ages.size());
        int[] years = Robust.each(series.years)
                .filter(year -> Robust.known(ages, age -> series.log(year, age)).length >= fewest)
                .toArray();
        double[] usual = Robust.each(ages).mapToDouble(series::cohortStep).toArray();
        Jumps.Step step = (earlier, later) -> {
            double[] atAge = Robust.known(ages, age -> series.log(later, age) - series.log(earlier, age));
            if (!series.hasCohorts()) {
                return shared(atAge);
            }
            double[] inCohort = Robust.known(
                    ages, age -> series.log(later, age + 1) - series.log(later - 1, age) - usual[age - ages.first()]);
            return Robust.median(DoubleStream.concat(DoubleStream.of(atAge), DoubleStream.of(inCohort))
                    .toArray());
        };
        boolean narrow = series.hasCohorts() && ages.size() < FEWEST_AGES;
        return undo(
                series,
                ages,
                Jumps.find(years, step, narrow ? LEAST_IF_NARROW : least(series)).stream()
                        .filter(run -> !narrow || run.years().size() > FEWEST_AGES)
                        .toList());
    }

    /** The median; but of two steps, only what both show. */
    private static double shared(double[] steps) {
        return steps.length == 2 ? Robust.agreed(steps[0], steps[1]) : Robust.median(steps);
    }

    private static double least(LogSeries series) {
        return series.byAge && !series.hasCohorts() ? LEAST_IN_BIOLOGY : LEAST;
    }

    /** For biology. Numbers at age are left to {@link CellSlips}, which has their cohorts to judge them by. */
    static List<Finding> atEachAge(LogSeries series) {
        List<Finding> found = new ArrayList<>();
        for (int age : Robust.each(series.ages)
                .filter(age -> series.byAge && !series.hasCohorts())
                .toArray()) {
            int[] years = Robust.each(series.years)
                    .filter(year -> !Double.isNaN(series.log(year, age)))
                    .toArray();
            List<Jumps.Run> runs = Jumps.find(
                    years, (earlier, later) -> series.log(later, age) - series.log(earlier, age), LEAST_IN_BIOLOGY);
            found.addAll(undo(
                    series,
                    new Span(age, age),
                    runs.stream().filter(run -> matters(series, age, run)).toList()));
        }
        return found;
    }

    private static boolean matters(LogSeries series, int age, Jumps.Run run) {
        return series.kind.isWeight()
                || series.kind == SeriesKind.NATURAL_MORTALITY
                || Math.max(series.table.at(run.inside(), age) / 10, series.table.at(run.outside(), age)) >= NEGLIGIBLE;
    }

    private static List<Finding> undo(LogSeries series, Span ages, List<Jumps.Run> runs) {
        List<Finding> found =
                runs.stream().map(run -> describe(series, ages, run)).toList();
        runs.forEach(run -> series.divide(run.years(), ages, run.power()));
        return found;
    }

    /** It quotes the age whose step is nearest the power of ten. */
    private static Finding describe(LogSeries series, Span ages, Jumps.Run run) {
        int age = Robust.each(ages)
                .boxed()
                .min(Comparator.comparingDouble(
                        one -> Math.abs(series.log(run.inside(), one) - series.log(run.outside(), one) - run.power())))
                .orElseThrow();
        double inside = series.table.at(run.inside(), age);
        double outside = series.table.at(run.outside(), age);
        String example = (ages.size() > 1 ? Words.at(series, age) : "") + " it is " + Words.number(inside) + " in "
                + run.inside() + ", against " + Words.number(outside) + " in " + run.outside();
        return series.finding(
                run.years(),
                ages,
                run.power(),
                "in " + run.years() + Words.at(series, ages) + " " + Words.seems(run.power())
                        + " beside the other years" + (Double.isFinite(inside + outside) ? ":" + example : "") + "."
                        + Words.advice(
                                series, run.power(), ages.size() * run.years().size() == 1));
    }
}
