package org.otolith.core.population;

import java.util.function.Function;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * What a survey sees of the N fish in each cell: w p N exp(−s M − t F). The weight w and the proportion mature p are 1 unless its
 * measure calls for them, and s and t are the shares of the year's mortality that come before it.
 */
public final class Exposure {

    public final double[] weight;
    public final double[] maturity;
    public final double[] naturalShare;
    public final double[] fishingShare;

    public Exposure(Survey survey, Biology biology, Span years, Span ages) {
        boolean spawning = survey.measure() == Survey.Measure.SPAWNING_BIOMASS;
        Table one = Table.filled(years, ages, 1);
        Table timing = Table.filled(years, ages, survey.timing());
        Function<Table, double[]> cells = table -> table.valuesCarriedOn(years, ages);
        weight = cells.apply(spawning || survey.measure() == Survey.Measure.BIOMASS ? biology.weight() : one);
        maturity = cells.apply(spawning ? biology.maturity() : one);
        naturalShare = cells.apply(spawning ? biology.naturalBeforeSpawning() : timing);
        fishingShare = cells.apply(spawning ? biology.fishingBeforeSpawning() : timing);
    }
}
