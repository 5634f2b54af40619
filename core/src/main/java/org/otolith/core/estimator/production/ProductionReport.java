package org.otolith.core.estimator.production;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.estimator.DeltaMethod;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.production.model.BiomassIndex;
import org.otolith.core.estimator.production.model.Likelihood;
import org.otolith.core.estimator.production.model.LogDepletion;
import org.otolith.core.estimator.production.model.Method;
import org.otolith.core.estimator.production.model.ParameterIndex;
import org.otolith.core.estimator.production.model.ProductionData;
import org.otolith.core.estimator.production.model.ProductionSettings;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Bounds;
import org.otolith.core.optimise.Covariance;
import org.otolith.core.optimise.Objective;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** The status, estimates and details of a solution. */
final class ProductionReport {

    /** The parameters whose bounds are limits of what is plausible. The sigmas' floor is instead part of the method. */
    private static final List<Bounded> BOUNDED = List.of(
            new Bounded(ParameterIndex.GROWTH_RATE, "r", "r_bounds"),
            new Bounded(ParameterIndex.CAPACITY, "K", "k_bounds"),
            new Bounded(ParameterIndex.INITIAL_DEPLETION, "The initial depletion", "initial_depletion_bounds"));

    /** With a standard error this large, the likelihood changes by less than 0.01 from one default bound to the other. */
    private static final double FLAT_LOG_SD = 50;

    private final ProductionData data;
    private final ProductionSettings settings;
    private final Bounds bounds;
    private final Solution solution;
    private final Likelihood likelihood;
    private final double[] x;

    private record Bounded(int slot, String name, String key) {}

    ProductionReport(ProductionData data, ProductionSettings settings, Bounds bounds, Solution solution) {
        this.data = data;
        this.settings = settings;
        this.bounds = bounds;
        this.solution = solution;
        likelihood = solution.evaluated();
        x = solution.parameters();
    }

    FitStatus status() {
        FitStatus status = FitStatus.of(solution.minimum().outcome());
        if (status == FitStatus.NOT_CONVERGED) {
            return status;
        }
        if (BOUNDED.stream().anyMatch(parameter -> bounds.touches(parameter.slot(), x))) {
            return FitStatus.ON_BOUND;
        }
        if (solution.doubt().isPresent()) {
            return FitStatus.UNSTABLE;
        }
        // Fisher's information is the cheaper, but can vanish at a single point of a likelihood that is not flat.
        return isCurved(likelihood) || isCurved(errorCurvature()) ? status : FitStatus.SINGULAR;
    }

    /** The search adds to the curvature, and so comes to rest even on a likelihood that is flat. */
    private boolean isCurved(Objective objective) {
        boolean[] held = held();
        objective.evaluate(x, new double[x.length]);
        return Covariance.at(objective, held)
                .filter(doubled -> BOUNDED.stream()
                        .mapToInt(Bounded::slot)
                        .allMatch(slot -> held[slot] || doubled.variance(slot) / 2 < FLAT_LOG_SD * FLAT_LOG_SD))
                .isPresent();
    }

    private ErrorCurvature errorCurvature() {
        return new ErrorCurvature(likelihood, held(), settings.method().isStateSpace());
    }

    private boolean[] held() {
        boolean[] held = new boolean[x.length];
        IntStream.range(0, x.length).forEach(slot -> held[slot] = !bounds.isFree(slot) || bounds.touches(slot, x));
        return held;
    }

    Map<Quantity, Series> estimates() {
        return estimatesAt(x);
    }

    /** The likelihood must have been evaluated last at this point. */
    private Map<Quantity, Series> estimatesAt(double[] point) {
        return settings.curve()
                .quantities(
                        Elementary.exp(point[ParameterIndex.GROWTH_RATE]),
                        Elementary.exp(point[ParameterIndex.CAPACITY]),
                        data.catches(),
                        Vectors.of(likelihood.estimated(), state -> Elementary.exp(state.value())));
    }

    FitDetails details(boolean withStandardErrors) {
        Map<Quantity, Series> errors =
                withStandardErrors && solution.doubt().isEmpty() ? logStandardErrors() : Map.of();
        List<String> warnings = warnings();
        Series biomassErrors = errors.get(Quantity.BIOMASS);
        if (biomassErrors != null && biomassErrors.last() > 1) {
            warnings.add(
                    "The data say little of the stock's size: the 95% limits of the final biomass are over fiftyfold apart.");
        }
        if (withStandardErrors && errors.isEmpty()) {
            warnings.add("There are no standard errors, since the curvature of the likelihood cannot be relied on.");
        }
        return new FitDetails(
                parameters(),
                settings.used(data.indices().stream().map(BiomassIndex::name).toList()),
                IntStream.range(0, data.indices().size()).mapToObj(this::fitted).toList(),
                errors,
                aic(),
                List.copyOf(warnings),
                List.of());
    }

