package org.otolith.core.estimator.catchatage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.DeltaMethod;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.Variation;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.settings.YamlReader;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * The presets after Linton 2007. Each fleet's F follows its effort, and its catch is a total and a sample of ages; no survey is needed.
 */
final class FleetScaa implements Estimator {

    final FleetSettings settings;

    FleetScaa(FleetSettings settings) {
        this.settings = settings;
    }

    /** A preset is the settings that it starts from. */
    static EstimatorEntry preset(String name, String description, String defaults) {
        return new EstimatorEntry(
                name, description, given -> new FleetScaa(new FleetSettings(YamlReader.read(name, defaults), given)));
    }

    private int fishingParameters(StockData data) {
        return data.fleets().stream()
                .mapToInt(fleet -> data.years().size()
                        * switch (settings.choice(fleet.name(), FleetSettings.SELECTIVITY)) {
                            case "asp" -> data.ages().size();
                            case "dl4" -> 5;
                            case "dl2" -> 3;
                            case "dl1" -> 2;
                            default -> 1;
                        })
                .sum();
    }

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        List<String> fleets = data.fleets().stream().map(Fleet::name).toList();
        return CatchAtAgeNeeds.unmetRequirement(data, fishingParameters(data))
                .or(() -> settings.namedFleets().stream()
                        .filter(name -> !fleets.contains(name))
                        .findFirst()
                        .map(name -> "the fleet " + Suggestions.quote(name) + " of its settings to be one of "
                                + String.join(", ", fleets)))
                .or(() -> need(
                        CatchAtAgeNeeds.hasIndex(data) || data.fleets().stream().anyMatch(FleetScaa::hasEffort),
                        "a fleet's effort, or a survey"))
                .or(() -> need(
                        settings.is("", FleetSettings.RECRUITMENT, "free")
                                || data.years().size() >= data.ages().first() + 5,
                        "at least 5 year classes born in the years with catch, or 'recruitment: free'"))
                .or(
                        () -> need(
                                !FleetAssembly.estimatesMortality(settings) || !timesMortalityApart(data),
                                "'natural_mortality_sd: 0' for an index of spawning biomass, unless equal shares of F and M come before spawning"))
                .or(() -> FleetAssembly.catchability(settings).outside(data.ages()));
    }

    private static Optional<String> need(boolean met, String what) {
        return met ? Optional.empty() : Optional.of(what);
    }

    static boolean hasEffort(Fleet fleet) {
        Table effort = fleet.effort();
        return effort != null && Vectors.largestMagnitude(effort.values()) > 0;
    }

    private static boolean timesMortalityApart(StockData data) {
        return !data.surveysOf(Survey.Measure.SPAWNING_BIOMASS).isEmpty()
                && !data.biology().fishingBeforeSpawning().equals(data.biology().naturalBeforeSpawning());
    }

    /** Every fit carries its details, so that the next peel can start from its parameters. */
    @Override
    public Fit fit(StockData data, FitRequest request) {
        FleetPosterior posterior = new FleetPosterior(data, settings);
        double[] x = request.jittered(start(posterior, request.start()));
        ModeSearch search = new ModeSearch(posterior, x);
        Minimum minimum = search.run();
        if (minimum.outcome() == Minimum.Outcome.INFEASIBLE_START) {
            return Fit.failed(FitStatus.NO_START);
        }
        Population population = posterior.population();
        Map<String, Double> figures =
                new HashMap<>(Map.of(FitStatistics.AGE_RMSE, posterior.ageRmse(posterior.expectedProportions())));
        if (!Double.isNaN(search.processShare())) {
            figures.put(FitStatistics.PROCESS_SHARE, search.processShare());
        }
        Fit fit = RunAway.check(
                new Fit(
                        FitStatus.of(minimum.outcome()),
                        minimum.value(),
                        minimum.gradient(),
                        minimum.evaluations(),
                        posterior.quantities(population),
                        figures,
                        population,
                        null),
                posterior.assembly.objective);
        boolean sampled = isSampled() && fit.converged();
        FitDetails details = details(posterior, x, !sampled && request.detail() == FitRequest.Detail.STANDARD_ERRORS);
        return sampled ? PosteriorFit.of(posterior, x, fit, details) : fit.with(details);
    }

    private boolean isSampled() {
        return settings.is("", FleetSettings.VARIANCES, "sampled");
    }

    private static double[] start(FleetPosterior posterior, @Nullable Fit similar) {
        double[] x = FleetStart.of(posterior.assembly);
        FitDetails earlier = similar == null ? null : similar.details();
        if (earlier != null) {
            List<String> names =
                    List.copyOf(posterior.assembly.model.layout.named(x).keySet());
            Arrays.setAll(x, i -> earlier.parameters().getOrDefault(names.get(i), x[i]));
        }
        return x;
    }

    private FitDetails details(FleetPosterior posterior, double[] x, boolean standardErrors) {
        List<String> warnings = new ArrayList<>();
        List<String> passed = posterior.assembly.bounds.passed();
        if (!passed.isEmpty()) {
            warnings.add("The data press against the bounds of: " + String.join(", ", passed) + ".");
        }
        return new FitDetails(
                posterior.named(x),
                settings.used(),
                posterior.assembly.objective.fittedSeries(x, 1),
                standardErrors
                        ? DeltaMethod.logStandardErrors(
                                posterior, x, 1, new boolean[x.length], () -> withoutConstants(posterior))
                        : Map.of(),
                FitDetails.Aic.NONE,
                warnings,
                List.of());
    }

    /** The delta method here takes the standard deviations as known, so it has no error to give them. */
    private static Map<Quantity, Series> withoutConstants(FleetPosterior posterior) {
        Map<Quantity, Series> quantities = posterior.quantities(posterior.population());
        quantities.keySet().removeIf(Quantity::isConstant);
        return quantities;
    }

    /** The mode, with each standard deviation held at the fit's estimate (Linton 2007, chapter 3).  */
    @Override
    public Estimator withoutSampling(StockData data, Fit fit) {
        FitDetails details = fit.details();
        if (!isSampled() || details == null) {
            return this;
        }
        FleetSettings fixed = settings.with("", FleetSettings.VARIANCES, "fixed");
        for (SdParameter deviation : new FleetPosterior(data, settings).sampled) {
            fixed = fixed.with(
                    "",
                    FleetSettings.HELD + deviation.name,
                    Objects.requireNonNull(details.parameters().get(deviation.name)));
        }
        return new FleetScaa(fixed);
    }

    @Override
    public List<Variation> variations(StockData data) {
        return FleetVariations.of(data, settings);
    }

    @Override
    public double cost(StockData data) {
        double parameters = CatchAtAgeNeeds.parameterCount(data, fishingParameters(data));
        double cells = (double) CohortGrid.of(data).cells() * data.fleets().size();
        double mode = 40 * cells + parameters * parameters * parameters / 200;
        PosteriorFit.Length length = PosteriorFit.Length.of(settings);
        double gradients = 20.0 * length.chains() * (length.warmUp() + length.draws());
        return isSampled()
                ? mode + gradients * (cells / 10 + parameters * parameters / 3000)
                : mode * (settings.is("", FleetSettings.VARIANCES, "adhoc") ? 15 : 1);
    }
}
