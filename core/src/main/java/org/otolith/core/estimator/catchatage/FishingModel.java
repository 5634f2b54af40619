package org.otolith.core.estimator.catchatage;

import java.util.List;
import org.otolith.core.estimator.cohort.Grid;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/**
 * The form that fishing mortality is assumed to take.
 *
 * @param blockYears how long selectivity stays the same
 * @param fullySelectedAges ages whose selectivity is held at 1; if there are none, it is free at every age
 */
record FishingModel(int blockYears, List<Integer> fullySelectedAges, boolean nonadditive) {

    static final String FULLY_SELECTED_KEY = "fully_selected_ages";
    static final String BLOCK_KEY = "block_years";
    static final int ONE_BLOCK = Integer.MAX_VALUE;

    static List<Integer> readFullySelected(Setting estimator) {
        return estimator
                .find(FULLY_SELECTED_KEY)
                .map(ages -> ages.oneOrMore().stream()
                        .map(age -> age.integer(0, 9999))
                        .toList())
                .orElse(List.of());
    }

    /** An upper limit on the number of parameters that it adds. */
    int parameterCount(Grid grid) {
        return grid.years() + (1 + (grid.years() - 1) / blockYears) * (grid.ages() - 1) + (nonadditive ? 1 : 0);
    }

    FishingPart bind(StockData data, double[] kill, RoughStock rough) {
        Grid grid = Grid.of(data);
        boolean[] fullySelected = new boolean[grid.ages()];
        fullySelectedAges.forEach(age -> fullySelected[age - data.ages().first()] = true);
        if (fullySelectedAges.isEmpty()) {
            // One age must set the scale of selectivity. Which one makes no difference to the fit.
            fullySelected[rough.mostFishedAge()] = true;
        }
        SeparableFishing separable = new SeparableFishing(grid, kill, blockYears, fullySelected, grid.cohorts());
        return nonadditive ? new NonadditiveFishing(grid, separable) : separable;
    }
}
