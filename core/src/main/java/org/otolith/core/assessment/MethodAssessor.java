package org.otolith.core.assessment;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otolith.core.advice.Advice;
import org.otolith.core.advice.HarvestLimit;
import org.otolith.core.diagnostics.Bootstrap;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.diagnostics.Hindcast;
import org.otolith.core.diagnostics.Influence;
import org.otolith.core.diagnostics.Jitter;
import org.otolith.core.diagnostics.Refits;
import org.otolith.core.diagnostics.Retrospective;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.Residuals;
import org.otolith.core.estimator.statespace.StateSpace;
import org.otolith.core.io.Decimals;
import org.otolith.core.modelchoice.Criteria;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.StockData;

/** Fits one estimator and puts the fit through its diagnostics. */
final class MethodAssessor {

    /** The cost of a fit that can be repeated a dozen times without being asked for. */
    static final double QUICK_MICROSECONDS = 1e6;

    private static final List<Double> USUAL_MULTIPLES = List.of(0.5, 0.75, 1.25, 1.5, 2.0);

    private final AssessmentPlan plan;
    private final StockData data;
    private final Estimator estimator;
    private final Fit fit;
    private final int lastYear;
    private final List<String> warnings = new ArrayList<>();
    private final Map<Quantity, ConfidenceLimits> limits = new EnumMap<>(Quantity.class);

    private MethodAssessor(AssessmentPlan plan, Estimator estimator) {
        this.plan = plan;
        this.estimator = estimator;
        data = plan.data;
        fit = FitScreen.markRunAway(
                data, Refits.attempt(estimator, data, FitRequest.PLAIN.with(FitRequest.Detail.STANDARD_ERRORS)));
        lastYear = Math.max(
                data.years().last(),
                data.surveys().stream()
                        .mapToInt(survey -> survey.index().years().last())
                        .max()
                        .orElse(0));
    }

    static MethodAssessment assess(AssessmentPlan plan, String label, AssessmentPlan.Method method) {
        return new MethodAssessor(plan, method.estimator()).assess(label, method);
    }

    /** The estimator that counts, with its limits but none of the refits. */
    static MethodAssessment fitAlone(AssessmentPlan plan) {
        AssessmentPlan.Method method = plan.methods.values().iterator().next();
        return new MethodAssessor(plan, method.estimator()).fitAlone(plan.mainLabel(), method.name());
    }

    private MethodAssessment fitAlone(String label, String name) {
        Map<Quantity, Series> estimates = upTo(fit, lastYear);
        if (!fit.converged()) {
            warnings.add("The fit did not end well (" + fit.status().id() + "). "
                    + fit.status().meaning());
        }
        if (fit.details() != null) {
            warnings.addAll(fit.details().warnings());
        }
        String limitsMethod = "none, since the fit failed";
        if (fit.status().isAssessment()) {
            limitsMethod = findLimits(estimates);
            warnings.addAll(new FitScreen(data, fit).warnings(limits));
        }
        return new MethodAssessment(
                label,
                name,
                fit,
                estimates,
                limits,
                limitsMethod,
                List.of(),
                Map.of(),
                List.of(),
                null,
                null,
                warnings,
                null,
                Influence.NONE,
                Residuals.NONE);
    }

    private MethodAssessment assess(String label, AssessmentPlan.Method method) {
        MethodAssessment alone = fitAlone(label, method.name());
        if (alone.failed()) {
            return alone;
        }
        Map<Quantity, Series> estimates = alone.estimates();
        Fit compared = plan.structures && label.equals(plan.mainLabel()) ? underOtherStructures(method) : fit;
        List<Map<Quantity, Series>> peels = peel();
        boolean fitsSeries = fit.details() != null && !fit.details().series().isEmpty();
        Map<String, Double> figures = new HashMap<>(criteria());
        figures.putAll(harvestLimit());
        // Hindcasts and jittered starts of a sampled fit are made with modes, which take a hundredth of the time.
        Estimator quick = estimator.withoutSampling(data, fit);
        Fit mode = fit.isSampled() ? Refits.attempt(quick, data, FitRequest.PLAIN) : fit;
        Influence influence = label.equals(plan.mainLabel()) ? influence() : Influence.NONE;
        Residuals residuals =
                fit.converged() ? estimator.residuals(data, fit, new RandomStreams(plan.seed, 0)) : Residuals.NONE;
        for (FitDetails.Listing table :
                DiagnosticTables.listings(fit, data.years().last(), influence, residuals)) {
            compared = compared.details() == null
                    ? compared
                    : compared.with(compared.details().withTable(table));
        }
        return new MethodAssessment(
                label,
                method.name(),
                compared.withFigures(figures),
                estimates,
                limits,
                alone.limitsMethod(),
                peels,
                mohnRho(estimates, peels),
                fitsSeries ? Hindcast.of(quick, data, mode, plan.peels) : List.of(),
                jitter(quick, mode),
                advice(),
                warnings,
                null,
                influence,
                residuals);
    }

    /** It takes many refits, so a slow method makes them only if the settings ask. */
    private Influence influence() {
        boolean quick = !fit.isSampled() && estimator.cost(data) < QUICK_MICROSECONDS;
        return Influence.of(
                        estimator,
                        data,
                        fit,
                        plan.leaveOut.orElse(quick),
                        plan.mortalityProfile.orElse(quick ? USUAL_MULTIPLES : List.of()))
                .map(other -> FitScreen.markRunAway(data, other.reducedTo(upTo(other, lastYear))));
    }

