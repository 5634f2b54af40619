package org.otolith.core.estimator.catchatage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.DeltaMethod;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.population.Population;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/**
 * The three presets of Radomski et al. 2005, which minimise RSS(kill) + λ RSS(survey) (their eq. 2) and differ in how
 * selectivity changes over time.
 */
final class KillAtAge implements Estimator {

    private static final String FULLY_SELECTED = "fully_selected_ages";
    private static final String BLOCK_YEARS = "block_years";
    private static final int ONE_BLOCK = Integer.MAX_VALUE;
    private static final int DEFAULT_BLOCK_YEARS = 5;

    private final int blockYears;
    private final boolean nonadditive;
    private final List<Integer> fullySelectedAges;
    private final Catchability catchability;
    private final SurveyWeight surveyWeight;

    private KillAtAge(Setting setting, int blockYears, boolean nonadditive) {
        this.blockYears = blockYears;
        this.nonadditive = nonadditive;
        fullySelectedAges = setting.find(FULLY_SELECTED)
                .map(ages -> ages.oneOrMore().stream()
                        .map(age -> age.integer(0, 9999))
                        .toList())
                .orElse(List.of());
        catchability = Catchability.read(setting);
        surveyWeight = SurveyWeight.read(setting);
    }

    static KillAtAge constant(Setting setting) {
        return new KillAtAge(
                setting.allowing("name", "label", SurveyWeight.KEY, Catchability.KEY, FULLY_SELECTED),
                ONE_BLOCK,
                false);
    }

    static KillAtAge blocks(Setting setting) {
        setting.allowing("name", "label", SurveyWeight.KEY, Catchability.KEY, FULLY_SELECTED, BLOCK_YEARS);
        return new KillAtAge(
                setting,
                setting.find(BLOCK_YEARS).map(years -> years.integer(1, 500)).orElse(DEFAULT_BLOCK_YEARS),
                false);
    }

    static KillAtAge nonadditive(Setting setting) {
        return new KillAtAge(setting.allowing("name", "label", SurveyWeight.KEY, Catchability.KEY), ONE_BLOCK, true);
    }

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        Optional<String> basics = CatchAtAgeNeeds.unmetRequirement(data, fishingParameters(data));
        if (basics.isPresent()) {
            return basics;
        }
        if (!CatchAtAgeNeeds.hasIndex(data)) {
            return Optional.of("a survey index with values above zero");
        }
        if (!fullySelectedAges.stream().allMatch(data.ages()::contains)) {
            return Optional.of("'" + FULLY_SELECTED + "' to be among the ages " + data.ages());
        }
        if (LognormalSurvey.indices(data).stream()
                .anyMatch(survey -> Double.isNaN(surveyWeight.of(data.fleets().get(0), survey)))) {
            return Optional.of(
                    "stated CVs for the kill and the surveys at age, or a number for '" + SurveyWeight.KEY + "'");
        }
        return catchability.outside(data.ages());
    }

    CatchAtAgeObjective objective(StockData data, @Nullable Population start) {
        ModelBuilder model = new ModelBuilder(data, start);
        SeparableFishing separable = new SeparableFishing(model, blockYears, fullySelectedAges);
        FishingPart fishing = nonadditive ? new NonadditiveFishing(model, separable) : separable;
        int dynamicParameters = model.layout.size();
        CatchAtAgeLikelihood.addTo(model, Map.of(data.ages(), SumOfSquares.Spread.weighted(1)));
        LognormalSurvey.addAll(
                model,
                catchability,
                survey -> Map.of(
                        survey.index().ages(),
                        SumOfSquares.Spread.weighted(
                                surveyWeight.of(data.fleets().get(0), survey))));
        return new CatchAtAgeObjective(model, fishing, dynamicParameters);
    }

    @Override
    public Fit fit(StockData data, FitRequest request) {
        CatchAtAgeObjective objective = objective(data, request.startingPopulation());
        double[] x = request.jittered(objective.start());
        Fit fit = Fit.at(Minimiser.minimise(objective, x), objective::population, data);
        return request.detail() == FitRequest.Detail.ESTIMATES || fit.population() == null
                ? fit
                : fit.with(details(objective, x, fit.objective(), request));
    }

    /** The weights fix the ratios of the variances; their common factor is estimated from the residuals. */
    private FitDetails details(CatchAtAgeObjective objective, double[] x, double squares, FitRequest request) {
        StockData data = objective.model.data;
        int observations =
                objective.squares().stream().mapToInt(SumOfSquares::count).sum();
        double variance = squares / Math.max(1, observations - x.length);
        Map<String, Double> parameters = objective.model.layout.named(x);
        parameters.put("sd[" + objective.model.catchName() + "]", Math.sqrt(variance));
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put(
                SurveyWeight.KEY,
                surveyWeight.describe(
                        data.fleets().get(0), LognormalSurvey.indices(data).get(0)));
        settings.put(Catchability.KEY, catchability.describe());
        if (!nonadditive) {
            settings.put(FULLY_SELECTED, fullySelectedAges.toString());
        }
        if (blockYears != ONE_BLOCK) {
            settings.put(BLOCK_YEARS, Integer.toString(blockYears));
        }
        return new FitDetails(
                parameters,
                settings,
                objective.fittedSeries(x, variance),
                request.detail() == FitRequest.Detail.STANDARD_ERRORS
                        ? DeltaMethod.logStandardErrors(
                                objective, x, variance, new boolean[x.length], objective::quantities)
                        : Map.of(),
                SumOfSquares.aic(objective.squares(), squares / observations, x.length + 1),
                CatchAtAgeNeeds.warnings(data),
                List.of());
    }

    @Override
    public double cost(StockData data) {
        double parameters = CatchAtAgeNeeds.parameterCount(data, fishingParameters(data));
        return 0.3 * CohortGrid.of(data).cells() + parameters * parameters * parameters / 6000;
    }

    private int fishingParameters(StockData data) {
        int years = data.years().size();
        return years + (1 + (years - 1) / blockYears) * (data.ages().size() - 1) + (nonadditive ? 1 : 0);
    }
}
