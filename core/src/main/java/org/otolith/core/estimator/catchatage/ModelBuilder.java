package org.otolith.core.estimator.catchatage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.cohort.CohortAnalysis;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.population.Population;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** A catch-at-age model being put together for one data set. The cohorts' parameters come first. */
final class ModelBuilder {

    final StockData data;
    final CohortGrid grid;
    final StartingPopulation rough;
    /** The kill of all fleets together. */
    final double[] kill;

    final ParameterLayout layout = new ParameterLayout();
    final List<LikelihoodPart> parts = new ArrayList<>();
    final List<ObservedSeries> series = new ArrayList<>();

    /** The model's view of one of the data's series. */
    interface ObservedSeries {
        /** The series at the point last evaluated; {@code variance} is the factor by which its stated variances are multiplied. */
        FittedSeries fitted(CohortKernel kernel, double[] x, double variance);
    }

    ModelBuilder(StockData data, @Nullable Population start) {
        this(data, new StartingPopulation(data, start, CohortAnalysis.USUAL_HARVEST));
    }

    ModelBuilder(StockData data, StartingPopulation rough) {
        this.data = data;
        grid = CohortGrid.of(data);
        this.rough = rough;
        kill = data.totalKill();
        layout.take(
                grid.cohorts(),
                cohort -> "log_n[" + year(grid.firstCell(cohort)) + "," + age(grid.firstCell(cohort)) + "]");
    }

    int year(int cell) {
        return data.years().first() + cell / grid.ages();
    }

    int age(int cell) {
        return data.ages().first() + cell % grid.ages();
    }

    int cell(int year, int age) {
        return (year - data.years().first()) * grid.ages() + age - data.ages().first();
    }

    /** Takes a parameter for ln F in each year with catch, and returns the first. */
    int takeYearlyFishing() {
        return layout.take(grid.years(), y -> "log_f[" + (data.years().first() + y) + "]");
    }

    /**
     * Where F is above zero. A year or an age with no kill at all was not fished; a zero among other kills is a sample that
     * found none.
     */
    boolean[] fishedCells() {
        boolean[] yearFished = new boolean[grid.years()];
        boolean[] ageFished = new boolean[grid.ages()];
        for (int y = 0, cell = 0; y < grid.years(); y++) {
            for (int a = 0; a < grid.ages(); a++, cell++) {
                yearFished[y] |= kill[cell] != 0;
                ageFished[a] |= kill[cell] != 0;
            }
        }
        boolean[] fished = new boolean[kill.length];
        for (int y = 0, cell = 0; y < grid.years(); y++) {
            for (int a = 0; a < grid.ages(); a++, cell++) {
                fished[cell] = yearFished[y] && ageFished[a];
            }
        }
        return fished;
    }

    String catchName() {
        return data.fleets().size() == 1 ? data.fleets().get(0).name() : "all fleets";
    }

    Table killTable(double[] values) {
        return Table.of(data.years(), data.ages(), Arrays.copyOf(values, grid.fishedCells()));
    }
}
