package org.otolith.core.assessment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.advice.points.FittedStock;
import org.otolith.core.advice.points.PointAnalysis;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;
import org.otolith.core.study.StudyLimits;

/**
 * A stock's reference points, and all that they were derived from.
 *
 * @param estimator the label of the one that was fitted
 * @param settings every setting used, by its key
 * @param warnings those about the points, then the fit, then the data
 */
public record StockPoints(
        String name,
        StockData data,
        List<FileUse> files,
        String estimator,
        Map<String, String> settings,
        List<String> warnings,
        PointAnalysis analysis) {

    /** The fit failed, so nothing can be derived from it. */
    public static final class NoFitException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        NoFitException(String message) {
            super(message);
        }
    }

    /** Fits the estimator that counts, with no diagnostics, and derives the points. A seed comes before the stock's own. */
    public static StockPoints of(StockFiles stock, AssessmentOptions options, @Nullable Long seed) {
        if (!stock.data().hasAges()) {
            throw new InputException("These reference points need a population at age, and this stock has no ages."
                    + " 'otolith assess' gives its status against a production model's own MSY points.");
        }
        AssessmentPlan plan = new AssessmentPlan(stock, options);
        MethodAssessment method = MethodAssessor.fitAlone(plan);
        if (method.failed()) {
            throw new NoFitException(
                    "There are no reference points. " + method.label() + ": " + String.join(" ", method.warnings()));
        }
        FittedStock fitted = SheetMaker.fitted(plan, method)
                .orElseThrow(
                        () -> new InputException(
                                method.label()
                                        + " estimates no numbers at age, which these reference points need. Choose another --estimator."));
        PointAnalysis analysis = PointAnalysis.of(
                fitted,
                plan.points,
                seed == null
                        ? plan.seed
                        : Setting.option("seed", seed.toString()).wholeNumber(0, StudyLimits.SEED));
        Map<String, String> settings = new LinkedHashMap<>(analysis.settings());
        plan.settings().forEach((key, value) -> {
            if (List.of("fbar", "bootstrap", "zeros").contains(key) || key.startsWith("units")) {
                settings.put(key, value);
            }
        });
        method.details()
                .ifPresent(
                        details -> details.settings().forEach((key, value) -> settings.put("estimator." + key, value)));
        List<String> notes = Stream.concat(stock.screened().notes().stream(), plan.notes.stream())
                .toList();
        Assessment fit = new Assessment(stock.name(), plan.data, stock.files(), notes, settings, List.of(method));
        return new StockPoints(
                stock.name(),
                plan.data,
                stock.files(),
                method.label(),
                settings,
                Stream.concat(analysis.points().warnings().stream(), fit.warnings().stream())
                        .toList(),
                analysis);
    }
}
