package org.otolith.core.random;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The random streams of one replicate. Each depends on the seed, the replicate and its purpose alone, so scenarios share
 * their random numbers and a replicate is the same however many others are run.
 */
public record RandomStreams(long seed, int replicate) {

    public UniformRandomProvider uniform(String purpose) {
        long state = mix(mix(seed) ^ replicate);
        for (int i = 0; i < purpose.length(); i++) {
            state = mix(state ^ purpose.charAt(i));
        }
        SplitMix64 seeder = new SplitMix64(state);
        return new XoShiRo256PlusPlus(seeder.nextLong(), seeder.nextLong(), seeder.nextLong(), seeder.nextLong());
    }

    /** The streams of one of several like parts, such as fleets, counted from 0. The first has these streams themselves. */
    public RandomStreams ofPart(int part) {
        return part == 0 ? this : new RandomStreams(mix(mix(seed) + part), replicate);
    }

    /** Standard normal deviates. */
    public DoubleSupplier normal(String purpose) {
        return ZigguratSampler.NormalizedGaussian.of(uniform(purpose))::sample;
    }

    private static long mix(long value) {
        return new SplitMix64(value).nextLong();
    }
}
