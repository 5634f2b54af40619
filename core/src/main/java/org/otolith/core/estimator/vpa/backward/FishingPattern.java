package org.otolith.core.estimator.vpa.backward;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * Tests the assumption behind a mean F at the oldest true age, that F is level from the reference ages on. Where it still rises, each
 * finished cohort is made too large. That lowers the F of the next mean, so the error grows from cohort to cohort.
 */
final class FishingPattern {

    /** Two Fs within this factor count as level. */
    private static final double LEVEL = 1.5;
    /** A median over the years hardly depends on the last year's F, so a few passes will do. */
    private static final int PASSES = 3;

    private FishingPattern() {}

    static boolean isUneven(double ratio) {
        return ratio > LEVEL || ratio < 1 / LEVEL;
    }

    /** F at the oldest true age over the reference ages' mean, by an untuned VPA whose rules do not assume it. */
    static double oldestOverMean(StockData data, BackwardRules rules) {
        BackCalculation vpa = BackCalculation.untuned(data, rules);
        new RecentMeanFishing(vpa, TuningRules.PATTERN_YEARS).iterate(cell -> BackCalculation.ASSUMED_FISHING, PASSES);
        return ratio(data, vpa.abundance().fishing, BackwardRules.trueAges(data).last(), rules.referenceAgesFor(data));
    }

    /** The median over the years of F at one age over the mean F at others; NaN if they are never caught together. */
    static double ratio(StockData data, double[] fishing, int age, Span others) {
        CohortGrid grid = CohortGrid.of(data);
        double[] ratios = IntStream.range(0, grid.years())
                .map(y -> y * grid.ages() - data.ages().first())
                .mapToDouble(ageZero -> fishing[ageZero + age]
                        * others.size()
                        / Arrays.stream(fishing, ageZero + others.first(), ageZero + others.last() + 1)
                                .sum())
                .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
                .sorted()
                .toArray();
        return ratios.length == 0 ? Double.NaN : ratios[ratios.length / 2];
    }
}
