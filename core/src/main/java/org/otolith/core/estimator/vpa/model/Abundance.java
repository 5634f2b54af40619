package org.otolith.core.estimator.vpa.model;

import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.population.Population;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** The working state of a VPA, on the cells of its grid. With the kill known, a cell's F is a function of its N alone. */
public final class Abundance {

    /** The F at which a cohort counts as fished out, with under 1% left. */
    public static final double MOST_FISHING = 5;

    public final double[] numbers;
    public final double[] logNumbers;
    public final double[] fishing;
    /** φ = ∂F / ∂ln N, which is never above 0. */
    public final double[] fishingSlope;

    public Abundance(CohortGrid grid) {
        numbers = new double[grid.cells()];
        logNumbers = new double[grid.cells()];
        fishing = new double[grid.fishedCells()];
        fishingSlope = new double[grid.fishedCells()];
    }

    public Population population(StockData data) {
        return new Population(
                Table.of(data.abundanceYears(), data.ages(), numbers),
                Table.of(data.years(), data.ages(), data.totalKill()),
                Table.of(data.years(), data.ages(), fishing));
    }
}