    /** What several estimators are ranked by, beyond the figures that the fit has itself. */
    private Map<String, Double> criteria() {
        if (plan.methods.size() == 1) {
            return Map.of();
        }
        return Map.of(
                FitStatistics.AGE_RMSE,
                Criteria.ageRmse(fit),
                FitStatistics.RETROSPECTIVITY,
                Criteria.retrospectivity(Criteria.peeled(
                        estimator, data, fit, Quantity.BIOMASS, plan.peels == 0 ? 0 : Criteria.USUAL_PEELS)));
    }

    private Map<String, Double> harvestLimit() {
        Map<String, Double> figures = new HashMap<>();
        try {
            if (plan.harvest != null && fit.population() != null) {
                HarvestLimit limit = HarvestLimit.of(data, fit.population(), plan.advice, plan.harvest);
                figures.put(FitStatistics.HARVEST_LIMIT, limit.total());
                for (int fleet = 0;
                        fleet < data.fleets().size() && data.fleets().size() > 1;
                        fleet++) {
                    figures.put(
                            FitStatistics.HARVEST_LIMIT + "["
                                    + data.fleets().get(fleet).name() + "]",
                            limit.byFleet().get(fleet));
                }
            }
        } catch (InputException e) {
            warnings.add(String.valueOf(e.getMessage()));
        }
        return figures;
    }

    private static Map<Quantity, Series> upTo(Fit fit, int year) {
        Map<Quantity, Series> kept = new EnumMap<>(Quantity.class);
        fit.estimates().forEach((quantity, series) -> kept.put(quantity, series.upTo(year)));
        return kept;
    }

    private Fit underOtherStructures(AssessmentPlan.Method method) {
        OtherStructures structures = new OtherStructures(
                data,
                method,
                fit,
                limits.get(MethodAssessment.stockSize(fit.estimates().keySet())));
        structures.warning().ifPresent(warnings::add);
        return structures.addTo(fit);
    }

    private String findLimits(Map<Quantity, Series> estimates) {
        FitDetails details = fit.details();
        if (details == null
                || (details.series().isEmpty() && details.logStandardErrors().isEmpty())) {
            return "none, since this method fits nothing that has an error";
        }
        String method;
        if (plan.resamples > 0 && !fit.isSampled() && !details.series().isEmpty()) {
            Bootstrap bootstrap = Bootstrap.of(estimator, data, fit, plan.resamples, plan.seed);
            limits.putAll(bootstrap.limits());
            method = "residual bootstrap, " + bootstrap.resamples() + " resamples";
            if (estimator instanceof StateSpace) {
                warnings.add(
                        "A residual bootstrap leaves out this model's process error, so its limits are too narrow. Without one, the limits are SAM's.");
            }
            if (bootstrap.failed() > 0) {
                warnings.add(bootstrap.failed() + " of " + bootstrap.resamples()
                        + " bootstrap fits failed, so the limits may be too narrow.");
            }
        } else {
            estimates.forEach((quantity, estimate) ->
                    ConfidenceLimits.of(details, quantity, estimate).ifPresent(found -> limits.put(quantity, found)));
            method = limits.isEmpty()
                    ? "none by the delta method; try --bootstrap 200"
                    : (fit.isSampled() ? "posterior, about its median" : "delta method");
        }

        return method;
    }

    private List<Map<Quantity, Series>> peel() {
        List<Fit> fits = Retrospective.sideBySide(estimator, data, fit, plan.peels);
        List<Map<Quantity, Series>> peels = new ArrayList<>();
        for (int peel = 1; peel <= plan.peels; peel++) {
            FitStatus status = fits.get(peel - 1).status();
            peels.add(status.failed() ? Map.of() : upTo(fits.get(peel - 1), lastYear - peel));
            if (!status.isAssessment()) {
                warnings.add("Peel " + peel + " did not end well (" + status.id() + ")"
                        + (status.failed() ? ", so there is no Mohn's rho." : "."));
            }
        }
        return peels;
    }

    private Map<Quantity, Double> mohnRho(Map<Quantity, Series> estimates, List<Map<Quantity, Series>> peels) {
        Map<Quantity, Double> rho = new EnumMap<>(Quantity.class);
        if (!peels.isEmpty() && peels.stream().noneMatch(Map::isEmpty)) {
            estimates.forEach((quantity, base) -> rho.put(
                    quantity,
                    Retrospective.mohnRho(
                            base,
                            peels.stream()
                                    .map(peel -> Objects.requireNonNull(peel.get(quantity)))
                                    .toList())));
        }
        Quantity size = MethodAssessment.stockSize(estimates.keySet());
        double value = rho.getOrDefault(size, 0.0);
        Retrospective.unusualRho(size, value)
                .ifPresent(
                        words -> warnings.add(words + ": new data keep revising it " + (value > 0 ? "down." : "up.")));
        return rho;
    }

    private @Nullable Jitter jitter(Estimator quick, Fit mode) {
        if (plan.jitters == 0 || Double.isNaN(mode.objective())) {
            return null;
        }
        Jitter jitter = Jitter.of(quick, data, mode, plan.jitters, plan.seed);
        if (jitter.better() > 0) {
            warnings.add(jitter.better() + " of " + jitter.starts() + " jittered starts found a lower objective ("
                    + Decimals.significant(jitter.lowest()) + " against " + Decimals.significant(mode.objective())
                    + "), so this is not the best fit.");
        }
        return jitter;
    }

    private @Nullable Advice advice() {
        try {
            return fit.population() == null ? null : Advice.of(data, fit.population(), plan.advice);
        } catch (InputException e) {
            warnings.add(String.valueOf(e.getMessage()));
            return null;
        }
    }
}
