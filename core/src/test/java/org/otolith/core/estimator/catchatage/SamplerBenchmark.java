package org.otolith.core.estimator.catchatage;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.otolith.core.Fixtures;
import org.otolith.core.Whitefish;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.estimator.catchatage.inference.CatchStart;
import org.otolith.core.estimator.catchatage.inference.FleetPosterior;
import org.otolith.core.estimator.catchatage.inference.PosteriorDraws;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Covariance;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.StockData;

/**
 * Effective samples for each CPU-second: the product's sampler, beside the random-walk Metropolis sampler of Linton 2007 on the same
 * posterior. {@code benchmarks/sampler} runs it.
 */
public final class SamplerBenchmark {

    private static final int STOCKS = 5;
    /** Chapter 2's chain: its cycles, one in how many is kept, and how many of those are then dropped. */
    private static final int CYCLES = 500_000;

    private static final int THINNING = 25;
    private static final int BURN_IN = 2000;

    private SamplerBenchmark() {}

    private record Run(double effectiveSize, double seconds, double biomass) {
        double rate() {
            return effectiveSize / seconds;
        }
    }

    public static void main(String[] args) {
        System.out.printf(
                "%-17s %5s | %8s %7s %7s | %10s %7s %7s | %6s %8s%n",
                "posterior", "stock", "NUTS ESS", "CPU s", "ESS/s", "Metropolis", "CPU s", "ESS/s", "ratio", "medians");
        compare("variances", 2, "scaa-informative");
        compare("selectivity", 0, "scaa-dl1");
    }

    private static void compare(String study, int scenario, String name) {
        FleetScaa preset = (FleetScaa) Fixtures.estimator("{name: " + name + "}");
        // Other stocks warm the compiler up.
        IntStream.range(100, 104)
                .forEach(replicate ->
                        nuts(Whitefish.stock(study, scenario, replicate).data(), preset));
        double[] ratios = new double[STOCKS];
        for (int replicate = 1; replicate <= STOCKS; replicate++) {
            StockData data = Whitefish.stock(study, scenario, replicate).data();
            Run nuts = nuts(data, preset);
            Run walk = metropolis(data, preset, new RandomStreams(1, replicate));
            ratios[replicate - 1] = nuts.rate() / walk.rate();
            System.out.printf(
                    Locale.ROOT,
                    "%-17s %5d | %8.0f %7.2f %7.0f | %10.0f %7.2f %7.1f | %6.1f %8.3f%n",
                    name,
                    replicate,
                    nuts.effectiveSize(),
                    nuts.seconds(),
                    nuts.rate(),
                    walk.effectiveSize(),
                    walk.seconds(),
                    walk.rate(),
                    ratios[replicate - 1],
                    walk.biomass() / nuts.biomass());
        }
        Arrays.sort(ratios);
        System.out.printf(Locale.ROOT, "%s: the median ratio is %.1f.%n%n", name, ratios[STOCKS / 2]);
    }

    private static double cpuSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    /** A whole fit, with its search, warm-up and summaries. */
    private static Run nuts(StockData data, FleetScaa preset) {
        double start = cpuSeconds();
        Fit fit = preset.fit(data);
        return new Run(
                fit.figure(FitStatistics.EFFECTIVE_SIZE),
                cpuSeconds() - start,
                fit.estimates().get(Quantity.BIOMASS).at(data.years().last()));
    }

    /** The chain alone is timed. Its normal proposal has the inverse Hessian at the mode, scaled in the burn-in to accept 23%. */
    private static Run metropolis(StockData data, FleetScaa preset, RandomStreams random) {
        FleetPosterior posterior = preset.posterior(data);
        posterior.sampled.forEach(deviation -> deviation.setLog(Math.log(deviation.median)));
        double[] mode = new CatchStart().parameters(posterior.objective, null);
        Minimiser.minimise(posterior, mode);
        double[] x = posterior.withDeviations(mode);
        Covariance covariance = Covariance.ofPrecision(hessian(posterior, x)).orElseThrow();
        double[][] root =
                IntStream.range(0, x.length).mapToObj(covariance::rootColumn).toArray(double[][]::new);
        DoubleSupplier normal = random.normal("proposal");
        UniformRandomProvider uniform = random.uniform("acceptance");
        double[] unused = new double[x.length];
        List<double[]> kept = new ArrayList<>();
        double scale = 2.38 / Math.sqrt(x.length);
        double start = cpuSeconds();
        double value = posterior.evaluate(x, unused);
        for (int cycle = 1; cycle <= CYCLES; cycle++) {
            double[] proposal = x.clone();
            for (int i = 0; i < x.length; i++) {
                Vectors.addScaled(proposal, scale * normal.getAsDouble(), root[i], i + 1);
            }
            double proposed = posterior.evaluate(proposal, unused);
            boolean accepted = 2 * Math.log(uniform.nextDouble()) < value - proposed;
            x = accepted ? proposal : x;
            value = accepted ? proposed : value;
            if (cycle <= BURN_IN * THINNING) {
                scale *= 1 + ((accepted ? 1 : 0) - 0.234) / 500;
            } else if (cycle % THINNING == 0) {
                kept.add(x);
            }
        }
        double seconds = cpuSeconds() - start;
        PosteriorDraws draws = new PosteriorDraws(posterior, kept);
        return new Run(
                draws.mixing(1).effectiveSize(),
                seconds,
                draws.percentile(50).get(Quantity.BIOMASS).at(data.years().last()));
    }

    /** Of the negative log density, by differences of the gradient. The standard deviations are at their priors' medians, and taken as independent. */
    private static double[][] hessian(FleetPosterior posterior, double[] x) {
        double[][] columns = new double[x.length][x.length];
        double[] base = new double[x.length];
        posterior.evaluate(x, base);
        for (int i = 0; i < x.length; i++) {
            double[] moved = x.clone();
            moved[i] += 1e-6;
            posterior.evaluate(moved, columns[i]);
            Vectors.addScaled(columns[i], -1, base, x.length);
        }
        double[][] hessian = new double[x.length][x.length];
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length; j++) {
                hessian[i][j] =
                        i == j || Math.max(i, j) < posterior.effects ? (columns[i][j] + columns[j][i]) / 4e-6 : 0;
            }
        }
        return hessian;
    }
}
