package org.otolith.core.estimator.catchatage;

import java.util.Arrays;
import org.otolith.core.estimator.cohort.Grid;
import org.otolith.core.numeric.Elementary;

/**
 * ln F[y,a] = f[y] + s[b,a], where b is the block that holds year y, and s is 0 at the fully selected ages (Radomski et al.
 * 2005, eqs. A3 to A5). Blocks are counted from the first year, so the last may be short.
 *
 * <p>A kill of exactly zero cannot come from fishing under a lognormal error, so F is 0 in such a cell.
 */
final class SeparableFishing implements FishingPart {

    private static final int SLOTS = 2;

    private final Grid grid;
    private final int firstParameter;
    private final int endParameter;
    private final boolean[] fished;
    /** Each cell's selectivity parameter, or −1 at a fully selected age. */
    private final int[] selectivityParameter;

    private final FishingRates rates;
    private final double[] exponentials;

    SeparableFishing(Grid grid, double[] kill, int blockYears, boolean[] fullySelected, int firstParameter) {
        this.grid = grid;
        this.firstParameter = firstParameter;
        fished = new boolean[kill.length];
        selectivityParameter = new int[kill.length];
        rates = new FishingRates(kill.length, SLOTS);
        int next = firstParameter + grid.years();
        for (int y = 0, cell = 0; y < grid.years(); y++) {
            boolean newBlock = y % blockYears == 0;
            for (int a = 0; a < grid.ages(); a++, cell++) {
                fished[cell] = kill[cell] != 0;
                if (newBlock) {
                    selectivityParameter[cell] = fullySelected[a] ? -1 : next++;
                } else {
                    selectivityParameter[cell] = selectivityParameter[cell - grid.ages()];
                }
                rates.parameter[SLOTS * cell] = yearParameter(y);
                rates.parameter[SLOTS * cell + 1] = Math.max(selectivityParameter[cell], yearParameter(y));
                rates.slope[SLOTS * cell] = fished[cell] ? 1 : 0;
                rates.slope[SLOTS * cell + 1] = fished[cell] && !fullySelected[a] ? 1 : 0;
            }
        }
        endParameter = next;
        exponentials = new double[endParameter];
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

    @Override
    public int endParameter() {
        return endParameter;
    }

    /** Alternates between years and ages, setting each factor so that its cells' rates add up to the rough ones. */
    @Override
    public void startAt(double[] roughRates, double[] x) {
        Arrays.fill(exponentials, 1);
        matchTotals(roughRates, 0, true);
        matchTotals(roughRates, 1, false);
        matchTotals(roughRates, 0, false);
        for (int i = firstParameter; i < endParameter; i++) {
            x[i] = Elementary.log(exponentials[i]);
        }
    }

    private void matchTotals(double[] roughRates, int slot, boolean fullySelectedOnly) {
        double[] wanted = new double[endParameter];
        double[] modelled = new double[endParameter];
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
        for (int i = firstParameter; i < endParameter; i++) {
            exponentials[i] *= wanted[i] > 0 ? wanted[i] / modelled[i] : 1;
        }
    }

    @Override
    public FishingRates evaluate(double[] x) {
        for (int i = firstParameter; i < endParameter; i++) {
            exponentials[i] = Elementary.exp(x[i]);
        }
        for (int y = 0, cell = 0; y < grid.years(); y++) {
            double logFull = x[yearParameter(y)];
            double full = exponentials[yearParameter(y)];
            for (int a = 0; a < grid.ages(); a++, cell++) {
                int s = selectivityParameter[cell];
                rates.logRate[cell] = s < 0 ? logFull : logFull + x[s];
                rates.rate[cell] = !fished[cell] ? 0 : s < 0 ? full : full * exponentials[s];
            }
        }
        return rates;
    }
}
