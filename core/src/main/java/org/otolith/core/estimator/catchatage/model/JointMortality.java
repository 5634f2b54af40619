package org.otolith.core.estimator.catchatage.model;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Vectors;

/**
 * All the mortality that depends on parameters: the fleets' F and, if it is estimated, natural mortality. The kernel takes their sum for
 * its fishing mortality.
 */
final class JointMortality implements FishingPart {

    private final List<FishingPart> parts;
    private final FishingRates total;

    JointMortality(CohortGrid grid, List<FishingPart> parts) {
        this.parts = parts;
        total = new FishingRates(
                grid, parts.stream().mapToInt(part -> part.rates().slots).sum());
    }

    @Override
    public FishingRates rates() {
        return total;
    }

    @Override
    public void startAt(double[] roughRates, double[] x) {
        parts.forEach(part -> part.startAt(roughRates, x));
    }

    /** ∇ ln Σ F = Σ (F / Σ F) ∇ ln F. */
    @Override
    public FishingRates evaluate(double[] x) {

        List<FishingRates> each = parts.stream().map(part -> part.evaluate(x)).toList();
        Arrays.fill(total.rate, 0);
        each.forEach(rates -> Vectors.addScaled(total.rate, 1, rates.rate, rates.rate.length));
        int firstSlot = 0;
        for (FishingRates rates : each) {
            for (int cell = 0; cell < total.rate.length; cell++) {
                double share = rates.rate[cell] == 0 ? 0 : rates.rate[cell] / total.rate[cell];
                for (int slot = 0; slot < rates.slots; slot++) {
                    total.parameter[cell * total.slots + firstSlot + slot] = rates.parameter[cell * rates.slots + slot];
                    total.slope[cell * total.slots + firstSlot + slot] = share * rates.slope[cell * rates.slots + slot];
                }
            }
            firstSlot += rates.slots;
        }
        return total;
    }
}
