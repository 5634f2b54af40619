package org.otolith.core.estimator.vpa;

import org.otolith.core.estimator.cohort.Grid;
import org.otolith.core.population.Population;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** The working state of a VPA, on the cells of its grid. With the kill known, a cell's F is a function of its N alone. */
final class Abundance {

    /** The F at which a cohort counts as fished out, with under 1% left. */
    static final double MOST_FISHING = 5;

    final double[] numbers;
    final double[] logNumbers;
    final double[] fishing;
    /** φ = ∂F / ∂ln N, which is never above 0. */
    final double[] fishingSlope;

    Abundance(Grid grid) {
        numbers = new double[grid.cells()];
        logNumbers = new double[grid.cells()];
        fishing = new double[grid.fishedCells()];
        fishingSlope = new double[grid.fishedCells()];
    }

    Population population(StockData data) {
        return new Population(
                Table.of(data.abundanceYears(), data.ages(), numbers),
                Table.of(data.years(), data.ages(), data.totalKill()),
                Table.of(data.years(), data.ages(), fishing));
    }
}
