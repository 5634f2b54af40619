package org.otolith.core.screen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.stock.Span;

/**
 * Finds an age that is out by a power of ten in all years. The median steps in the logarithm from age to age have natural limits,
 * and so do their bends, which are the changes from one step to the next. Where one is passed, the slip is the power of ten, at one
 * age or at all from some age on, whose undoing leaves the smoothest curve within the limits.
 */
final class AgeSlips {

    private static final int MOST_SLIPS = 3;
    private static final int FEWEST_YEARS = 3;
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    /** How much more it counts to pass a limit than to be rough. */
    private static final double EXCESS_WEIGHT = 100;

    private final LogSeries series;
    /** From each age to the next; NaN where too few years have both. */
    private final double[] steps;

    private record Slip(Span ages, int power) {}

    private static final Slip NONE = new Slip(new Span(0, 0), 0);

    private AgeSlips(LogSeries series) {
        this.series = series;
        steps = IntStream.range(series.ages.first(), series.ages.last())
                .mapToObj(age -> Robust.known(series.years, year -> series.log(year, age + 1) - series.log(year, age)))
                .mapToDouble(known -> known.length < FEWEST_YEARS ? Double.NaN : Robust.median(known))
                .toArray();
    }

    static List<Finding> find(LogSeries series) {
        List<Finding> found = new ArrayList<>();
        while (found.size() < MOST_SLIPS) {
            Optional<Slip> slip = new AgeSlips(series).likeliest();
            if (slip.isEmpty()) {
                break;
            }
            found.add(describe(series, slip.get()));
            series.divide(series.years, slip.get().ages(), slip.get().power());
        }
        return found;
    }

    private Optional<Slip> likeliest() {
        double excess = excess(NONE);
        if (excess == 0) {
            return Optional.empty();
        }
        return Robust.each(series.ages)
                .boxed()
                .flatMap(this::candidates)
                .filter(slip -> excess(slip) < excess / 2 || excess(slip) < excess - 1)
                .min(Comparator.comparingDouble(slip -> EXCESS_WEIGHT * excess(slip) + roughness(slip)));
    }

    /** The powers that come near to levelling the step into an age, or out of it. */
    private Stream<Slip> candidates(int age) {
        double into = step(age - 1, NONE);
        double size = Double.isNaN(into) ? -step(age, NONE) : into;
        int nearest = (int) Math.rint(size);
        Span older = new Span(age, series.ages.last());
        return IntStream.rangeClosed(nearest - 1, nearest + 1)
                .filter(power -> power != 0 && !Double.isNaN(size))
                .boxed()
                .flatMap(power -> Stream.of(new Slip(new Span(age, age), power), new Slip(older, power)))
                .filter(slip -> slip.ages().size() == 1 || age > series.ages.first() + 1);
    }

    /** The step from an age to the next, once the slip is undone. */
    private double step(int age, Slip slip) {
        int index = age - series.ages.first();
        if (index < 0 || index >= steps.length) {
            return Double.NaN;
        }
        return steps[index]
                - (slip.ages().contains(age + 1) ? slip.power() : 0)
                + (slip.ages().contains(age) ? slip.power() : 0);
    }

    private double roughness(Slip slip) {
        return Robust.each(series.ages)
                .mapToDouble(age -> square(step(age, slip) - step(age - 1, slip)) + square(step(age, slip)) / 2)
                .sum();
    }

    private double excess(Slip slip) {
        return Robust.each(series.ages)
                .mapToDouble(age -> excess(age, step(age, slip), step(age, slip) - step(age - 1, slip)))
                .sum();
    }

    private double excess(int age, double step, double bend) {
        // Young fish grow, mature and enter the gear quickly, and a plus group holds many year classes.
        boolean youngest = Double.isNaN(step(age - 1, NONE));
        boolean young = Double.isNaN(step(age - 2, NONE));
        boolean beforePlusGroup = series.plusGroup && age + 1 == series.ages.last();
        return switch (series.kind) {
            case CATCH, SURVEY ->
                beyond(step, -1.5, youngest ? 2.7 : 1.7) + beyond(bend, young ? -2.2 : -1, beforePlusGroup ? 1.3 : 0.6);
            case STOCK_WEIGHT, CATCH_WEIGHT -> beyond(step, -0.3, youngest ? 1.5 : 0.9) + beyond(bend, -NO_LIMIT, 0.5);
            case MATURITY -> beyond(step, -0.4, NO_LIMIT) + beyond(bend, -NO_LIMIT, 0.6);
            case NATURAL_MORTALITY -> beyond(step, -0.85, 0.6);
            default -> 0;
        };
    }

    private static double beyond(double value, double least, double most) {
        return square(Math.max(0, Math.max(least - value, value - most)));
    }

    private static double square(double value) {
        return Robust.orZero(value * value);
    }

    /** It quotes the first year that has the age and its neighbour. */
    private static Finding describe(LogSeries series, Slip slip) {
        int age = slip.ages().first();
        int beside = Robust.known(series.years, year -> series.log(year, age) - series.log(year, age - 1)).length > 0
                ? age - 1
                : age + 1;
        int year = Robust.each(series.years)
                .filter(one -> !Double.isNaN(series.log(one, age) - series.log(one, beside)))
                .findFirst()
                .orElseThrow();
        return series.finding(
                series.years,
                slip.ages(),
                slip.power(),
                Words.at(series, slip.ages()).strip() + " " + Words.seems(slip.power())
                        + " beside the other ages, in all of " + series.years + ": in " + year + " it is "
                        + Words.number(series.table.at(year, age)) + " at age " + age + ", against "
                        + Words.number(series.table.at(year, beside)) + " at age " + beside + "."
                        + Words.advice(series, slip.power(), false));
    }
}
