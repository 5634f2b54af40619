package org.otolith.core.estimator.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.ConfigurationWriter;
import org.otolith.core.estimator.statespace.configuration.Family;
import org.otolith.core.estimator.statespace.configuration.Observed;
import org.otolith.core.estimator.statespace.configuration.Parameter;
import org.otolith.core.estimator.statespace.model.States;
import org.otolith.core.estimator.statespace.model.Trajectory;
import org.otolith.core.io.Decimals;
import org.otolith.core.laplace.Expression;
import org.otolith.core.laplace.Sum;
import org.otolith.core.laplace.Uncertainty;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** Turns a solution into a fit. */
final class Report {

    /** Limits lie this many standard errors from the logarithm of an estimate, as SAM's do. */
    private static final double REACH = 2;

    private static final String ANCHORED =
            "No optimum was found with the first year's numbers and F left free, so those have vague priors."
                    + " SAM has none, and its objective cannot be compared. The usual cause is a gap in the"
                    + " first year's catch at the oldest ages, which a later first year or a younger plus group avoids.";

    private final Solution solution;
    private final Configuration model;
    private final Trajectory stock;
    /** The places of the parameters that the likelihood depends on, family by family. */
    private final List<Integer> used;

    Report(Solution solution) {
        this.solution = solution;
        model = solution.model;
        stock = solution.estimate();
        used = IntStream.range(0, solution.theta.length)
                .filter(solution.laplace::uses)
                .boxed()
                .sorted(Comparator.comparing(k -> model.parameters.get(k).family()))
                .toList();
    }

    /** A refit from such a fit keeps its priors, so that the two objectives can be compared. */
    static boolean isAnchored(Fit fit) {
        return fit.details() != null && fit.details().warnings().contains(ANCHORED);
    }

    Fit fit(FitRequest.Detail detail) {
        StockData data = model.data;
        int lastCatch = data.years().last();
        if (model.years.last() == lastCatch) {
            stock.advance(stock.fishing(lastCatch), () -> 0);
        }
        Fit fit = Fit.at(solution.minimum, () -> stock.population(lastCatch + 1, lastCatch), data);
        Map<Quantity, Series> estimates = stock.population(model.years.last(), model.years.last())
                .quantities(data.biology(), new Reporting(data.reporting().exploitationAges(), model.fbarAges));
        estimates.computeIfPresent(Quantity.EXPLOITATION, (quantity, series) -> series.upTo(lastCatch));
        Uncertainty uncertainty =
                detail == FitRequest.Detail.STANDARD_ERRORS && fit.converged() ? solution.uncertainty() : null;
        boolean singular = uncertainty != null && !isDetermined(uncertainty);
        return new Fit(
                singular ? FitStatus.SINGULAR : fit.status(),
                fit.objective(),
                fit.gradient(),
                fit.evaluations(),
                estimates,
                fit.population(),
                detail == FitRequest.Detail.ESTIMATES
                        ? new FitDetails(
                                parameters(),
                                Map.of(),
                                List.of(),
                                Map.of(),
                                FitDetails.Aic.NONE,
                                solution.anchored ? List.of(ANCHORED) : List.of(),
                                List.of())
                        : details(estimates, uncertainty, singular));
    }

    /** The likelihood may be flat in a variance or a stock-recruit curve, but not in anything that scales the stock. */
    private boolean isDetermined(Uncertainty uncertainty) {
        return uncertainty.isDefinite()
                && flat(uncertainty)
                        .noneMatch(one -> one.family() == Family.CATCHABILITY || one.family() == Family.CATCH_SCALE);
    }

    private Stream<Parameter> flat(Uncertainty uncertainty) {
        return used.stream()
                .filter(k -> uncertainty.isHeld(k) && !solution.limits.get(k).isFixed())
                .map(model.parameters::get);
    }

