package org.otolith.core.assessment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.otolith.core.advice.Advice;
import org.otolith.core.advice.CatchOption;
import org.otolith.core.advice.PerRecruit;
import org.otolith.core.advice.ReferencePoint;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.diagnostics.Hindcast;
import org.otolith.core.diagnostics.Jitter;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.io.Decimals;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;

/** The tables that the terminal and the report both show, formatted for reading. */
public final class Listings {

    private static final String NONE = "-";

    private Listings() {}

    /** The latest estimate of each quantity. */
    public static FitDetails.Listing status(MethodAssessment method) {
        List<List<String>> rows = new ArrayList<>();
        method.estimates().forEach((quantity, series) -> {
            int year = series.years().last();
            ConfidenceLimits limits = method.limits().get(quantity);
            rows.add(List.of(
                    quantity.title(),
                    quantity.isConstant() ? "" : Integer.toString(year),
                    readable(series.last()),
                    limits == null
                            ? NONE
                            : readable(limits.low().at(year)) + " to "
                                    + readable(limits.high().at(year)),
                    places(method.mohnRho().getOrDefault(quantity, Double.NaN), 3)));
        });
        return new FitDetails.Listing(
                "Latest estimates (limits: " + method.limitsMethod() + ")",
                List.of("", "year", "estimate", "95% limits", "Mohn's rho"),
                rows,
                1);
    }

    /** The estimators side by side. AICs can be compared only where their letters are the same. */
    public static FitDetails.Listing comparison(Assessment assessment) {
        boolean spawning = assessment.methods().stream()
                .allMatch(method ->
                        method.stockSize() == Quantity.SSB || method.estimates().isEmpty());
        Quantity size = spawning ? Quantity.SSB : Quantity.BIOMASS;
        int year = assessment.data().years().last();
        List<String> bases = assessment.methods().stream()
                .map(method -> aic(method).basis())
                .filter(basis -> !basis.isEmpty())
                .distinct()
                .toList();
        List<List<String>> rows = new ArrayList<>();
        for (MethodAssessment method : assessment.methods()) {
            Series estimate = method.estimates().get(size);
            FitDetails.Aic aic = aic(method);
            String group = bases.size() > 1 && bases.contains(aic.basis())
                    ? " (" + (char) ('a' + bases.indexOf(aic.basis())) + ")"
                    : "";
            rows.add(List.of(
                    method.label(),
                    method.fit().status().id(),
                    estimate == null ? NONE : readable(estimate.at(year)),
                    places(method.mohnRho().getOrDefault(size, Double.NaN), 3),
                    places(
                            method.hindcasts().stream()
                                    .mapToDouble(Hindcast::mase)
                                    .average()
                                    .orElse(Double.NaN),
                            2),
                    places(aic.value(), 1) + group));
        }
        return new FitDetails.Listing(
                "Estimators side by side" + (bases.size() > 1 ? " (compare AICs only under the same letter)" : ""),
                List.of("estimator", "status", size.id() + " in " + year, "Mohn's rho", "mean MASE", "AIC"),
                rows,
                2);
    }

    /** The estimators' places by each criterion of Linton 2007, chapter 3. */
    public static FitDetails.Listing ranking(Assessment assessment) {
        List<List<String>> rows = assessment.methods().stream()
                .map(method -> List.of(
                        method.label(),
                        ranked(assessment, method, FitStatistics.AGE_RMSE, 4),
                        ranked(assessment, method, FitStatistics.DIC, 1),
                        ranked(assessment, method, FitStatistics.RETROSPECTIVITY, 2)))
                .toList();
        return new FitDetails.Listing(
                "Choosing a model (rank in brackets; lower is better, and for retrospectivity nearer 0)",
                List.of("estimator", "age RMSE", "DIC", "retrospectivity"),
                rows,
                1);
    }

    private static String ranked(Assessment assessment, MethodAssessment method, String criterion, int places) {
        ToDoubleFunction<MethodAssessment> score = each -> {
            double value = each.failed() ? Double.NaN : each.fit().figure(criterion);
            return criterion.equals(FitStatistics.RETROSPECTIVITY) ? Math.abs(value) : value;
        };
        double own = score.applyAsDouble(method);
        return Double.isNaN(own)
                ? NONE
                : places(method.fit().figure(criterion), places) + " ("
                        + (1
                                + assessment.methods().stream()
                                        .mapToDouble(score)
                                        .filter(other -> other < own)
                                        .count()) + ")";
    }

