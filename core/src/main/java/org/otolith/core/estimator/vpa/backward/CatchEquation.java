package org.otolith.core.estimator.vpa.backward;

import java.util.Arrays;
import org.otolith.core.estimator.vpa.model.Abundance;
import org.otolith.core.estimator.vpa.model.Newton;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Baranov;
import org.otolith.core.stock.StockData;

/**
 * Ties F to abundance in each cell, given its kill K. Survivors are N e^(−M−F) in both forms. Pope's (1972) takes the kill in
 * mid-year, K = N e^(−M/2) (1 − e^−F), and Baranov's throughout the year, K = N F (1 − e^−Z) / Z.
 */
final class CatchEquation {

    /** Which equation is used. */
    enum Form {
        POPE,
        BARANOV
    }

    private final boolean exact;
    private final double[] kill;
    private final double[] natural;
    /** e^(M/2). */
    private final double[] halfYearLoss;

    CatchEquation(Form form, StockData data) {
        exact = form == Form.BARANOV;
        kill = data.totalKill();
        natural = data.biology().naturalMortality().valuesCarriedOn(data.years(), data.ages());
        halfYearLoss = new double[natural.length];
        Arrays.setAll(halfYearLoss, cell -> Elementary.exp(natural[cell] / 2));
    }

    /** Whether any fish were killed in a cell; none were in the year after the last catch. */
    boolean isCaught(int cell) {
        return cell < kill.length && kill[cell] > 0;
    }

    double natural(int cell) {
        return natural[cell];
    }

    /** The abundance from which this F takes the kill. */
    double numbers(int cell, double fishing) {
        return exact
                ? kill[cell] / Baranov.shareKilled(fishing, natural[cell])
                : kill[cell] * halfYearLoss[cell] / (1 - Elementary.exp(-fishing));
    }

    /** The fewest fish that can supply the kill, F being limited. */
    double leastNumbers(int cell) {
        return isCaught(cell) ? numbers(cell, Abundance.MOST_FISHING) : 0;
    }

    /** The F that takes the kill from so many fish, or the limit of F if they are too few. */
    double fishing(int cell, double numbers) {
        if (!isCaught(cell)) {
            return 0;
        }
        if (numbers <= leastNumbers(cell)) {
            return Abundance.MOST_FISHING;
        }
        double share = kill[cell] / numbers;
        return exact ? solveBaranov(cell, share, 0, share) : -Elementary.log(1 - share * halfYearLoss[cell]);
    }

    /** The F that takes the kill and leaves so many survivors. */
    double fishingBefore(int cell, double survivors) {
        if (!isCaught(cell)) {
            return 0;
        }
        double pope = Elementary.log(1 + kill[cell] / (survivors * halfYearLoss[cell]));
        return exact && pope > 0 ? solveBaranov(cell, kill[cell] / survivors, 1, pope) : pope;
    }

    /** Solves ln F + h(Z) + t Z = ln(K / N(t)), where N(t) is the abundance at time t of the year and h is as in Baranov. */
    private double solveBaranov(int cell, double killPerFish, double time, double start) {
        double target = Elementary.log(killPerFish);
        return Elementary.exp(Newton.root(
                logFishing -> {
                    double fishing = Elementary.exp(logFishing);
                    double z = fishing + natural[cell];
                    return (logFishing + Baranov.logMeanSurvival(z) + time * z - target)
                            / (1 + fishing * (Baranov.logMeanSurvivalSlope(z) + time));
                },
                Elementary.log(start)));
    }

    /** φ = ∂F / ∂ln N at this F. */
    double slope(int cell, double fishing) {
        return exact
                ? -fishing / (1 + fishing * Baranov.logMeanSurvivalSlope(fishing + natural[cell]))
                : 1 - Elementary.exp(fishing);
    }
}
