package org.otolith.core.simulation.age;

import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.random.RandomStreams;

/** The first year's abundance at every age but the youngest. */
interface InitialState {

    /** The year classes of a plus group that are drawn one by one, as in Bence et al. 1993. Older ones are at the mean. */
    int PLUS_GROUP_CLASSES = 50;

    /** {@code earlierFishing} is F at age before the first year. */
    double[] numbers(RandomStreams random, double[] earlierFishing);

    /**
     * The survivors of past recruitments. Natural mortality must be above 0 in a plus group.
     *
     * @param fished whether they met fishing too
     */
    static InitialState survivors(YearlyValues recruitment, double[] natural, boolean fished, boolean plusGroup) {
        int oldest = natural.length - 1;
        YearlyValues past = recruitment.inOtherYears(plusGroup ? oldest - 1 + PLUS_GROUP_CLASSES : oldest);
        return (random, earlierFishing) -> {
            double[] survival =
                    Vectors.of(natural.length, a -> Elementary.exp(-natural[a] - (fished ? earlierFishing[a] : 0)));
            double[] recruits = past.draw(random, "past recruitment");
            double[] numbers = new double[oldest];
            double share = 1;
            for (int yearsAgo = 1; yearsAgo <= recruits.length; yearsAgo++) {
                share *= survival[Math.min(yearsAgo - 1, oldest)];
                numbers[Math.min(yearsAgo, oldest) - 1] += share * recruits[yearsAgo - 1];
            }
            if (plusGroup) {
                numbers[oldest - 1] += past.mean() * share * survival[oldest] / (1 - survival[oldest]);
            }
            return numbers;
        };
    }
}