    private static FitDetails.Aic aic(MethodAssessment method) {
        return method.details().map(FitDetails::aic).orElse(FitDetails.Aic.NONE);
    }

    /** Sentences on other structures, the hindcasts, the jittered starts, AIC and the harvest limit. */
    public static List<String> diagnostics(MethodAssessment method) {
        List<String> lines = new ArrayList<>();
        if (method.fit().figures().containsKey(FitStatistics.STRUCTURES_LOW)) {
            lines.add("Under other structures, " + method.stockSize().title().toLowerCase(Locale.ROOT)
                    + " in the last year with catch runs from "
                    + readable(method.fit().figure(FitStatistics.STRUCTURES_LOW)) + " to "
                    + readable(method.fit().figure(FitStatistics.STRUCTURES_HIGH)) + ".");
        }
        if (!method.hindcasts().isEmpty()) {
            lines.add(method.hindcasts().stream()
                    .map(hindcast -> hindcast.survey() + " " + places(hindcast.mase(), 2))
                    .collect(Collectors.joining(", ", "Hindcast MASE (below 1 beats 'same as last year'): ", ".")));
        }
        Jitter jitter = method.jitter();
        if (jitter != null) {
            lines.add("Jittered starts: " + jitter.same() + " of " + jitter.starts() + " reached the same optimum"
                    + (jitter.converged() < jitter.starts()
                            ? ", and " + (jitter.starts() - jitter.converged()) + " did not converge."
                            : "."));
        }
        if (!Double.isNaN(aic(method).value())) {
            lines.add("AIC: " + places(aic(method).value(), 1) + ", over "
                    + aic(method).basis() + ".");
        }
        String harvest = method.fit().figures().entrySet().stream()
                .filter(figure -> figure.getKey().startsWith(FitStatistics.HARVEST_LIMIT))
                .map(figure -> figure.getKey()
                                .substring(FitStatistics.HARVEST_LIMIT.length())
                                .replaceAll("^\\[(.*)]$", "$1 ")
                        + readable(figure.getValue()))
                .collect(Collectors.joining("; "));
        Advice advice = method.advice();
        if (!harvest.isEmpty() && advice != null) {
            lines.add("Harvest limit for " + advice.adviceYear() + ": " + harvest + ".");
        }
        return lines;
    }

    public static FitDetails.Listing referencePoints(Advice advice) {
        List<List<String>> rows = new ArrayList<>();
        for (ReferencePoint point : advice.referencePoints()) {
            PerRecruit at = point.perRecruit();
            rows.add(
                    at == null
                            ? List.of(point.name() + ": " + point.absence())
                            : List.of(
                                    point.name(),
                                    places(at.fbar(), 3),
                                    readable(at.yield()),
                                    readable(at.ssb()),
                                    places(at.sprPercent(), 1)));
        }
        return new FitDetails.Listing(
                "Reference points",
                List.of("", "Fbar", "yield per recruit", "SSB per recruit", "% of unfished"),
                rows,
                1);
    }

    public static FitDetails.Listing catchOptions(Advice advice) {
        List<List<String>> rows = new ArrayList<>();
        for (CatchOption option : advice.options()) {
            CatchOption.Outcome result = option.outcome();
            rows.add(
                    result == null
                            ? List.of(option.name() + ": " + option.absence())
                            : List.of(
                                    option.name(),
                                    places(result.fbar(), 3),
                                    readable(result.yield()),
                                    readable(result.ssb()),
                                    readable(result.nextSsb()),
                                    places(result.ssbChangePercent(), 1)));
        }
        int year = advice.adviceYear();
        return new FitDetails.Listing(
                "Catch options for " + year
                        + (advice.intermediateYear() == null
                                ? ""
                                : ", after an Fbar of "
                                        + places(advice.intermediateYear().fbar(), 3) + " in " + (year - 1)),
                List.of("", "Fbar", "catch", "SSB " + year, "SSB " + (year + 1), "change %"),
                rows,
                1);
    }

    static String places(double value, int places) {
        return Double.isFinite(value) ? Decimals.fixed(value, places) : NONE;
    }

    /** Three digits for a small number, and a whole number with its thousands marked for a large one. */
    public static String readable(double value) {
        if (!Double.isFinite(value)) {
            return NONE;
        }
        boolean whole = value == 0 || (Math.abs(value) >= 99.95 && Math.abs(value) < 1e13);
        return String.format(Locale.ROOT, whole ? "%,.0f" : "%.3g", value);
    }
}
