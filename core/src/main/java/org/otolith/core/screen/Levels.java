package org.otolith.core.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.SeriesKind;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * Finds a whole series at an implausible level: beside another of its kind, or for what it measures. A survey or an effort may have
 * any level, since a catchability scales it.
 */
final class Levels {

    /** The logarithm of 2. Old fish are all within the gear's reach, and weigh much the same in the catch as in the sea. */
    private static final double WEIGHTS_APART = 0.3;

    /** The logarithm of 200. */
    private static final double FLEETS_APART = 2.3;

    private static final double USUAL_M = 0.2;
    private static final double LEAST_M = 0.035;
    private static final double MOST_M = 1.7;

    /** M is too high if it exceeds twice the fastest decline of the cohorts, and this too. */
    private static final double MODERATE_M = 0.7;

    /** Half is allowed for, since some count only the females. */
    private static final double LEAST_FULL_MATURITY = 0.2;

    private Levels() {}

    static List<Finding> find(List<LogSeries> all) {
        List<Finding> found = new ArrayList<>();
        for (LogSeries series : all) {
            Optional<Finding> finding = switch (series.kind) {
                case CATCH_WEIGHT ->
                    weights(series, of(all, SeriesKind.STOCK_WEIGHT).get(0));
                case CATCH -> fleet(series, of(all, SeriesKind.CATCH));
                case NATURAL_MORTALITY -> mortality(series, all);
                case MATURITY -> maturity(series);
                default -> Optional.empty();
            };
            finding.ifPresent(found::add);
        }
        return found;
    }

    private static List<LogSeries> of(List<LogSeries> all, SeriesKind kind) {
        return all.stream().filter(series -> series.kind == kind).toList();
    }

    private static double atAge(LogSeries series, int age) {
        return Robust.median(series.years, year -> series.log(year, age));
    }

    private static Span older(LogSeries series) {
        return new Span(series.ages.first() + series.ages.size() / 2, series.ages.last());
    }

    private static double plain(double log) {
        return Robust.orZero(Elementary.exp(LogSeries.LN_10 * log));
    }

    private static Optional<Finding> weights(LogSeries caught, LogSeries stock) {
        double apart = Robust.median(older(caught), age -> atAge(caught, age) - atAge(stock, age));
        if (!(Math.abs(apart) >= WEIGHTS_APART)) {
            return Optional.empty();
        }
        int power = (int) Math.rint(apart);
        int age = Robust.each(older(caught))
                .boxed()
                .min(Comparator.comparingDouble(one -> Math.abs(atAge(caught, one) - atAge(stock, one) - apart)))
                .orElseThrow();
        return whole(
                caught,
                power,
                "is about " + Words.roughly(plain(Math.abs(apart))) + " times " + (apart > 0 ? "larger" : "smaller")
                        + " than the stock weight in " + caught.years + ": at age " + age + " their medians are "
                        + Words.roughly(plain(atAge(caught, age))) + " and " + Words.roughly(plain(atAge(stock, age)))
                        + ". They are probably in different units, such as grams or pounds and kilograms. Give both in one unit,"
                        + " or biomass and catch cannot be compared.");
    }

    private static double yearly(LogSeries fleet) {
        return Robust.median(fleet.years, year -> {
            double sum = Robust.each(fleet.ages)
                    .mapToDouble(age -> plain(fleet.log(year, age)))
                    .sum();
            return sum > 0 ? sum : Double.NaN;
        });
    }

    /** Each fleet is set against the next larger. */
    private static Optional<Finding> fleet(LogSeries fleet, List<LogSeries> fleets) {
        double own = yearly(fleet);
        Optional<LogSeries> next =
                fleets.stream().filter(other -> yearly(other) > own).min(Comparator.comparingDouble(Levels::yearly));
        double apart = next.map(other -> Elementary.log(yearly(other) / own) / LogSeries.LN_10)
                .orElse(0.0);
        if (!(apart >= FLEETS_APART && Double.isFinite(apart))) {
            return Optional.empty();
        }
        return whole(
                fleet,
                -Jumps.power(apart),
                "is about " + Words.factor(Jumps.power(apart)) + " times smaller than the " + next.orElseThrow().title
                        + " in " + fleet.years + ": their median years have " + Words.roughly(own) + " and "
                        + Words.roughly(yearly(next.orElseThrow()))
                        + ". Unless the fleet is really that small, they are in different units. Give all fleets in one unit.");
    }

