package org.otolith.core.summary;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.otolith.core.random.RandomStreams;

/**
 * Bootstrap standard errors of medians, from 1,000 resamples.
 *
 * <p>The median of a resample depends only on which ranks of the sorted sample land in its middle. Those ranks are drawn
 * once for each sample size and serve every sample of that size, so a standard error costs the same for any number of
 * replicates.
 */
final class MedianBootstrap {

    private static final int RESAMPLES = 1000;

    private final long seed;
    private final Map<Integer, int[]> middleRanksBySize = new HashMap<>();

    MedianBootstrap(long seed) {
        this.seed = seed;
    }

    ErrorStatistics.Median median(Sample sample) {
        if (sample.size() < 2) {
            return new ErrorStatistics.Median(sample.median(), Double.NaN);
        }
        int[] ranks = middleRanksBySize.computeIfAbsent(sample.size(), this::drawMiddleRanks);
        double median = sample.median();
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < ranks.length; i += 2) {
            double deviation = (sample.get(ranks[i]) + sample.get(ranks[i + 1])) / 2 - median;
            sum += deviation;
            squares += deviation * deviation;
        }
        double variance = (squares - sum * sum / RESAMPLES) / (RESAMPLES - 1);
        return new ErrorStatistics.Median(median, Math.sqrt(Math.max(0, variance)));
    }

    /** For each resample, the two ranks whose mean is its median; they are the same rank where the size is odd. */
    private int[] drawMiddleRanks(int size) {
        UniformRandomProvider random = new RandomStreams(seed, size).uniform("bootstrap");
        int[] ranks = new int[2 * RESAMPLES];
        int[] draws = new int[size];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            resample(draws, random);
            ranks[2 * resample] = rankAt(draws, (size - 1) / 2);
            ranks[2 * resample + 1] = rankAt(draws, size / 2);
        }
        return ranks;
    }

    /** Counts how often each position is drawn in one resample. */
    static void resample(int[] draws, UniformRandomProvider random) {
        Arrays.fill(draws, 0);
        for (int i = 0; i < draws.length; i++) {
            draws[random.nextInt(draws.length)]++;
        }
    }

    private static int rankAt(int[] draws, int position) {
        int rank = 0;
        for (int passed = draws[0]; passed <= position; passed += draws[rank]) {
            rank++;
        }
        return rank;
    }
}
