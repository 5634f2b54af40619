package org.otolith.core.estimator.catchatage.observation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Divides a series' ages into runs that share a variance. */
public final class VarianceGroups {

    private VarianceGroups() {}

    /**
     * The youngest age, the oldest, and those between: the two ends are the worst sampled. A series of fewer than four ages is
     * kept whole.
     */
    public static Map<Span, ResidualWeight> endsApart(String name, Span ages, double given, double guess) {
        List<Span> runs = ages.size() < 4 || !Double.isNaN(given)
                ? List.of(ages)
                : List.of(
                        new Span(ages.first(), ages.first()),
                        new Span(ages.first() + 1, ages.last() - 1),
                        new Span(ages.last(), ages.last()));
        Map<Span, ResidualWeight> weightings = new LinkedHashMap<>();
        for (Span run : runs) {
            String label = run.size() == 1 ? Integer.toString(run.first()) : run.first() + "-" + run.last();
            weightings.put(
                    run, ResidualWeight.of("sd[" + name + (runs.size() == 1 ? "" : "," + label) + "]", given, guess));
        }
        return weightings;
    }

    /** The standard deviation of each cell. */
    static Table table(Map<Span, ResidualWeight> weightings, Span years, Span ages, double variance) {
        double[] atAge = new double[ages.size()];
        weightings.forEach((run, weighting) -> Arrays.fill(
                atAge,
                run.first() - ages.first(),
                run.last() - ages.first() + 1,
                weighting.sd() * Math.sqrt(variance)));
        return Table.repeating(years, ages, atAge);
    }
}
