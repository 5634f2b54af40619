package org.otolith.core.advice.recruitment;

import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otolith.core.numeric.Elementary;

/** Least squares on ln R. Given b, ln a is the mean of ln R − ln shape(S, b), so each fit is a search for b alone. */
final class CurveFitter {

    /** Two fits whose σ are this close are equally good. */
    private static final double TIE = 1e-9;

    /** With ln(b S) beyond ± this at every S, a Beverton–Holt curve is as good as its limit. */
    private static final double REACH = 12;

    private static final double STEP = 2;

    private final double[] ssb;
    private final double[] logRecruits;
    private final int size;

    /** The pairs come by rising spawning biomass. */
    CurveFitter(double[] ssb, double[] logRecruits) {
        this.ssb = ssb;
        this.logRecruits = logRecruits;
        this.size = ssb.length;
    }

    /** The segmented model wins a tie, since the others tie with it only at their limits. */
    StockRecruitCurve best(List<RecruitmentModel> models) {
        StockRecruitCurve best = null;
        for (RecruitmentModel model : RecruitmentModel.values()) {
            if (models.contains(model)) {
                StockRecruitCurve curve = fit(model);
                double allowance = model == RecruitmentModel.SEGMENTED ? TIE : -TIE;
                best = best == null || curve.sigma() < best.sigma() + allowance ? curve : best;
            }
        }
        return Objects.requireNonNull(best);
    }

    StockRecruitCurve fit(RecruitmentModel model) {
        return at(
                model,
                switch (model) {
                    case RICKER -> rickerDecline();
                    case BEVERTON_HOLT -> bevertonHoltCrowding();
                    case SEGMENTED -> breakpoint();
                });
    }

    StockRecruitCurve at(RecruitmentModel model, double b) {
        double mean = 0;
        double squares = 0;
        for (int i = 0; i < size; i++) {
            double step = logRecruits[i] - Elementary.log(model.shape(ssb[i], b)) - mean;
            mean += step / (i + 1);
            squares += step * step * i / (i + 1);
        }
        return new StockRecruitCurve(model, Elementary.exp(mean), b, Math.sqrt(squares / size), 0);
    }

    /** ln(R / S) = ln a − b S is a straight line. */
    private double rickerDecline() {
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i < size; i++) {
            line.addData(ssb[i], logRecruits[i] - Elementary.log(ssb[i]));
        }
        return line.getSlope() < 0 ? -line.getSlope() : 0;
    }

    private double bevertonHoltCrowding() {
        double least = -Elementary.log(ssb[size - 1]) - REACH;
        double most = -Elementary.log(ssb[0]) + REACH;
        double best = least;
        double lowest = bevertonHoltSigma(least);
        for (int step = 1; least + step * STEP < most; step++) {
            double sigma = bevertonHoltSigma(least + step * STEP);
            if (sigma < lowest) {
                lowest = sigma;
                best = least + step * STEP;
            }
        }
        if (best == least) {
            return 0;
        }
        return Elementary.exp(new BrentOptimizer(1e-10, 1e-6)
                .optimize(
                        new MaxEval(1000),
                        new UnivariateObjectiveFunction(this::bevertonHoltSigma),
                        GoalType.MINIMIZE,
                        new SearchInterval(best - STEP, best + STEP, best))
                .getPoint());
    }

    private double bevertonHoltSigma(double logB) {
        return at(RecruitmentModel.BEVERTON_HOLT, Elementary.exp(logB)).sigma();
    }

    /**
     * With b between two neighbouring S, the pairs below have ln(R / S) = ln a and those above have ln R = ln a + ln b. The sum of
     * squares is then that within the two groups, plus n₁ n₂ / n times the square of ln b's distance from the difference of their means.
     */
    private double breakpoint() {
        double aboveSum = 0;
        double squares = 0;
        for (double value : logRecruits) {
            aboveSum += value;
            squares += value * value;
        }
        double belowSum = 0;
        double best = ssb[0];
        double lowest = Double.POSITIVE_INFINITY;
        for (int below = 1; below < size; below++) {
            double logR = logRecruits[below - 1];
            double ratio = logR - Elementary.log(ssb[below - 1]);
            belowSum += ratio;
            aboveSum -= logR;
            squares += ratio * ratio - logR * logR;
            int above = size - below;
            double free = aboveSum / above - belowSum / below;
            double b = Math.max(ssb[below - 1], Math.min(ssb[below], Elementary.exp(free)));
            double gap = Elementary.log(b) - free;
            double sum = squares
                    - belowSum * belowSum / below
                    - aboveSum * aboveSum / above
                    + gap * gap * below * above / size;
            if (sum < lowest - TIE) {
                lowest = sum;
                best = b;
            }
        }
        return best;
    }
}
