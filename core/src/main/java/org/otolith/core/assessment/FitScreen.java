package org.otolith.core.assessment;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.io.Decimals;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** Signs, in a fit of any estimator, that the size of the stock is not what the data show. */
final class FitScreen {

    /** A stock this many times its largest yearly catch has never been touched by fishing. */
    private static final double RUN_AWAY_CATCHES = 1000;

    /** At this many, fishing leaves too faint a trace to tell the size of a stock by. */
    private static final double FAINT_CATCHES = 100;

    /** Upper over lower limit: in the last year, and in the year that is known best. */
    private static final double WIDE_LAST_LIMITS = 10;

    private static final double WIDE_BEST_LIMITS = 4;

    /** An age is hardly seen where its F, and its catchability in each survey, is under this share of the highest. */
    private static final double HARDLY_SEEN = 1.0 / 3;

    /** A share of the spawning biomass. */
    private static final double MUCH = 1.0 / 3;

    private static final int RECENT_YEARS = 5;

    /** The factor by which the fitted catch of the recent years may differ from the reported one. */
    private static final double CATCH_MISFIT = 1.25;

    private final StockData data;
    private final Fit fit;
    private final int last;

    FitScreen(StockData data, Fit fit) {
        this.data = data;
        this.fit = fit;
        last = data.years().last();
    }

    /** The fit, marked as run away if fishing has no effect on its stock, however its search ended. */
    static Fit markRunAway(StockData data, Fit fit) {
        return fit.status().isAssessment() && new FitScreen(data, fit).inCatches() > RUN_AWAY_CATCHES
                ? fit.with(FitStatus.RAN_AWAY)
                : fit;
    }

    List<String> warnings(Map<Quantity, ConfidenceLimits> limits) {
        return Stream.of(unseenFish(), looseScale(limits.get(Quantity.BIOMASS)), catchMisfit())
                .flatMap(Optional::stream)
                .toList();
    }

    /** The last year's biomass over the largest yearly catch, in the same weights; NaN if either is not known. */
    private double inCatches() {
        Series size =
                fit.estimates().getOrDefault(Quantity.BIOMASS, fit.estimates().get(Quantity.SSB));
        Table kill = Table.of(data.years(), data.ages(), data.totalKill());
        double largest = IntStream.rangeClosed(data.years().first(), last)
                .mapToDouble(year -> weighed(kill, year, data.ages()))
                .max()
                .orElse(0);
        return size == null || largest == 0 ? Double.NaN : size.at(last) / largest;
    }

    /** A year's numbers at some ages times their weights in the stock, without what is missing. */
    private double weighed(Table numbers, int year, Span ages) {
        return IntStream.rangeClosed(ages.first(), ages.last())
                .mapToDouble(
                        age -> numbers.at(year, age) * data.biology().weight().at(year, age))
                .filter(Double::isFinite)
                .sum();
    }

    private Optional<String> looseScale(@Nullable ConfidenceLimits limits) {
        String advice =
                ": these data say little about the size of the stock. Trust its trend, and not its level or a catch drawn from that.";
        if (inCatches() > FAINT_CATCHES) {
            return Optional.of("The last year's biomass is " + Listings.readable(inCatches())
                    + " times the largest catch, so fishing has left almost no trace" + advice);
        }
        if (limits == null) {
            return Optional.empty();
        }
        IntToDoubleFunction width =
                year -> limits.high().at(year) / limits.low().at(year);
        if (width.applyAsDouble(last) > WIDE_LAST_LIMITS) {
            return Optional.of("The limits on the last year's biomass are more than tenfold apart" + advice);
        }
        return IntStream.rangeClosed(data.years().first(), last)
                        .mapToDouble(width)
                        .allMatch(ratio -> ratio > WIDE_BEST_LIMITS)
                ? Optional.of("The limits on biomass are more than fourfold apart in every year" + advice)
                : Optional.empty();
    }

