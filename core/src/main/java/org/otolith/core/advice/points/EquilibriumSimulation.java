package org.otolith.core.advice.points;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.otolith.core.advice.AgeGroup;
import org.otolith.core.advice.recruitment.StockRecruitCurve;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Interruption;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.YearStep;
import org.otolith.core.random.RandomStreams;

/**
 * Fishes one population for each stock–recruit curve until it has forgotten its start. A population's random numbers are the same
 * at every F.
 */
final class EquilibriumSimulation {

    static final int YEARS = 200;
    static final int KEPT_YEARS = 50;

    /** Keeps a ratio from being 0 / 0, and changes no other. */
    private static final double TINY = Double.MIN_NORMAL;

    private static final double[] NO_ERROR =
            DoubleStream.generate(() -> 1).limit(YEARS).toArray();

    private final List<History> histories;
    private final List<StockRecruitCurve> curves;
    private final double[][] recruitment;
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

    /** p_F s, by year of the pool and age; null if all spawning comes before fishing. */
    private final double @Nullable [][] earlyFishing;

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

    /** One population's chances in each year: the years of the pool that it draws, a deviate for recruitment, and a factor on F. */
    static final class History {
        private final int[] biology = new int[YEARS];
        private final int[] fishing = new int[YEARS];
        private final double[] deviate = new double[YEARS];
        private final double[] error = new double[YEARS];

        History(YearPool pool, PointSettings settings, RandomStreams streams) {
            UniformRandomProvider years = streams.uniform("equilibrium years");
            DoubleSupplier normal = streams.normal("equilibrium errors");
            double phi = settings.errorCorrelation();
            double logError = 0;
            for (int t = 0; t < YEARS; t++) {
                biology[t] = years.nextInt(pool.biology().size());
                fishing[t] = years.nextInt(pool.fishing().size());
                deviate[t] = normal.getAsDouble();
                double innovation = settings.errorSd() * normal.getAsDouble();
                logError = t == 0 ? innovation / Math.sqrt(1 - phi * phi) : phi * logError + innovation;
                error[t] = Elementary.exp(logError);
            }
        }

        /** The factors on this curve's median recruitment. */
        private double[] recruitment(StockRecruitCurve curve) {
            double[] factors = new double[YEARS];
            double residual = 0;
            for (int t = 0; t < YEARS; t++) {
                residual = t == 0 ? curve.sigma() * deviate[t] : curve.nextResidual(residual, deviate[t]);
                factors[t] = Elementary.exp(curve.clipped(residual));
            }
            return factors;
        }
    }

    /** They depend on the seed and their place in the list alone. */
    static List<History> histories(int count, YearPool pool, PointSettings settings, long seed) {
        return IntStream.range(0, count)
                .mapToObj(i -> new History(pool, settings, new RandomStreams(seed, i)))
                .toList();
    }

    EquilibriumSimulation(YearPool pool, List<StockRecruitCurve> curves, double meanRecruits, List<History> histories) {
        this.curves = curves;
        this.meanRecruits = meanRecruits;
        this.histories = histories;
        recruitment = new double[curves.size()][];
        Arrays.setAll(recruitment, i -> histories.get(i).recruitment(curves.get(i)));
        recruitAge = pool.recruitAge();
        plusGroup = pool.plusGroup();
        natural = table(pool.biology(), AgeGroup::naturalMortality);
        width = natural[0].length;
        catchWeight = table(pool.biology(), AgeGroup::catchWeight);
        landingsWeight = table(pool.biology(), AgeGroup::landingsWeight);
        selectivity = table(pool.fishing(), AgeGroup::selectivity);
        landedShare = table(pool.fishing(), AgeGroup::landedShare);
        double[][] early = table(pool.fishing(), age -> age.fishingBeforeSpawning() * age.selectivity());
        earlyFishing = Arrays.stream(early).anyMatch(year -> Vectors.largestMagnitude(year) > 0) ? early : null;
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
        // Each population writes only its own part of the sample.
        IntStream.range(0, histories.size()).parallel().forEach(population -> {
            Run run = new Run(population, policy, start);
            for (int t = 0; t < YEARS; t++) {
                run.year(t, sample);
            }
        });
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

    /** One population under one policy. A year is a method of its own, which the compiler makes fast sooner than a long loop. */
    private final class Run {
        private final int population;
        private final History history;
        private final StockRecruitCurve curve;
        private final Policy policy;
        private final double[] error;
        private final double[] numbers;
        private final double[] ssb = new double[YEARS];
        private final double[] survival = new double[width];
        private final double[] scratch = new double[width];
        private double fbar;

        Run(int population, Policy policy, double[] start) {
            this.population = population;
            this.policy = policy;
            history = histories.get(population);
            curve = curves.get(population);
            error = policy.withError() ? history.error : NO_ERROR;
            numbers = start.clone();
            fbar = policy.fbar();
        }

        void year(int t, Sample sample) {
            double[] weight = spawningWeights(history, t, fbar, scratch);
            double spawners = 0;
            for (int a = 1; a < width; a++) {
                spawners += numbers[a] * weight[a];
            }
            // Recruits at age 0 come from the older fish of the same year.
            ssb[t] = spawners;
            numbers[0] =
                    t < recruitAge ? meanRecruits : curve.recruits(ssb[t - recruitAge]) * recruitment[population][t];
            ssb[t] += numbers[0] * weight[0];
            fbar = policy.fbar() * error[t] * Math.min(1, (ssb[t] + TINY) / policy.trigger());
            double[] pattern = selectivity[history.fishing[t]];
            double[] mortality = natural[history.biology[t]];
            for (int a = 0; a < width; a++) {
                survival[a] = Elementary.exp(-fbar * pattern[a] - mortality[a]);
            }
            if (t >= YEARS - KEPT_YEARS) {
                int place = (population + 1) * KEPT_YEARS - (YEARS - t);
                sample.ssb[place] = ssb[t];
                enterYield(numbers, survival, fbar, history.biology[t], history.fishing[t], sample, place);
            }
            YearStep.advance(numbers, survival, plusGroup);
        }
    }

    /** Mortality before spawning is the last year's, so that spawning biomass is known before the rule sets this year's F. */
    private double[] spawningWeights(History history, int year, double lastFbar, double[] scratch) {
        int before = Math.max(0, year - 1);
        double[] weight = spawning[history.biology[year]][history.biology[before]];
        if (earlyFishing == null) {
            return weight;
        }
        double[] early = earlyFishing[history.fishing[before]];
        for (int a = 0; a < width; a++) {
            scratch[a] = weight[a] == 0 ? 0 : weight[a] * Elementary.exp(-lastFbar * early[a]);
        }
        return scratch;
    }

    private void enterYield(
            double[] numbers, double[] survival, double fbar, int biology, int fishing, Sample sample, int place) {
        double caught = 0;
        double landed = 0;
        for (int a = 0; a < width; a++) {
            double rate = fbar * selectivity[fishing][a];
            double killed = numbers[a] * (1 - survival[a]) * rate / (rate + natural[biology][a] + TINY);
            caught += killed * catchWeight[biology][a];
            landed += killed * landedShare[fishing][a] * landingsWeight[biology][a];
        }
        sample.yield[place] = caught;
        sample.landings[place] = landed;
    }
}
