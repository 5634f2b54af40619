package org.otolith.core.estimator.catchatage.mortality;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.catchatage.model.FishingPart;
import org.otolith.core.estimator.catchatage.model.FishingRates;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.StartingPopulation;
import org.otolith.core.numeric.Elementary;

/**
 * ln F[y,a] = f[y] + s[b,a], where b is the block that holds year y, and s is 0 at the fully selected ages (Radomski et al.
 * 2005, eqs. A3 to A5). Blocks are counted from the first year, so the last may be short.
 */
public final class SeparableFishing extends FishingPart {

    private static final int SLOTS = 2;

    private final int firstParameter;
    private final boolean[] fished;
    /** Each cell's selectivity parameter, or −1 at a fully selected age. */
    private final int[] selectivityParameter;

    private final double[] exponentials;

    /** With no fully selected ages given, one sets the scale of selectivity; which one makes no difference to the fit. */
    public SeparableFishing(ModelBuilder model, int blockYears, List<Integer> fullySelected) {
        super(Cause.ALL_FLEETS, model.grid, SLOTS);
        fished = model.fishedCells();
        firstParameter = model.takeYearly("log_f[");
        List<Integer> fixed = fullySelected.isEmpty() ? List.of(model.age(model.rough.mostFishedAge())) : fullySelected;
        selectivityParameter = new int[grid.fishedCells()];
        for (int y = 0, cell = 0; y < grid.years(); y++) {
            boolean newBlock = y % blockYears == 0;
            for (int a = 0; a < grid.ages(); a++, cell++) {
                selectivityParameter[cell] =
                        newBlock ? takeSelectivity(model, cell, fixed) : selectivityParameter[cell - grid.ages()];
                rates.parameter[SLOTS * cell] = yearParameter(y);
                rates.parameter[SLOTS * cell + 1] = Math.max(selectivityParameter[cell], yearParameter(y));
                rates.slope[SLOTS * cell] = fished[cell] ? 1 : 0;
                rates.slope[SLOTS * cell + 1] = fished[cell] && selectivityParameter[cell] >= 0 ? 1 : 0;
            }
        }
        exponentials = new double[model.layout.size()];
    }

    private static int takeSelectivity(ModelBuilder model, int cell, List<Integer> fixed) {
        return fixed.contains(model.age(cell))
                ? -1
                : model.layout.take(1, i -> "log_selectivity[" + model.year(cell) + "," + model.age(cell) + "]");
    }

    int yearParameter(int year) {
        return firstParameter + year;
    }

    int selectivityParameter(int cell) {
        return selectivityParameter[cell];
    }

    boolean fished(int cell) {
        return fished[cell];
    }

    /** Alternates between years and ages, setting each factor so that its cells' rates add up to the rough ones. */
    @Override
    public void startAt(double[] roughRates, double[] x) {
        Arrays.fill(exponentials, 1);
        // A year whose catch is missing starts at a common F rather than at 1.
        Arrays.fill(exponentials, firstParameter, firstParameter + grid.years(), StartingPopulation.COMMON_RATE);
        matchTotals(roughRates, 0, true);
        matchTotals(roughRates, 1, false);
        matchTotals(roughRates, 0, false);
        for (int i = firstParameter; i < exponentials.length; i++) {
            x[i] = Elementary.log(exponentials[i]);
        }
    }

    private void matchTotals(double[] roughRates, int slot, boolean fullySelectedOnly) {
        double[] wanted = new double[exponentials.length];
        double[] modelled = new double[exponentials.length];
        for (int cell = 0; cell < roughRates.length; cell++) {
            int selectivity = selectivityParameter[cell];
            if (roughRates[cell] > 0
                    && rates.slope[SLOTS * cell + slot] != 0
                    && (selectivity < 0 || !fullySelectedOnly)) {
                int parameter = rates.parameter[SLOTS * cell + slot];
                wanted[parameter] += roughRates[cell];
                modelled[parameter] +=
                        exponentials[rates.parameter[SLOTS * cell]] * (selectivity < 0 ? 1 : exponentials[selectivity]);
            }
        }
        for (int i = firstParameter; i < exponentials.length; i++) {
            exponentials[i] *= wanted[i] > 0 ? wanted[i] / modelled[i] : 1;
        }
    }

    @Override
    public FishingRates evaluate(double[] x) {
        for (int i = firstParameter; i < exponentials.length; i++) {
            exponentials[i] = Elementary.exp(x[i]);
        }
        int[] parameter = rates.parameter;
        for (int cell = 0; cell < fished.length; cell++) {
            int year = parameter[SLOTS * cell];
            int s = selectivityParameter[cell];
            rates.logRate[cell] = s < 0 ? x[year] : x[year] + x[s];
            rates.rate[cell] = !fished[cell] ? 0 : s < 0 ? exponentials[year] : exponentials[year] * exponentials[s];
        }
        return rates.repeatLastYear();
    }
}
