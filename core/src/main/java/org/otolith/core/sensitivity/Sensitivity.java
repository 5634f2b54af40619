package org.otolith.core.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.AssessmentPlan;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.source.FileUse;

/**
 * How a stock's assessment responds to changes that are made one at a time.
 *
 * @param label that of the estimator
 * @param base the fit with nothing changed
 * @param results empty if the base fit failed
 */
public record Sensitivity(
        String name, String extent, String label, Result base, List<Result> results, List<String> notes) {

    /** A change of this many percent in any output is flagged, as in Linton 2007. */
    public static final double SENSITIVE_PERCENT = 10;

    /**
     * One fit.
     *
     * @param outputs by name; empty if the fit failed
     * @param better if the unchanged model, started from this fit, reached a lower objective than the base: that optimum
     */
    public record Result(
            String kind,
            String subject,
            String change,
            FitStatus status,
            double objective,
            Map<String, Double> outputs,
            @Nullable Result better) {

        public boolean failed() {
            return !status.isAssessment();
        }
    }

    /** Refits on every core. Without an estimator named, a stock with fishing effort gets the treaty model. */
    public static Sensitivity of(StockFiles stock, AssessmentOptions options) {
        boolean hasEffort =
                stock.data().hasAges() && stock.data().fleets().stream().anyMatch(fleet -> fleet.effort() != null);
        AssessmentPlan plan = new AssessmentPlan(stock, options, hasEffort ? List.of("scaa-treaty") : List.of());
        return new Analysis(stock, plan, plan.mainEstimator()).run();
    }

    /** 100 (changed − base) / base; NaN if either has no such output. */
    public double percentChange(Result result, String output) {
        double before = base.outputs().getOrDefault(output, Double.NaN);
        double after = result.outputs().getOrDefault(output, Double.NaN);
        return after == before ? 0 : 100 * (after - before) / before;
    }

    /** The size of the largest change in any output. A change that is 10% but for rounding counts as that. */
    public double largestChange(Result result) {
        return base.outputs().keySet().stream()
                        .mapToDouble(output -> Math.abs(percentChange(result, output)))
                        .filter(value -> !Double.isNaN(value))
                        .max()
                        .orElse(0)
                + 1e-6;
    }

    /** What the reader should notice of a result: {@code failed}, {@code sensitive} and {@code better-optimum}, as they apply. */
    public List<String> flags(Result result) {
        List<String> flags = new ArrayList<>();
        if (result.failed()) {
            flags.add("failed");
        } else if (largestChange(result) >= SENSITIVE_PERCENT) {
            flags.add("sensitive");
        }
        if (result.better() != null) {
            flags.add("better-optimum");
        }
        return flags;
    }

    /** The notes that are no warnings. */
    public List<String> plainNotes() {
        return notes.stream().filter(note -> !note.startsWith(FileUse.WARNING)).toList();
    }
}
