package org.otolith.core.estimator.catchatage;

import java.util.Arrays;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Baranov;

/** Starting values for a {@link FleetAssembly}, from the data alone. */
final class FleetStart {

    /** No age starts below this share of the highest selectivity, and no year below this share of the usual F. */
    private static final double LEAST_SHARE = 0.01;

    private FleetStart() {}

    /** F follows the effort and a rough cohort analysis; each cohort is then as large as its catch at that F requires. */
    static double[] of(FleetAssembly assembly) {
        ModelBuilder model = assembly.model;
        double[] x = new double[model.layout.size()];
        assembly.fleets.forEach(fleet -> startFleet(assembly, fleet, x));
        if (assembly.natural != null) {
            assembly.natural.startAt(model.rough.rates, x);
        }
        CohortKernel kernel = assembly.objective.kernel;
        assembly.objective.evaluate(x, new double[x.length]);
        CohortGrid grid = model.grid;
        double[] logYearClasses = new double[grid.cohorts()];
        Arrays.setAll(logYearClasses, cohort -> {
            double observed = 0;
            double perFish = 0;
            int last = cohort < grid.firstCohort()
                    ? grid.firstCell(cohort)
                    : Math.min(grid.lastCell(cohort), grid.fishedCells() - 1);
            for (int cell = grid.firstCell(cohort); cell <= last; cell += grid.diagonal()) {
                if (model.kill[cell] >= 0) {
                    observed += model.kill[cell];
                    perFish += fishing(assembly, cell)
                            * Elementary.exp(kernel.logNumbers[cell] + Baranov.logMeanSurvival(kernel.mortality[cell]));
                }
            }
            return Elementary.log(observed / perFish);
        });
        double usual = Arrays.stream(logYearClasses, grid.ages() - 1, grid.cohorts())
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        double scale = BoundedParameter.YEAR_CLASSES.logStartFactor(assembly.settings, "");
        for (int cohort = 0; cohort < grid.cohorts(); cohort++) {
            x[cohort] = scale
                    + (Double.isFinite(logYearClasses[cohort])
                            ? logYearClasses[cohort]
                            : usual - FleetAssembly.USUAL_MORTALITY * Math.max(0, grid.ages() - 1 - cohort));
        }
        x[assembly.usualYearClass] = scale + usual;
        assembly.objective.evaluate(x, new double[x.length]);
        model.parts.forEach(part -> part.startAt(kernel, x));
        return x;
    }

    private static double fishing(FleetAssembly assembly, int cell) {
        return assembly.fleets.stream()
                .mapToDouble(fleet -> fleet.fishing().rates().rate[cell])
                .sum();
    }

    private static void startFleet(FleetAssembly assembly, FleetAssembly.FleetParts fleet, double[] x) {
        ModelBuilder model = assembly.model;
        int ages = model.grid.ages();
        int years = model.grid.years();
        double[] kill = fleet.fleet().kill().valuesOn(model.data.years(), model.data.ages());
        double[] pattern = new double[ages];
        double[] level = new double[years];
        for (int cell = 0; cell < kill.length; cell++) {
            double rate = kill[cell] / model.kill[cell] * model.rough.rates[cell];
            if (rate > 0) {
                pattern[cell % ages] += rate / years;
                level[cell / ages] += rate;
            }
        }
        double highest = Math.max(LEAST_SHARE * StartingPopulation.COMMON_RATE, Vectors.largestMagnitude(pattern));
        double meanLevel = Arrays.stream(level).average().orElseThrow();
        double factor = Elementary.exp(BoundedParameter.FISHING.logStartFactor(
                assembly.settings, fleet.fleet().name()));
        double[] rates = new double[kill.length];
        Arrays.setAll(rates, cell -> {
            double logEffort = fleet.logEffort().get(cell / ages);
            double relative = Double.isNaN(logEffort) ? level[cell / ages] / meanLevel : Elementary.exp(logEffort);
            return factor
                    * (relative > LEAST_SHARE ? relative : LEAST_SHARE)
                    * Math.max(pattern[cell % ages], LEAST_SHARE * highest);
        });
        fleet.fishing().startAt(rates, x);
        x[fleet.usualLevel()] = Elementary.log(factor * highest);
    }
}
