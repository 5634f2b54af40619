package org.otolith.core.assessment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.otolith.core.advice.Advice;
import org.otolith.core.advice.Outlook;
import org.otolith.core.advice.points.FittedStock;
import org.otolith.core.advice.points.ReferencePoints;
import org.otolith.core.advice.sheet.AdviceSheet;
import org.otolith.core.advice.sheet.CatchScenarios;
import org.otolith.core.advice.sheet.FitErrors;
import org.otolith.core.advice.sheet.Status;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.population.StateErrors;
import org.otolith.core.settings.InputException;

/** Turns the fit that counts into reference points, status and catch options. */
final class SheetMaker {

    private SheetMaker() {}

    /** The method with its advice sheet, unless it failed or there is nothing to say. */
    static MethodAssessment withSheet(AssessmentPlan plan, MethodAssessment method) {
        if (method.failed()) {
            return method;
        }
        Optional<FittedStock> stock = fitted(plan, method);
        ReferencePoints points = stock.map(fitted -> ReferencePoints.of(fitted, plan.points, plan.seed))
                .orElseGet(() -> ReferencePoints.agreed(plan.points));
        List<String> warnings = new ArrayList<>(points.warnings());
        CatchScenarios scenarios = null;
        Advice advice = method.advice();
        if (stock.isPresent() && advice != null) {
            try {
                scenarios = CatchScenarios.of(
                        Outlook.of(plan.data, stock.get().population(), plan.advice),
                        errors(plan, method),
                        points,
                        advice.referencePoints(),
                        plan.seed);
            } catch (InputException e) {
                warnings.add(String.valueOf(e.getMessage()));
            }
        }
        // A state-space fit has an F for a year past the catch too, which is little more than the last one carried on.
        Map<Quantity, Series> estimates = new HashMap<>(method.estimates());
        estimates.computeIfPresent(
                Quantity.FBAR,
                (quantity, series) -> series.upTo(plan.data.years().last()));
        List<Status> status = Status.of(estimates, points);
        return status.isEmpty() && stock.isEmpty()
                ? method
                : method.with(new AdviceSheet(points, status, scenarios), warnings);
    }

    /** Empty for a fit that has no population at age. */
    static Optional<FittedStock> fitted(AssessmentPlan plan, MethodAssessment method) {
        Population population = method.fit().population();
        return population == null || !plan.data.hasAges()
                ? Optional.empty()
                : Optional.of(new FittedStock(
                        plan.data,
                        population,
                        Objects.requireNonNull(method.estimates().get(Quantity.SSB)),
                        Objects.requireNonNull(method.estimates().get(Quantity.RECRUITMENT)),
                        lastLogError(plan, method, Quantity.SSB)));
    }

    private static FitErrors errors(AssessmentPlan plan, MethodAssessment method) {
        StateErrors joint = method.details().map(FitDetails::stateErrors).orElse(null);
        if (joint != null && plan.resamples == 0) {
            return FitErrors.joint(plan.data.ages(), joint, plan.seed);
        }
        double ssb = lastLogError(plan, method, Quantity.SSB);
        double fbar = lastLogError(plan, method, Quantity.FBAR);
        return Double.isNaN(ssb)
                ? FitErrors.none(plan.data.ages())
                : FitErrors.common(plan.data.ages(), ssb, Double.isNaN(fbar) ? ssb : fbar, plan.seed);
    }

    /** The fit's own, unless a bootstrap gave the limits; or NaN. */
    private static double lastLogError(AssessmentPlan plan, MethodAssessment method, Quantity quantity) {
        ConfidenceLimits limits = method.limits().get(quantity);
        if (limits == null) {
            return Double.NaN;
        }
        int year =
                Objects.requireNonNull(method.estimates().get(quantity)).years().last();
        return method.details()
                .filter(details -> plan.resamples == 0)
                .map(details -> details.logStandardErrors().get(quantity))
                .map(errors -> errors.at(year))
                .filter(Double::isFinite)
                .orElseGet(() -> limits.logError(year));
    }
}
