package org.otolith.core.advice.sheet;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ListSampler;
import org.otolith.core.advice.AgeGroup;
import org.otolith.core.advice.Forecast;
import org.otolith.core.advice.Outlook;
import org.otolith.core.advice.Projection;
import org.otolith.core.advice.Spread;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Span;

/**
 * Many equally likely populations, seen through their medians. One multiplier of F serves them all, and it is scaled to be their median
 * Fbar.
 *
 * @param fbarFactors each member's Fbar over the median
 */
record Ensemble(List<Forecast> members, List<Double> fbarFactors) implements Projection {

    /** The advice year and the one after it. */
    private static final int YEARS_AHEAD = 2;

    /** One member's recruits and errors in survival, which all the catch options share. */
    private static final class Chance implements Forecast.Future {
        private final int firstYear;
        private final double[] recruits = new double[YEARS_AHEAD];
        private final double[][] survival = new double[YEARS_AHEAD][];

        Chance(int firstYear, DoubleSupplier recruitment, List<Double> survivalSd, DoubleSupplier normal) {
            this.firstYear = firstYear;
            for (int y = 0; y < YEARS_AHEAD; y++) {
                recruits[y] = recruitment.getAsDouble();
                survival[y] = survivalSd.stream()
                        .mapToDouble(sd -> Elementary.exp(sd * normal.getAsDouble()))
                        .toArray();
            }
        }

        @Override
        public double recruits(int year) {
            return recruits[year - firstYear];
        }

        @Override
        public double survivalError(int year, int age) {
            return survival[year - firstYear][age];
        }
    }

    /** At the start of the year after the last catch. */
    static Ensemble of(Outlook outlook, FitErrors errors, long seed) {
        List<AgeGroup> ages = outlook.basis().ages();
        Span averaged = outlook.basis().fbarAges();
        double[] fbar = errors.draws().stream()
                .mapToDouble(draw -> IntStream.range(0, ages.size())
                                .filter(a -> averaged.contains(ages.get(a).age()))
                                .mapToDouble(a -> ages.get(a).selectivity()
                                        * draw.fishing().get(a))
                                .sum()
                        / averaged.size())
                .toArray();
        double median = Spread.percentile(fbar, 50);
        List<List<Double>> recruits = IntStream.range(0, YEARS_AHEAD + outlook.assumedAges())
                .mapToObj(yearClass ->
                        resampled(outlook.recentRecruits(), fbar.length, new RandomStreams(seed, yearClass)))
                .toList();
        return new Ensemble(
                IntStream.range(0, fbar.length)
                        .mapToObj(i -> member(
                                outlook,
                                errors,
                                i,
                                median,
                                recruits.stream().map(each -> each.get(i)).iterator(),
                                seed))
                        .toList(),
                IntStream.range(0, fbar.length).mapToObj(i -> fbar[i] / median).toList());
    }

    /** Each recent year is used equally often, since the median of a few values would otherwise jump with the seed. */
    private static List<Double> resampled(List<Double> recent, int size, RandomStreams streams) {
        List<Double> values = new ArrayList<>();
        IntStream.range(0, size).forEach(i -> values.add(recent.get(i % recent.size())));
        ListSampler.shuffle(streams.uniform("forecast recruits"), values);
        return values;
    }

    /** A year class whose estimate was replaced by the mean has a recent recruitment in place of that estimate's error. */
    private static Forecast member(
            Outlook outlook, FitErrors errors, int number, double medianFbar, Iterator<Double> recruits, long seed) {
        FitErrors.Draw draw = errors.draws().get(number);
        Forecast estimate = outlook.first();
        Chance chance = new Chance(
                estimate.year() + 1,
                recruits::next,
                errors.survivalSd(),
                new RandomStreams(seed, number).normal("forecast survival"));
        List<AgeGroup> ages = outlook.basis().ages();
        double[] numbers = new double[ages.size()];
        for (int a = 0; a < numbers.length; a++) {
            numbers[a] = estimate.numbers(a)
                    * (a < outlook.assumedAges()
                            ? recruits.next() / outlook.basis().recruitment()
                            : draw.numbers().get(a));
        }
        return new Forecast(
                IntStream.range(0, ages.size())
                        .mapToObj(a -> ages.get(a)
                                .withSelectivity(ages.get(a).selectivity()
                                        * draw.fishing().get(a)
                                        / medianFbar))
                        .toList(),
                outlook.plusGroup(),
                chance,
                estimate.year(),
                numbers);
    }

    int year() {
        return members.get(0).year();
    }

    Ensemble after(double fbar) {
        return new Ensemble(members.stream().map(member -> member.after(fbar)).toList(), fbarFactors);
    }

    double[] each(ToDoubleFunction<Forecast> value) {
        return members.stream().mapToDouble(value).toArray();
    }

    double median(ToDoubleFunction<Forecast> value) {
        return Spread.percentile(each(value), 50);
    }

    @Override
    public double caught(double fbar) {
        return median(member -> member.caught(fbar));
    }

    @Override
    public double ssb(double fbar) {
        return median(member -> member.ssb(fbar));
    }

    @Override
    public double nextSsb(double fbar) {
        return median(member -> member.nextSsb(fbar));
    }
}
