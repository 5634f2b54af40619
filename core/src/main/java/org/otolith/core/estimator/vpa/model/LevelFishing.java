package org.otolith.core.estimator.vpa.model;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.StockData;

/**
 * Squares that hold the older ages' F near that of one age: Σ (ln F at an older age − ln F at that age)², for each year in which both
 * are caught. Each counts as much as an index value.
 */
public final class LevelFishing {

    public static final LevelFishing NONE = new LevelFishing(new int[0], new int[0]);

    private final int[] older;
    private final int[] anchors;

    private LevelFishing(int[] older, int[] anchors) {
        this.older = older;
        this.anchors = anchors;
    }

    /** From one age to the stock's last. */
    public static LevelFishing from(int age, StockData data) {
        if (age == data.ages().last()) {
            return NONE;
        }
        double[] kill = data.totalKill();
        int width = data.ages().size();
        IntUnaryOperator anchor =
                cell -> cell - cell % width + age - data.ages().first();
        int[] older = IntStream.range(0, kill.length)
                .filter(cell -> cell > anchor.applyAsInt(cell) && kill[cell] > 0 && kill[anchor.applyAsInt(cell)] > 0)
                .toArray();
        return new LevelFishing(older, IntStream.of(older).map(anchor).toArray());
    }

    public int size() {
        return older.length;
    }

    /** Returns the sum of squares, and adds its derivatives by each cell's ln N. */
    double addSquares(Abundance state, double[] byLogNumbers) {
        double sum = 0;
        for (int i = 0; i < older.length; i++) {
            double residual = Elementary.log(state.fishing[older[i]] / state.fishing[anchors[i]]);
            sum += residual * residual;
            byLogNumbers[older[i]] += 2 * residual * slope(state, older[i]);
            byLogNumbers[anchors[i]] -= 2 * residual * slope(state, anchors[i]);
        }
        return sum;
    }

    void addCurvature(Reconstruction stock, SlopeRow row, double[][] halfHessian) {
        for (int i = 0; i < older.length; i++) {
            stock.addSlopes(older[i], slope(stock.abundance(), older[i]), row);
            stock.addSlopes(anchors[i], -slope(stock.abundance(), anchors[i]), row);
            row.moveSquareTo(halfHessian);
        }
    }

    /** ∂ln F / ∂ln N. */
    private static double slope(Abundance state, int cell) {
        return state.fishingSlope[cell] / state.fishing[cell];
    }
}
