package org.otolith.core.advice.points;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otolith.core.advice.Rounding;
import org.otolith.core.advice.recruitment.RecruitmentModel;
import org.otolith.core.advice.recruitment.StockRecruitCurve;
import org.otolith.core.advice.recruitment.StockRecruitPairs;
import org.otolith.core.numeric.Elementary;

/** Blim where none is agreed: the breakpoint of the segmented curve. It also judges whether the pairs determine that. */
final class BlimRule {

    /** Half the 95% point of χ² with one degree of freedom. */
    private static final double LIKELIHOOD_DROP = 1.92;

    private static final int PROFILE_STEPS = 200;
    /** The ratio of Blim's upper limit to its lower one beyond which they are wide. */
    private static final double WIDE = 3;

    private static final double TWOFOLD = 2;

    private final StockRecruitPairs pairs;
    private final StockRecruitCurve curve;

    BlimRule(StockRecruitPairs pairs) {
        this.pairs = pairs;
        this.curve = pairs.fit(RecruitmentModel.SEGMENTED);
    }

    PointValue value() {
        String rule;
        if (curve.b() == pairs.lowestSsb()) {
            rule = "Bloss, the lowest SSB, since recruitment shows no decline at low SSB (ICES stock type 5).";
        } else if (curve.b() == pairs.highestSsb()) {
            rule = "The highest SSB, since recruitment rises over the whole range (ICES stock type 3).";
        } else {
            rule = "The breakpoint of the segmented stock-recruit curve (ICES stock type 2).";
        }
        return PointValue.exact(curve.b(), rule);
    }

    /** At most one sentence. */
    List<String> warnings() {
        List<String> doubts = new ArrayList<>();
        DoubleSummaryStatistics limits = limits();
        if (curve.b() == pairs.highestSsb()) {
            doubts.add("recruitment rises over the whole range of SSB, so it was set at the highest SSB");
        } else if (pairs.highestSsb() < TWOFOLD * pairs.lowestSsb()) {
            doubts.add("SSB has varied less than twofold, so Blim may lie well below anything that was seen");
        } else if (recruitmentFalls()) {
            doubts.add("recruitment falls as SSB rises, so Blim may lie well below anything that was seen");
        } else if (limits.getMax() > WIDE * limits.getMin() || limits.getMax() == pairs.highestSsb()) {
            doubts.add("any breakpoint from " + Rounding.amount(limits.getMin()) + " to "
                    + Rounding.amount(limits.getMax())
                    + (limits.getMax() == pairs.highestSsb() ? ", the highest SSB," : "") + " fits about as well");
        }
        return doubts.stream()
                .map(
                        doubt -> "The data do not determine Blim (" + Rounding.amount(curve.b()) + "): " + doubt
                                + ". Judge it from the plot of 'otolith refpts', and give it as 'assessment.reference_points.blim'.")
                .toList();
    }

    /** The breakpoints within the 95% profile-likelihood limits. */
    private DoubleSummaryStatistics limits() {
        double range = Elementary.log(pairs.highestSsb() / pairs.lowestSsb());
        double floor = pairs.logLikelihood(curve) - LIKELIHOOD_DROP;
        DoubleSummaryStatistics limits = IntStream.rangeClosed(0, PROFILE_STEPS)
                .mapToDouble(step -> pairs.highestSsb() * Elementary.exp(-range * step / PROFILE_STEPS))
                .filter(breakpoint -> pairs.logLikelihood(pairs.fitWithBreakpoint(breakpoint)) >= floor)
                .summaryStatistics();
        limits.accept(curve.b());
        return limits;
    }

    /** Whether the slope of ln R on ln S is more than two standard errors below 0. */
    private boolean recruitmentFalls() {
        SimpleRegression line = new SimpleRegression();
        for (int pair = 0; pair < pairs.size(); pair++) {
            line.addData(Elementary.log(pairs.ssb(pair)), Elementary.log(pairs.recruits(pair)));
        }
        return line.getSlope() < -2 * line.getSlopeStdErr();
    }
}
