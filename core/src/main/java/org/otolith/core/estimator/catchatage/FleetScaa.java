package org.otolith.core.estimator.catchatage;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.Variation;
import org.otolith.core.estimator.catchatage.inference.CatchStart;
import org.otolith.core.estimator.catchatage.inference.FleetPosterior;
import org.otolith.core.estimator.catchatage.inference.PosteriorInference;
import org.otolith.core.estimator.catchatage.inference.PosteriorInference.Variances;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.observation.Catchability;
import org.otolith.core.estimator.catchatage.observation.LognormalSurvey;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.settings.Values;
import org.otolith.core.settings.YamlReader;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * The presets after Linton 2007. Each fleet's F follows its effort, and its catch is a total and a sample of ages; no survey is needed.
 */
final class FleetScaa extends CatchAtAge {

    private final FleetSettings settings;
    private final PosteriorInference inference;

    FleetScaa(FleetSettings settings) {
        super(new CatchStart(), inference(settings.stock()));
        this.settings = settings;
        inference = inference(settings.stock());
    }

    private static PosteriorInference inference(Values stock) {
        return new PosteriorInference(
                stock.get(FleetKeys.VARIANCES),
                stock.get(FleetKeys.CHAINS),
                stock.get(FleetKeys.WARM_UP),
                stock.get(FleetKeys.DRAWS),
                stock.get(FleetKeys.SEED));
    }

    /** A preset is the settings that it starts from. */
    static EstimatorEntry preset(String name, String description, String defaults) {
        return new EstimatorEntry(
                name,
                description,
                Stream.concat(FleetKeys.OF_STOCK.stream(), Stream.of(FleetKeys.FLEETS))
                        .toList(),
                given -> new FleetScaa(
                        FleetSettings.read(Values.read(YamlReader.read(name, defaults), FleetKeys.OF_STOCK), given)));
    }

    @Override
    void addParts(ModelBuilder model) {
        FleetParts.addAll(model, settings);
    }

    @Override
    int fishingParameters(StockData data) {
        return data.years().size()
                * data.fleets().stream()
                        .map(fleet -> settings.of(fleet).get(FleetKeys.SELECTIVITY))
                        .mapToInt(kind -> kind.yearlyParameters(data.ages().size()))
                        .sum();
    }

    @Override
    Optional<String> ownRequirement(StockData data) {
        List<String> fleets = data.fleets().stream().map(Fleet::name).toList();
        boolean tuned = LognormalSurvey.hasIndex(data) || data.fleets().stream().anyMatch(FleetScaa::hasEffort);
        boolean fewYearClasses =
                settings.hasCurve() && data.years().size() < data.ages().first() + 5;
        boolean mistimed = settings.estimatesMortality() && timesMortalityApart(data);
        return settings.fleets().keySet().stream()
                .filter(name -> !fleets.contains(name))
                .findFirst()
                .map(name -> "the fleet " + Suggestions.quote(name) + " of its settings to be one of "
                        + String.join(", ", fleets))
                .or(() -> need(tuned, "a fleet's effort, or a survey"))
                .or(() -> need(
                        !fewYearClasses,
                        "at least 5 year classes born in the years with catch, or 'recruitment: free'"))
                .or(
                        () -> need(
                                !mistimed,
                                "'natural_mortality_sd: 0' for an index of spawning biomass, unless equal shares of F and M come before spawning"))
                .or(() ->
                        new Catchability(settings.stock().find(Catchability.KEY).orElse(null)).outside(data.ages()));
    }

    static boolean hasEffort(Fleet fleet) {
        Table effort = fleet.effort();
        return effort != null && Vectors.largestMagnitude(effort.values()) > 0;
    }

    private static boolean timesMortalityApart(StockData data) {
        return !data.surveysOf(Survey.Measure.SPAWNING_BIOMASS).isEmpty()
                && !data.biology().fishingBeforeSpawning().equals(data.biology().naturalBeforeSpawning());
    }

    @Override
    Map<String, String> settings(StockData data) {
        return settings.used();
    }

    FleetPosterior posterior(StockData data) {
        return new FleetPosterior(build(data, null), inference.variances());
    }

    /** The mode, with each standard deviation held at the fit's estimate (Linton 2007, chapter 3).  */
    @Override
    public Estimator withoutSampling(StockData data, Fit fit) {
        FitDetails details = fit.details();
        if (inference.variances() != Variances.SAMPLED || details == null) {
            return this;
        }
        Map<String, Double> held = posterior(data).sampled.stream()
                .collect(Collectors.toMap(
                        sd -> sd.name,
                        sd -> Objects.requireNonNull(details.parameters().get(sd.name))));
        return new FleetScaa(new FleetSettings(
                settings.stock().plus(Values.of(FleetKeys.VARIANCES, Variances.FIXED)), settings.fleets(), held));
    }

    @Override
    public List<Variation> variations(StockData data) {
        return FleetVariations.of(data, settings);
    }

    @Override
    public Map<String, String> idleKeys(StockData data) {
        return settings.idleKeys(data);
    }

    @Override
    public double cost(StockData data) {
        double parameters = parameterCount(data);
        double cells = (double) CohortGrid.of(data).cells() * data.fleets().size();
        double mode = 40 * cells + parameters * parameters * parameters / 200;
        double gradients = 20.0 * inference.chains() * (inference.warmUp() + inference.draws());
        return switch (inference.variances()) {
            case FIXED -> mode;
            case ADHOC -> 15 * mode;
            case SAMPLED -> mode + gradients * (cells / 10 + parameters * parameters / 3000);
        };
    }
}
