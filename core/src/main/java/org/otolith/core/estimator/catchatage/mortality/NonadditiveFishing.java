package org.otolith.core.estimator.catchatage.mortality;

import org.otolith.core.estimator.catchatage.model.FishingPart;
import org.otolith.core.estimator.catchatage.model.FishingRates;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.numeric.Elementary;

/**
 * Tukey's one degree of freedom for nonadditivity: ln F[y,a] = f̄ + f̃[y] + s̃[a] (1 + γ f̃[y]) (Radomski et al. 2005,
 * eq. 1).
 *
 * <p>It is fitted as ln F[y,a] = f[y] + s[a] (1 + g (f[y] − f₀)), with s zero at one age and f₀ a constant. Both forms are a
 * constant plus a year factor times an age factor, so they have the same optimum; but without the sum-to-zero constraints a
 * cell depends on three parameters instead of all of them.
 */
public final class NonadditiveFishing extends FishingPart {

    private static final int SLOTS = 3;

    private final SeparableFishing additive;
    private final int interactionParameter;
    private double centre;

    /** Extends a separable model that has one block and one fully selected age. */
    public NonadditiveFishing(ModelBuilder model, SeparableFishing additive) {
        super(Cause.ALL_FLEETS, model.grid, SLOTS);
        interactionParameter = model.layout.take(1, i -> "interaction");
        this.additive = additive;
        for (int cell = 0; cell < grid.fishedCells(); cell++) {
            int year = additive.yearParameter(cell / grid.ages());
            rates.parameter[SLOTS * cell] = year;
            rates.parameter[SLOTS * cell + 1] = Math.max(additive.selectivityParameter(cell), year);
            rates.parameter[SLOTS * cell + 2] = interactionParameter;
        }
    }

    @Override
    public void startAt(double[] roughRates, double[] x) {
        additive.startAt(roughRates, x);
        double sum = 0;
        int count = 0;
        for (int cell = 0; cell < roughRates.length; cell++) {
            if (roughRates[cell] > 0) {
                sum += x[rates.parameter[SLOTS * cell]];
                count++;
            }
        }
        centre = sum / count;
        // The slope of what the additive model leaves unexplained on the product that g multiplies.
        double products = 0;
        double squares = 0;
        for (int cell = 0; cell < roughRates.length; cell++) {
            int s = additive.selectivityParameter(cell);
            if (roughRates[cell] > 0 && s >= 0) {
                double logFull = x[rates.parameter[SLOTS * cell]];
                double product = x[s] * (logFull - centre);
                products += product * (Elementary.log(roughRates[cell]) - logFull - x[s]);
                squares += product * product;
            }
        }
        x[interactionParameter] = products / (squares + 1);
    }

    @Override
    public FishingRates evaluate(double[] x) {
        double interaction = x[interactionParameter];
        for (int y = 0, cell = 0; y < grid.years(); y++) {
            double logFull = x[additive.yearParameter(y)];
            double stretch = 1 + interaction * (logFull - centre);
            for (int a = 0; a < grid.ages(); a++, cell++) {
                if (additive.fished(cell)) {
                    int s = additive.selectivityParameter(cell);
                    double logSelectivity = s < 0 ? 0 : x[s];
                    rates.logRate[cell] = logFull + logSelectivity * stretch;
                    rates.rate[cell] = Elementary.exp(rates.logRate[cell]);
                    rates.slope[SLOTS * cell] = 1 + interaction * logSelectivity;
                    rates.slope[SLOTS * cell + 1] = s < 0 ? 0 : stretch;
                    rates.slope[SLOTS * cell + 2] = logSelectivity * (logFull - centre);
                }
            }
        }
        return rates.repeatLastYear();
    }
}