    private Map<String, Double> parameters() {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int k : used) {
            Parameter one = model.parameters.get(k);
            values.put(one.name(), one.family().natural(solution.theta[k]));
        }
        return values;
    }

    private FitDetails details(Map<Quantity, Series> estimates, @Nullable Uncertainty uncertainty, boolean singular) {
        Map<Quantity, Series> errors = uncertainty == null || singular ? Map.of() : errors(estimates, uncertainty);
        long free = used.stream().filter(k -> !solution.limits.get(k).isFixed()).count();
        Map<String, String> settings = ConfigurationWriter.settings(model);
        List<String> fixed = used.stream()
                .filter(k -> solution.limits.get(k).isFixed())
                .map(k -> model.parameters.get(k).name())
                .toList();
        if (!fixed.isEmpty()) {
            settings.put("fixed", String.join(", ", fixed));
        }
        return new FitDetails(
                parameters(),
                settings,
                model.series.stream().map(this::fitted).toList(),
                errors,
                new FitDetails.Aic(
                        2 * solution.minimum.value() + 2.0 * free, "catch and surveys, with the states integrated out"),
                warnings(uncertainty),
                uncertainty == null || singular ? List.of() : List.of(listing(uncertainty)),
                errors.isEmpty()
                        ? null
                        : new FitDetails.Intervals(limit(estimates, errors, -REACH), limit(estimates, errors, REACH)),
                errors.isEmpty() ? null : new DrawnErrors(solution));
    }

    private List<String> warnings(@Nullable Uncertainty uncertainty) {
        List<String> warnings = new ArrayList<>(model.warnings);
        if (solution.anchored) {
            warnings.add(ANCHORED);
        }
        List<String> flat = uncertainty == null
                ? List.of()
                : flat(uncertainty).map(Parameter::name).toList();
        if (!flat.isEmpty()) {
            warnings.add("The likelihood is flat in " + String.join(", ", flat)
                    + ", as when a variance has run to zero, and the limits take such a parameter as known."
                    + " Fix it, or let more ages share it.");
        }
        return warnings;
    }

    private FittedSeries fitted(Observed series) {
        Span years = series.table.years();
        int width = series.table.ages().size();
        double[] observed = new double[years.size() * width];
        Arrays.fill(observed, Double.NaN);
        double[] predicted = observed.clone();
        double[] logSd = observed.clone();
        for (int year = Math.max(years.first(), model.years.first()); year <= years.last(); year++) {
            for (int column : series.columns) {
                int cell = (year - years.first()) * width + column;
                observed[cell] = series.value(year, column);
                predicted[cell] = stock.expected(series, year, column);
                logSd[cell] = stock.logSd(series, year, column);
            }
        }
        Span ages = series.table.ages();
        return new FittedSeries(
                model.nameOf(series),
                series.isCatch(),
                Table.of(years, ages, observed),
                Table.of(years, ages, predicted),
                Table.of(years, ages, logSd));
    }

    private Map<Quantity, Series> errors(Map<Quantity, Series> estimates, Uncertainty uncertainty) {
        Map<Quantity, Series> errors = new EnumMap<>(Quantity.class);
        estimates.forEach((quantity, series) -> {
            List<Expression> logs = IntStream.rangeClosed(
                            series.years().first(), series.years().last())
                    .mapToObj(year -> logOf(quantity, year))
                    .toList();
            errors.put(
                    quantity,
                    new Series(series.years().first(), uncertainty.standardErrors(logs, solution.states.curves())));
        });
        return errors;
    }

    private Expression logOf(Quantity quantity, int year) {
        States states = solution.states;
        Span exploited = model.data.reporting().exploitationAges();
        return switch (quantity) {
            case SSB -> states.logSpawners(year, model.ages);
            case BIOMASS ->
                states.logSurviving(year, model.ages, 0, model.data.biology().weight());
            case RECRUITMENT -> states.logSurviving(year, model.ages.endingAt(model.ages.first()), 0, null);
            case FBAR -> states.logFbar(year);
            case EXPLOITATION ->
                Sum.of(0)
                        .plus(1, states.logCatch(year, exploited, null))
                        .plus(-1, states.logSurviving(year, exploited, 0, null))
                        .build();
            default -> throw new IllegalArgumentException("A population has no " + quantity.id());
        };
    }

    private static Map<Quantity, Series> limit(
            Map<Quantity, Series> estimates, Map<Quantity, Series> errors, double reach) {
        Map<Quantity, Series> limits = new EnumMap<>(Quantity.class);
        estimates.forEach((quantity, series) -> {
            double[] values = series.values();
            double[] error = Objects.requireNonNull(errors.get(quantity)).values();
            Arrays.setAll(values, y -> values[y] * Elementary.exp(reach * error[y]));
            limits.put(quantity, new Series(series.years().first(), values));
        });
        return limits;
    }

    private FitDetails.Listing listing(Uncertainty uncertainty) {
        List<List<String>> rows = new ArrayList<>();
        for (int k : used) {
            Parameter one = model.parameters.get(k);
            String held = solution.limits.get(k).isFixed() ? "fixed" : "flat";
            rows.add(List.of(
                    one.name(),
                    one.samName(),
                    Decimals.fixed(solution.theta[k], 4),
                    uncertainty.isHeld(k) ? held : Decimals.fixed(uncertainty.standardError(k), 4)));
        }
        return new FitDetails.Listing(
                "Parameters, on SAM's scales", List.of("parameter", "in SAM", "estimate", "s.e."), rows, 2);
    }
}
