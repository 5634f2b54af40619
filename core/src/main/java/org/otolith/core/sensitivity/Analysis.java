package org.otolith.core.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otolith.core.assessment.AssessmentPlan;
import org.otolith.core.assessment.AssessmentText;
import org.otolith.core.assessment.UnusedSettings;
import org.otolith.core.diagnostics.Jitter;
import org.otolith.core.diagnostics.Parallel;
import org.otolith.core.diagnostics.Refits;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.Variation;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.stock.StockData;

/** Makes the fits of a {@link Sensitivity}. */
final class Analysis {

    private final StockFiles stock;
    private final AssessmentPlan plan;
    private final StockData data;
    private final String label;
    private final Estimator estimator;
    private final Fit base;
    private final List<String> notes = new ArrayList<>();

    Analysis(StockFiles stock, AssessmentPlan plan, Estimator method) {
        this.stock = stock;
        this.plan = plan;
        data = plan.data();
        label = plan.mainLabel();
        Fit first = Refits.attempt(method, data, FitRequest.PLAIN);
        estimator = method.withoutSampling(data, first);
        base = first.isSampled() ? Refits.attempt(estimator, data, FitRequest.PLAIN) : first;
        if (first.isSampled()) {
            notes.add(
                    "These are modes, with the standard deviations held at their posterior medians, so that no change is Monte Carlo error.");
        }
    }

    Sensitivity run() {
        Sensitivity.Result unchanged = unchanged(base, notes::add);
        List<Perturbation> all = unchanged.failed() ? List.of() : Perturbations.of(plan, estimator);
        List<Sensitivity.Result> results =
                Parallel.map("changes", estimator, data, all.size(), number -> attempt(all.get(number - 1)));
        FitDetails details = base.details();
        if (details != null) {
            notes.addAll(details.warnings());
        }
        notes.addAll(stock.screened().notes());
        notes.addAll(UnusedSettings.ofSensitivity(stock, plan, base));
        return new Sensitivity(
                stock.name(), AssessmentText.extent(data), label, unchanged, results, List.copyOf(notes));
    }

    /** A fit of the unchanged model to the unchanged data. */
    private Sensitivity.Result unchanged(Fit fit, Consumer<String> noted) {
        return new Sensitivity.Result(
                "base",
                "",
                "",
                fit.status(),
                fit.objective(),
                Outputs.of(fit, data, plan.advice(), plan.harvestRule(), noted),
                null);
    }

    private Sensitivity.Result attempt(Perturbation perturbation) {
        Variation variation = perturbation.variation();
        Fit fit = Refits.attempt(variation.estimator(), perturbation.data(), perturbation.request());
        return new Sensitivity.Result(
                variation.kind().id(),
                variation.subject(),
                variation.change(),
                fit.status(),
                fit.objective(),
                Outputs.of(fit, perturbation.data(), plan.advice(), perturbation.rule(), note -> {}),
                betterOptimum(variation, fit));
    }

    /** Other changes alter the objective itself, so their fits serve as starts for the unchanged model. */
    private Sensitivity.@Nullable Result betterOptimum(Variation variation, Fit fit) {
        if (!fit.status().isAssessment() || Double.isNaN(base.objective())) {
            return null;
        }
        Fit refit = variation.kind() == Variation.Kind.START
                ? fit
                : Refits.attempt(estimator, data, FitRequest.PLAIN.from(fit));
        return refit.converged() && Jitter.isBetter(refit.objective(), base.objective())
                ? unchanged(refit, note -> {})
                : null;
    }
}
