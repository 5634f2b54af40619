package org.otolith.core.population;

/** A year in the life of a stock at age: N[y+1,a+1] = N[y,a] S[a], where S is the share that survives the year. */
public final class YearStep {

    private YearStep() {}

    /**
     * Ages the stock in place. The survivors of the oldest age stay in it if it is a plus group, and otherwise leave. No fish
     * enter the youngest age: the caller adds the recruits afterwards, since they may depend on the new year's spawners.
     */
    public static void advance(double[] numbers, double[] survival, boolean plusGroup) {
        int oldest = numbers.length - 1;
        double staying = plusGroup ? numbers[oldest] * survival[oldest] : 0;
        for (int a = oldest; a > 0; a--) {
            numbers[a] = numbers[a - 1] * survival[a - 1];
        }
        numbers[0] = 0;
        numbers[oldest] += staying;
    }
}
