package org.otolith.core.summary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;

/**
 * Ranks estimators, with Monte Carlo errors from resampling whole replicates. Estimators share their data and scenarios their
 * random numbers, so one resample serves them all, and what they have in common drops out of their differences.
 */
final class PairedBootstrap {

    private static final int RESAMPLES = 1000;

    /** The normal distribution has this much below one standard deviation under its mean. */
    private static final double ONE_SD_TAIL = 0.158655;

    private static final double TIE_TAIL = 0.025;

    private final List<String> labels;
    private final int replicates;

    /** By estimator and scenario. */
    private final Sorted[][] errors;

    /** Errors in ascending order, with the position of each one's replicate. */
    private static final class Sorted {
        private final int[] replicate;
        private final double[] values;

        Sorted(float[] row, int[] whole) {
            replicate = IntStream.range(0, whole.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> row[whole[i]]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            values = Arrays.stream(replicate).mapToDouble(i -> row[whole[i]]).toArray();
        }

        /** The median when each replicate is taken as often as it was drawn. */
        double median(int[] draws) {
            int rank = 0;
            int passed = draws[replicate[0]];
            while (passed <= (draws.length - 1) / 2) {
                passed += draws[replicate[++rank]];
            }
            double lower = values[rank];
            while (passed <= draws.length / 2) {
                passed += draws[replicate[++rank]];
            }
            return (lower + values[rank]) / 2;
        }
    }

    /** Each estimator's errors by scenario and replicate, of which the replicates at the positions {@code whole} count. */
    PairedBootstrap(Map<String, float[][]> byLabel, int[] whole) {
        labels = List.copyOf(byLabel.keySet());
        replicates = whole.length;
        errors = byLabel.values().stream()
                .map(rows ->
                        Arrays.stream(rows).map(row -> new Sorted(row, whole)).toArray(Sorted[]::new))
                .toArray(Sorted[][]::new);
    }

    Ranking rank(Quantity quantity, long seed) {
        // Position 0 holds the replicates as they are, and the rest the resamples.
        double[][] typical = new double[labels.size()][RESAMPLES + 1];
        double[][] worst = new double[labels.size()][RESAMPLES + 1];
        UniformRandomProvider random = new RandomStreams(seed, replicates).uniform("ranking");
        int[] draws = new int[replicates];
        Arrays.fill(draws, 1);
        double[][] observed = medians(draws);
        for (int resample = 0; resample <= RESAMPLES; resample++) {
            double[][] medians = medians(draws);
            for (int e = 0; e < labels.size(); e++) {
                double[] sorted = medians[e];
                Arrays.sort(sorted);
                typical[e][resample] = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
                worst[e][resample] = sorted[sorted.length - 1];
            }
            MedianBootstrap.resample(draws, random);
        }
        List<Ranking.Place> places = IntStream.range(0, labels.size())
                .mapToObj(e -> new Ranking.Place(
                        labels.get(e), score(typical, e), score(worst, e), highest(observed[e]), failed(e)))
                .sorted(Comparator.comparingInt(
                                (Ranking.Place place) -> place.typical().rank())
                        .thenComparingInt(place -> place.worst().rank())
                        .thenComparingDouble(Ranking.Place::failed))
                .toList();
        double[] lowest = new double[observed[0].length];
        Arrays.setAll(
                lowest,
                s -> Arrays.stream(observed).mapToDouble(row -> row[s]).min().orElseThrow());
        return new Ranking(quantity, replicates, places, highest(lowest), lowest[highest(lowest)]);
    }

    private double[][] medians(int[] draws) {
        double[][] medians = new double[errors.length][errors[0].length];
        for (int e = 0; e < errors.length; e++) {
            for (int scenario = 0; scenario < errors[e].length; scenario++) {
                medians[e][scenario] = errors[e][scenario].median(draws);
            }
        }
        return medians;
    }

    private static int highest(double[] values) {
        return IntStream.range(0, values.length)
                .reduce((a, b) -> values[b] > values[a] ? b : a)
                .orElseThrow();
    }

    private double failed(int estimator) {
        long failed = Arrays.stream(errors[estimator])
                .flatMapToDouble(sorted -> Arrays.stream(sorted.values))
                .filter(Double::isInfinite)
                .count();
        return 100.0 * (double) failed / replicates / errors[estimator].length;
    }

    private Ranking.Score score(double[][] all, int estimator) {
        double[] own = all[estimator];
        double[] leader = Arrays.stream(all)
                .min(Comparator.comparingDouble(row -> row[0]))
                .orElseThrow();
        double[] gap = new double[own.length];
        // Two infinite errors are equally bad.
        Arrays.setAll(gap, i -> own[i] == leader[i] ? 0 : own[i] - leader[i]);
        double[] gaps = resampled(gap);
        return new Ranking.Score(
                1 + (int) Arrays.stream(all).filter(row -> row[0] < own[0]).count(),
                own[0],
                spread(resampled(own)),
                gap[0],
                spread(gaps),
                gap[0] == 0 || replicates < Ranking.FEWEST_REPLICATES || gaps[(int) (TIE_TAIL * RESAMPLES)] <= 0);
    }

    private static double[] resampled(double[] values) {
        return Arrays.stream(values).skip(1).sorted().toArray();
    }

    /** Half the range of the middle 68%: a standard error that a few infinite resamples leave finite. */
    private double spread(double[] sorted) {
        int tail = (int) (ONE_SD_TAIL * RESAMPLES);
        return replicates < 2 ? Double.NaN : (sorted[RESAMPLES - 1 - tail] - sorted[tail]) / 2;
    }
}
