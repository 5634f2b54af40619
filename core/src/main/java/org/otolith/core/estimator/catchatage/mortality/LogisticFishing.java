package org.otolith.core.estimator.catchatage.mortality;

import java.util.Arrays;
import org.otolith.core.estimator.catchatage.model.FishingPart;
import org.otolith.core.estimator.catchatage.model.FishingRates;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.StartingPopulation;
import org.otolith.core.numeric.Elementary;

/** ln F[y,a] = f[y] + ln S[a], with S a {@link LogisticCurve} (Bence et al. 1993, eq. 3). */
public final class LogisticFishing extends FishingPart {

    public final LogisticCurve curve;
    public final int firstYear;

    private final boolean[] fished;

    public LogisticFishing(ModelBuilder model, boolean dome) {
        super(Cause.ALL_FLEETS, model.grid, 1 + LogisticCurve.size(dome));
        firstYear = model.takeYearly("log_f[");
        curve = new LogisticCurve(model.layout, model.catchName(), grid.ages(), model.rough.mostFishedAge(), dome);
        fished = new boolean[grid.years()];
        for (int cell = 0; cell < grid.fishedCells(); cell++) {
            fished[cell / grid.ages()] |= model.kill[cell] != 0;
            for (int slot = 0; slot < rates.slots; slot++) {
                rates.parameter[cell * rates.slots + slot] =
                        slot == 0 ? firstYear + cell / grid.ages() : curve.first + slot - 1;
            }
        }
    }

    @Override
    public void startAt(double[] roughRates, double[] x) {
        double[] byAge = new double[grid.ages()];
        double[] byYear = new double[grid.years()];
        for (int cell = 0; cell < roughRates.length; cell++) {
            byAge[cell % grid.ages()] += roughRates[cell];
            byYear[cell / grid.ages()] += roughRates[cell];
        }
        curve.startAt(byAge, x);
        curve.evaluate(x);
        double selected =
                Arrays.stream(curve.logSelectivity).map(Elementary::exp).sum();
        for (int y = 0; y < grid.years(); y++) {
            x[firstYear + y] = Elementary.log(byYear[y] > 0 ? byYear[y] / selected : StartingPopulation.COMMON_RATE);
        }
    }

    @Override
    public FishingRates evaluate(double[] x) {
        curve.evaluate(x);
        for (int y = 0, cell = 0; y < grid.years(); y++) {
            for (int a = 0; a < grid.ages(); a++, cell++) {
                if (fished[y]) {
                    rates.logRate[cell] = x[firstYear + y] + curve.logSelectivity[a];
                    rates.rate[cell] = Elementary.exp(rates.logRate[cell]);
                    rates.slope[cell * rates.slots] = 1;
                    System.arraycopy(curve.slope[a], 0, rates.slope, cell * rates.slots + 1, curve.size);
                }
            }
        }
        return rates.repeatLastYear();
    }
}
