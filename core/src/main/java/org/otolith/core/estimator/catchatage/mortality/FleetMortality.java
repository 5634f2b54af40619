package org.otolith.core.estimator.catchatage.mortality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.catchatage.model.FishingPart;
import org.otolith.core.estimator.catchatage.model.FishingRates;
import org.otolith.core.estimator.catchatage.model.LinearForm;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SoftBounds;
import org.otolith.core.estimator.catchatage.model.StartingPopulation;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Table;

/** One fleet's F, with its level tied to the fleet's effort, or on a random walk where no effort is known. */
public final class FleetMortality extends FishingPart {

    /** Holds the level of F in a year without a known effort near the fleet's usual one, and hardly touches one with a catch. */
    private static final double LOOSE_LEVEL_SD = 2;

    /** No age starts below this share of the highest selectivity, and no year below this share of the usual F. */
    private static final double LEAST_SHARE = 0.01;

    private final ModelBuilder model;
    private final Fleet fleet;
    private final FleetFishing fishing;
    private final double logStartFactor;

    /** The parameter for ln F at the usual effort. */
    private final int usualLevel;

    /** By year, over the usual effort; NaN where it is not known. */
    private final double[] logEffort;

    /** {@code range} is that of F at the usual effort, and {@code effortFactors} adjust each year's effort. */
    public FleetMortality(
            ModelBuilder model,
            Fleet fleet,
            FleetFishing fishing,
            SoftBounds.Range range,
            double[] effortFactors,
            ResidualWeight catchability) {
        super(Cause.ONE_FLEET, model.grid, fishing.rates);
        this.model = model;
        this.fleet = fleet;
        this.fishing = fishing;
        logStartFactor = range.logStartFactor();
        usualLevel = model.layout.take(1, i -> "log_usual_f[" + fleet.name() + "]");
        model.bounds.add(range, LinearForm.of(usualLevel));
        logEffort = logEffort(effortFactors);
        boolean walks = Arrays.stream(logEffort).allMatch(Double::isNaN);
        List<FishingLevelPrior.Term> terms = new ArrayList<>();
        List<FishingLevelPrior.Term> loose = new ArrayList<>();
        for (int y = 0; y < logEffort.length; y++) {
            if (walks ? y > 0 : !Double.isNaN(logEffort[y])) {
                terms.add(new FishingLevelPrior.Term(y, logEffort[y]));
            } else {
                loose.add(new FishingLevelPrior.Term(y, 0));
            }
        }
        model.parts.add(new FishingLevelPrior(fishing, usualLevel, terms, catchability));
        model.parts.add(new FishingLevelPrior(fishing, usualLevel, loose, ResidualWeight.known(LOOSE_LEVEL_SD)));
    }

    private double[] logEffort(double[] factors) {
        Table effort = fleet.effort();
        double[] logs = Vectors.of(grid.years(), y -> {
            double nominal = effort == null
                    ? 0
                    : effort.at(model.data.years().first() + y, effort.ages().first());
            return fishing.open[y] && nominal > 0 ? Elementary.log(nominal * factors[y]) : Double.NaN;
        });
        double usual = Vectors.meanOfFinite(Arrays.stream(logs));
        return Arrays.stream(logs).map(log -> log - usual).toArray();
    }

    /** The fleet takes its share of the rough rates, with one pattern at age and a level that follows its effort. */
    @Override
    public void startAt(double[] roughRates, double[] x) {
        int ages = model.grid.ages();
        double[] kill = fleet.kill().valuesOn(model.data.years(), model.data.ages());
        double[] pattern = new double[ages];
        double[] level = new double[model.grid.years()];
        for (int cell = 0; cell < kill.length; cell++) {
            double rate = kill[cell] / model.kill[cell] * roughRates[cell];
            if (rate > 0) {
                pattern[cell % ages] += rate / level.length;
                level[cell / ages] += rate;
            }
        }
        double highest = Math.max(LEAST_SHARE * StartingPopulation.COMMON_RATE, Vectors.largestMagnitude(pattern));
        double meanLevel = Arrays.stream(level).average().orElseThrow();
        double factor = Elementary.exp(logStartFactor);
        double[] own = Vectors.of(kill.length, cell -> {
            int y = cell / ages;
            double relative = Double.isNaN(logEffort[y]) ? level[y] / meanLevel : Elementary.exp(logEffort[y]);
            return factor
                    * (relative > LEAST_SHARE ? relative : LEAST_SHARE)
                    * Math.max(pattern[cell % ages], LEAST_SHARE * highest);
        });
        fishing.startAt(own, x);
        x[usualLevel] = Elementary.log(factor * highest);
    }

    @Override
    public FishingRates evaluate(double[] x) {
        return fishing.evaluate(x);
    }
}