    /** Judged on the older half of the ages, since M may be very high in young fish. */
    private static Optional<Finding> mortality(LogSeries series, List<LogSeries> all) {
        Span older = older(series);
        double rate = plain(Robust.median(older, age -> atAge(series, age)));
        double decline = all.stream()
                .filter(LogSeries::hasCohorts)
                .flatMapToDouble(counts -> Robust.each(counts.ages)
                        .filter(age ->
                                age >= older.first() - 1 && age + (counts.plusGroup ? 1 : 0) < counts.ages.last())
                        .mapToDouble(age -> -LogSeries.LN_10 * counts.cohortStep(age)))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        boolean outruns = rate > MODERATE_M && decline > 0 && rate > 2 * decline;
        // A short-lived stock may have any M that its cohorts bear out.
        boolean high = outruns || (rate > MOST_M && !(decline >= rate));
        if ((rate >= LEAST_M && !high) || Double.isNaN(series.table.at(series.years.first(), older.first()))) {
            return Optional.empty();
        }
        String why = outruns
                ? "more than twice the " + Words.roughly(decline) + " at which cohorts decline in the catch and surveys"
                : "outside the usual " + LEAST_M + " to " + MOST_M;
        return whole(
                series,
                rate == 0 ? 0 : Jumps.power(Elementary.log(rate / USUAL_M) / LogSeries.LN_10),
                "is about " + Words.roughly(rate) + " a year" + Words.at(series, older) + " in " + series.years
                        + ", which is " + why + ". The likely cause is a misplaced decimal mark, or a rate that is not"
                        + " yearly. Check it, since the size of the stock depends on it.");
    }

    private static Optional<Finding> maturity(LogSeries series) {
        int age = Robust.each(series.ages)
                .boxed()
                .max(Comparator.comparingDouble(one -> plain(atAge(series, one))))
                .orElseThrow();
        double most = plain(atAge(series, age));
        if (most >= LEAST_FULL_MATURITY || most == 0) {
            return Optional.empty();
        }
        return whole(
                series,
                Jumps.power(atAge(series, age)),
                "is at most " + Words.roughly(most) + ", at age " + age + ", in " + series.years
                        + ", so spawning biomass is many times too small. The likely cause is a misplaced decimal mark,"
                        + " or proportions divided by 100 twice. Give proportions, with 1 for fish that are all mature.");
    }

    /** Maturity or weight that is far lower in the oldest fish than in the youngest, and so seems to run the wrong way. */
    static Optional<Finding> falling(LogSeries series) {
        double[] medians =
                Robust.known(series.ages, age -> Robust.median(series.years, year -> series.table.at(year, age)));
        int last = medians.length - 1;
        boolean falls =
                last > 1 && medians[last] < medians[0] / 2 && medians[last - 1] < medians[1] && medians[last - 1] > 0;
        if (series.kind == SeriesKind.MATURITY && last > 1) {
            // Old fish that are not mature at all were probably left blank.
            falls = (medians[last] < medians[0] / 2 && medians[last - 1] <= medians[1])
                    || (medians[last] == 0 && Arrays.stream(medians).sum() > 0);
        }
        if (!falls || !(series.kind.isWeight() || series.kind == SeriesKind.MATURITY)) {
            return Optional.empty();
        }
        return whole(
                series,
                0,
                "falls with age in " + series.years + ", from "
                        + Words.roughly(Arrays.stream(medians).max().orElseThrow()) + " to "
                        + Words.roughly(medians[last]) + " at age " + series.ages.last()
                        + ". Its ages may be in the wrong order, or the oldest left out.");
    }

    /** The readers refuse most such values, but data may come by other ways. */
    static List<Finding> outOfRange(StockData data, List<LogSeries> all) {
        List<Finding> found = new ArrayList<>();
        for (LogSeries series : all) {
            double most = series.kind.most();
            int[] years = Robust.each(series.years)
                    .filter(year -> Robust.each(series.ages).anyMatch(age -> series.table.at(year, age) > most))
                    .toArray();
            if (years.length > 0) {
                found.add(series.finding(
                        years,
                        "The " + series.title + " is above " + (int) most + " in " + Words.years(years)
                                + ", which is out of range. It may be a percentage, or a month."));
            }
            data.surveys().stream()
                    .filter(survey ->
                            series.kind == SeriesKind.SURVEY && survey.name().equals(series.owner))
                    .filter(survey -> survey.timing() < 0 || survey.timing() > 1)
                    .forEach(survey -> found.add(series.finding(
                            series.years,
                            series.ages,
                            0,
                            "has a timing of " + survey.timing()
                                    + ", which is out of range. Give the fraction of the year, from 0 to 1.")));
        }
        return found;
    }

    private static Optional<Finding> whole(LogSeries series, int power, String rest) {
        return Optional.of(series.finding(series.years, series.ages, power, rest));
    }
}