    /** A model can explain few old fish in the catch and the surveys by many that evade both, and nothing in the data checks that. */
    private Optional<String> unseenFish() {
        Population population = fit.population();
        if (population == null || !data.hasAges()) {
            return Optional.empty();
        }
        double[] fishing = fishingAtAge(population);
        int peak = indexOfLargest(fishing);
        int[] unseen = IntStream.range(peak + 1, fishing.length)
                .filter(a -> fishing[a] < HARDLY_SEEN * fishing[peak])
                .map(a -> data.ages().first() + a)
                .filter(age -> series().noneMatch(series -> sees(series, age, population)))
                .toArray();
        Table mature = population.numbers().combine(data.biology().maturity(), (numbers, share) -> numbers * share);
        double share = Arrays.stream(unseen)
                        .mapToDouble(age -> weighed(mature, last, new Span(age, age)))
                        .sum()
                / weighed(mature, last, data.ages());
        if (!(share > MUCH)) {
            return Optional.empty();
        }
        Span ages = new Span(unseen[0], unseen[unseen.length - 1]);
        return Optional.of(
                Decimals.fixed(100 * share, 0) + "% of the spawning biomass in " + last + " is in old fish ("
                        + (ages.size() == 1 ? "age " : "ages ") + ages
                        + ") that are estimated to be hardly caught by the fishery or any survey. Such fish are inferred, not seen, and may not exist. Compare a fit with flat-topped selectivity.");
    }

    /** F at each age, summed over the recent years. */
    double[] fishingAtAge(Population population) {
        return IntStream.rangeClosed(data.ages().first(), data.ages().last())
                .mapToDouble(age -> recentYears()
                        .mapToDouble(year -> population.fishing().at(year, age))
                        .filter(Double::isFinite)
                        .sum())
                .toArray();
    }

    static int indexOfLargest(double[] values) {
        return IntStream.range(0, values.length).reduce(0, (best, i) -> values[i] > values[best] ? i : best);
    }

    private IntStream recentYears() {
        return IntStream.rangeClosed(Math.max(data.years().first(), last - RECENT_YEARS + 1), last);
    }

    private Stream<FittedSeries> series() {
        return fit.details() == null ? Stream.empty() : fit.details().series().stream();
    }

    /** Whether a survey of several ages finds this one about as well as the one that it finds best. */
    private static boolean sees(FittedSeries survey, int age, Population population) {
        Span years = survey.predicted().years();
        Span ages = survey.predicted().ages();
        if (survey.isCatch() || ages.size() == 1 || !ages.contains(age)) {
            return false;
        }
        double[] catchability = IntStream.rangeClosed(ages.first(), ages.last())
                .mapToDouble(column -> IntStream.rangeClosed(years.first(), years.last())
                        .mapToDouble(year -> survey.predicted().at(year, column)
                                / population.numbers().at(year, column))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0))
                .toArray();
        return catchability[age - ages.first()] >= HARDLY_SEEN * Vectors.largestMagnitude(catchability);
    }

    /** A model that gives the catch a large error can put a conflict with the surveys down to a catch that was never reported. */
    private Optional<String> catchMisfit() {
        double fitted = 0;
        double reported = 0;
        for (FittedSeries series : series().filter(FittedSeries::isCatch).toList()) {
            Table seen = series.predicted()
                    .combine(series.observed(), (predicted, observed) -> observed > 0 ? predicted : 0);
            fitted += recentYears()
                    .mapToDouble(year -> weighed(seen, year, data.ages()))
                    .sum();
            reported += recentYears()
                    .mapToDouble(year -> weighed(series.observed(), year, data.ages()))
                    .sum();
        }
        return Math.max(fitted / reported, reported / fitted) > CATCH_MISFIT
                ? Optional.of(
                        "Over the last " + recentYears().count() + " years the fitted catch is "
                                + Decimals.fixed(fitted / reported, 2)
                                + " times the reported one, so the catch and the surveys conflict. A method that takes the catch as exact will give another stock size. Check both, and M.")
                : Optional.empty();
    }
}