    private Map<String, Double> parameters() {
        double growthRate = Elementary.exp(x[ParameterIndex.GROWTH_RATE]);
        double capacity = Elementary.exp(x[ParameterIndex.CAPACITY]);
        Map<String, Double> parameters = new LinkedHashMap<>();
        parameters.put("r", growthRate);
        parameters.put("K", capacity);
        if (bounds.isFree(ParameterIndex.INITIAL_DEPLETION)) {
            parameters.put("initial_depletion", Elementary.exp(x[ParameterIndex.INITIAL_DEPLETION]));
        }
        for (int i = 0; i < data.indices().size(); i++) {
            String suffix = data.indices().size() == 1
                    ? ""
                    : "[" + data.indices().get(i).name() + "]";
            parameters.put("q" + suffix, Elementary.exp(x[ParameterIndex.scale(i)]) / capacity);
            parameters.put("observation_sd" + suffix, observationSd(i));
        }
        if (settings.method() == Method.TOTAL) {
            parameters.put("process_sd", settings.sigmas().ratio() * observationSd(0));
        } else if (settings.method().isStateSpace()) {
            parameters.put("process_sd", Elementary.exp(x[ParameterIndex.PROCESS_SD]));
        }
        parameters.put("MSY", settings.curve().msy(growthRate, capacity));
        parameters.put("BMSY", settings.curve().depletionAtMsy() * capacity);
        parameters.put("FMSY", settings.curve().fmsy(growthRate));
        return parameters;
    }

    private double observationSd(int index) {
        return Elementary.exp(x[ParameterIndex.observationSd(settings.method() == Method.TOTAL ? 0 : index)]);
    }

    private FittedSeries fitted(int i) {
        BiomassIndex index = data.indices().get(i);
        List<LogDepletion> path = likelihood.expected();
        double noise = observationSd(i) * observationSd(i);
        return new FittedSeries(
                index.name(),
                false,
                index.values(),
                like(index.values(), path, state -> Elementary.exp(x[ParameterIndex.scale(i)] + state.value())),
                like(index.values(), path, state -> Math.sqrt(noise + state.variance())));
    }

    private Table like(Table shape, List<LogDepletion> path, ToDoubleFunction<LogDepletion> value) {
        Span years = new Span(data.firstYear(), data.firstYear() + data.years());
        return Table.of(years, shape.ages(), Vectors.of(path, value)).on(shape.years());
    }

    /** Total error maximises over the states in place of integrating over them, so it has no likelihood of the data alone. */
    private FitDetails.Aic aic() {
        if (settings.method() == Method.TOTAL) {
            return FitDetails.Aic.NONE;
        }
        String names = data.indices().stream().map(BiomassIndex::name).collect(Collectors.joining(", "));
        return new FitDetails.Aic(
                2 * solution.value() + 2 * bounds.free().length,
                data.observations() + " log values of the biomass indices: " + names);
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        solution.doubt().ifPresent(warnings::add);
        for (Bounded parameter : BOUNDED) {
            if (bounds.touches(parameter.slot(), x)) {
                warnings.add(parameter.name() + " is on its bound of "
                        + ProductionSettings.text(Elementary.exp(x[parameter.slot()])) + " ('" + parameter.key()
                        + "'), so the data do not determine it. Standard errors take it as known, and are too small.");
            }
        }
        String onFloor = " is on its floor of "
                + ProductionSettings.text(settings.sigmas().floor()) + " ('sd_floor').";
        if (bounds.touches(ParameterIndex.PROCESS_SD, x)) {
            warnings.add("The standard deviation of the process" + onFloor);
        }
        for (int i = 0; i < data.indices().size(); i++) {
            if (bounds.touches(ParameterIndex.observationSd(i), x)) {
                warnings.add("The standard deviation of "
                        + Suggestions.quote(data.indices().get(i).name()) + onFloor);
            }
        }
        warnings.addAll(data.warnings());
        return warnings;
    }

    /** The variance that comes from the parameters, and for a state-space model that of the state given them. */
    private Map<Quantity, Series> logStandardErrors() {
        boolean[] held = held();
        ErrorCurvature curved = errorCurvature();
        // The delta method expects twice a negative log likelihood.
        Map<Quantity, Series> errors = new EnumMap<>(Quantity.class);
        DeltaMethod.logStandardErrors(curved, x, varianceCorrection() / 2, held, () -> estimatesAt(curved.point()))
                .forEach(
                        (quantity, series) -> errors.put(quantity, quantity.isConstant() ? series : withState(series)));
        return errors;
    }

    /** Total error divides its squares among all residuals, though the states take up one degree of freedom a year. */
    private double varianceCorrection() {
        if (settings.method() != Method.TOTAL) {
            return 1;
        }
        double residuals = data.observations() + data.years();
        return residuals / (residuals - (bounds.free().length - 1));
    }

    private Series withState(Series errors) {
        List<LogDepletion> path = likelihood.estimated();
        double[] values = errors.values();
        Arrays.setAll(values, y -> Math.sqrt(values[y] * values[y] + path.get(y).variance()));
        return new Series(errors.years().first(), values);
    }
}
