package org.otolith.core.advice.points;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.otolith.core.advice.AgeGroup;
import org.otolith.core.advice.recruitment.StockRecruitCurve;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Interruption;
import org.otolith.core.random.RandomStreams;

/**
 * Fishes one population for each stock–recruit curve until it has forgotten its start. A population's random numbers depend on the seed
 * and its place in the list alone, and are the same at every F.
 */
final class EquilibriumSimulation {

    static final int YEARS = 200;
    static final int KEPT_YEARS = 50;

    private final List<History> histories;
    private final double meanRecruits;
    private final int recruitAge;
    private final boolean plusGroup;
    private final int width;

    // By year of the pool, and age.
    private final double[][] natural;
    private final double[][] catchWeight;
    private final double[][] landingsWeight;
    private final double[][] selectivity;
    private final double[][] landedShare;
    /** Maturity × weight × exp(−p_M M), by this year's biology, the last year's, and age. */
    private final double[][][] spawning;

    private final double[] fishingBeforeSpawning;

    /**
     * How the stock is fished.
     *
     * @param trigger the spawning biomass below which F is reduced in proportion, or 0 for none
     */
    record Policy(double fbar, boolean withError, double trigger) {}

    /** The last years of every population, one population after another. */
    static final class Sample {
        final double[] ssb;
        final double[] landings;
        final double[] yield;

        Sample(int size) {
            ssb = new double[size];
            landings = new double[size];
            this.yield = new double[size];
        }
    }

    /** One population's chances in each year. The last two are factors on recruitment and on F. */
    private static final class History {
        final int[] biology = new int[YEARS];
        final int[] fishing = new int[YEARS];
        final double[] recruitment = new double[YEARS];
        final double[] error = new double[YEARS];
        final StockRecruitCurve curve;

        History(StockRecruitCurve curve, YearPool pool, PointSettings settings, RandomStreams streams) {
            this.curve = curve;
            UniformRandomProvider years = streams.uniform("equilibrium years");
            DoubleSupplier normal = streams.normal("equilibrium errors");
            double phi = settings.errorCorrelation();
            double residual = curve.sigma() * normal.getAsDouble();
            double logError = settings.errorSd() * normal.getAsDouble() / Math.sqrt(1 - phi * phi);
            for (int t = 0; t < YEARS; t++) {
                biology[t] = years.nextInt(pool.biology().size());
                fishing[t] = years.nextInt(pool.fishing().size());
                recruitment[t] = Elementary.exp(curve.clipped(residual));
                error[t] = Elementary.exp(logError);
                residual = curve.nextResidual(residual, normal.getAsDouble());
                logError = phi * logError + settings.errorSd() * normal.getAsDouble();
            }
        }
    }

    EquilibriumSimulation(
            YearPool pool, List<StockRecruitCurve> curves, double meanRecruits, PointSettings settings, long seed) {
        this.meanRecruits = meanRecruits;
        histories = IntStream.range(0, curves.size())
                .mapToObj(i -> new History(curves.get(i), pool, settings, new RandomStreams(seed, i)))
                .toList();
        recruitAge = pool.recruitAge();
        plusGroup = pool.plusGroup();
        natural = table(pool.biology(), AgeGroup::naturalMortality);
        width = natural[0].length;
        catchWeight = table(pool.biology(), AgeGroup::catchWeight);
        landingsWeight = table(pool.biology(), AgeGroup::landingsWeight);
        selectivity = table(pool.fishing(), AgeGroup::selectivity);
        landedShare = table(pool.fishing(), AgeGroup::landedShare);
        fishingBeforeSpawning = table(pool.fishing(), AgeGroup::fishingBeforeSpawning)[0];
        spawning = pool.biology().stream()
                .map(now -> table(pool.biology(), before -> {
                    AgeGroup age = now.get(before.age() - recruitAge);
                    return age.maturity()
                            * age.stockWeight()
                            * Elementary.exp(-age.naturalBeforeSpawning() * before.naturalMortality());
                }))
                .toArray(double[][][]::new);
    }

    private static double[][] table(List<List<AgeGroup>> years, ToDoubleFunction<AgeGroup> value) {
        return years.stream()
                .map(ages -> ages.stream().mapToDouble(value).toArray())
                .toArray(double[][]::new);
    }

    Sample run(Policy policy) {
        Interruption.check();
        Sample sample = new Sample(histories.size() * KEPT_YEARS);
        double[] start = start(policy.fbar());
        for (int i = 0; i < histories.size(); i++) {
            follow(histories.get(i), policy, start.clone(), sample, i * KEPT_YEARS);
        }
        return sample;
    }

    /** The equilibrium under mean recruitment, selectivity and M. */
    private double[] start(double fbar) {
        double[] numbers = new double[width];
        double alive = meanRecruits;
        for (int a = 0; a < width; a++) {
            double survival = Elementary.exp(-fbar * mean(selectivity, a) - mean(natural, a));
            numbers[a] = plusGroup && a == width - 1 && survival < 1 ? alive / (1 - survival) : alive;
            alive *= survival;
        }
        return numbers;
    }

    private static double mean(double[][] table, int age) {
        return Arrays.stream(table).mapToDouble(year -> year[age]).sum() / table.length;
    }

    /** Mortality before spawning is the last year's, so that spawning biomass is known before the rule sets this year's F. */
    private void follow(History history, Policy policy, double[] numbers, Sample sample, int offset) {
        double[] ssb = new double[YEARS];
        double fbar = policy.fbar();
        for (int t = 0; t < YEARS; t++) {
            int before = Math.max(0, t - 1);
            double[] weight = spawning[history.biology[t]][history.biology[before]];
            double[] pattern = selectivity[history.fishing[before]];
            for (int a = 1; a < width; a++) {
                ssb[t] += numbers[a] * spawned(weight[a], fishingBeforeSpawning[a] * fbar * pattern[a]);
            }
            numbers[0] = t < recruitAge
                    ? meanRecruits
                    : history.curve.recruits(ssb[t - recruitAge]) * history.recruitment[t];
            ssb[t] += numbers[0] * spawned(weight[0], fishingBeforeSpawning[0] * fbar * pattern[0]);
            fbar = policy.fbar()
                    * (ssb[t] < policy.trigger() ? ssb[t] / policy.trigger() : 1)
                    * (policy.withError() ? history.error[t] : 1);
            int kept = t - (YEARS - KEPT_YEARS);
            if (kept >= 0) {
                sample.ssb[offset + kept] = ssb[t];
            }
            fish(numbers, fbar, history.biology[t], history.fishing[t], sample, kept < 0 ? -1 : offset + kept);
        }
    }

    private static double spawned(double weight, double fishing) {
        return weight == 0 || fishing == 0 ? weight : weight * Elementary.exp(-fishing);
    }

    /** Moves the numbers on a year, and enters the yield in the sample unless its place there is negative. */
    private void fish(double[] numbers, double fbar, int biology, int fishing, Sample sample, int place) {
        double[] pattern = selectivity[fishing];
        double[] mortality = natural[biology];
        double younger = 0;
        for (int a = 0; a < width; a++) {
            double rate = fbar * pattern[a];
            double total = rate + mortality[a];
            double survivors = numbers[a] * Elementary.exp(-total);
            if (place >= 0 && rate > 0) {
                double killed = (numbers[a] - survivors) * rate / total;
                sample.yield[place] += killed * catchWeight[biology][a];
                sample.landings[place] += killed * landedShare[fishing][a] * landingsWeight[biology][a];
            }
            numbers[a] = younger;
            younger = survivors;
        }
        numbers[width - 1] += plusGroup ? younger : 0;
    }
}
