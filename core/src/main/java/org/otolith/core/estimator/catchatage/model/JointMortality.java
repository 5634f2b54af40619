package org.otolith.core.estimator.catchatage.model;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Vectors;

/**
 * All the mortality that depends on parameters: the fleets' F and, if it is estimated, natural mortality. The kernel takes their sum for
 * its fishing mortality.
 */
final class JointMortality extends FishingPart {

    private final List<FishingPart> parts;

    JointMortality(CohortGrid grid, List<FishingPart> parts) {
        super(
                Cause.ALL_FLEETS,
                grid,
                parts.stream().mapToInt(part -> part.rates.slots).sum());
        this.parts = parts;
    }

    @Override
    public void startAt(double[] roughRates, double[] x) {
        parts.forEach(part -> part.startAt(roughRates, x));
    }

    /** ∇ ln Σ F = Σ (F / Σ F) ∇ ln F. */
    @Override
    public FishingRates evaluate(double[] x) {

        List<FishingRates> each = parts.stream().map(part -> part.evaluate(x)).toList();
        Arrays.fill(rates.rate, 0);
        each.forEach(own -> Vectors.addScaled(rates.rate, 1, own.rate, own.rate.length));
        int firstSlot = 0;
        for (FishingRates own : each) {
            for (int cell = 0; cell < rates.rate.length; cell++) {
                double share = own.rate[cell] == 0 ? 0 : own.rate[cell] / rates.rate[cell];
                for (int slot = 0; slot < own.slots; slot++) {
                    rates.parameter[cell * rates.slots + firstSlot + slot] = own.parameter[cell * own.slots + slot];
                    rates.slope[cell * rates.slots + firstSlot + slot] = share * own.slope[cell * own.slots + slot];
                }
            }
            firstSlot += own.slots;
        }
        return rates;
    }
}
