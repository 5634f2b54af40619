package org.otolith.core.estimator.catchatage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.core.estimator.IdleKeys;
import org.otolith.core.estimator.catchatage.inference.CohortStart;
import org.otolith.core.estimator.catchatage.inference.LeastSquares;
import org.otolith.core.estimator.catchatage.inference.OldestHarvest;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.mortality.NonadditiveFishing;
import org.otolith.core.estimator.catchatage.mortality.SeparableFishing;
import org.otolith.core.estimator.catchatage.observation.CatchAtAgeLikelihood;
import org.otolith.core.estimator.catchatage.observation.Catchability;
import org.otolith.core.estimator.catchatage.observation.LognormalSurvey;
import org.otolith.core.estimator.catchatage.observation.SurveyWeight;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/**
 * The three presets of Radomski et al. 2005, which minimise RSS(kill) + λ RSS(survey) (their eq. 2) and differ in how
 * selectivity changes over time.
 */
final class KillAtAge extends CatchAtAge {

    static final Key<List<Integer>> FULLY_SELECTED =
            Key.of("fully_selected_ages", Form.integer(0, 9999).oneOrMore(), "The ages whose selectivity is 1.");
    static final Key<Integer> BLOCK_YEARS =
            Key.of("block_years", Form.integer(1, 500), 5, "The years in each block of selectivity.");

    private static final int ONE_BLOCK = Integer.MAX_VALUE;

    private final int blockYears;
    private final boolean nonadditive;
    private final List<Integer> fullySelectedAges;
    private final Catchability catchability;
    private final SurveyWeight surveyWeight;

    private KillAtAge(Setting setting, int blockYears, boolean nonadditive) {
        super(new CohortStart(new OldestHarvest(Catchability.read(setting))::of), new LeastSquares());
        this.blockYears = blockYears;
        this.nonadditive = nonadditive;
        fullySelectedAges = FULLY_SELECTED.find(setting).orElse(List.of());
        catchability = Catchability.read(setting);
        surveyWeight = SurveyWeight.read(setting);
    }

    static KillAtAge constant(Setting setting) {
        return new KillAtAge(setting, ONE_BLOCK, false);
    }

    static KillAtAge blocks(Setting setting) {
        return new KillAtAge(setting, BLOCK_YEARS.in(setting), false);
    }

    static KillAtAge nonadditive(Setting setting) {
        return new KillAtAge(setting, ONE_BLOCK, true);
    }

    @Override
    void addParts(ModelBuilder model) {
        SeparableFishing separable = new SeparableFishing(model, blockYears, fullySelectedAges);
        model.addMortality(nonadditive ? new NonadditiveFishing(model, separable) : separable);
        CatchAtAgeLikelihood.addTo(model, Map.of(model.data.ages(), ResidualWeight.weighted(1)));
        Fleet fleet = model.data.fleets().get(0);
        LognormalSurvey.addAll(
                model,
                catchability,
                survey -> Map.of(survey.index().ages(), ResidualWeight.weighted(surveyWeight.of(fleet, survey))));
    }

    @Override
    int fishingParameters(StockData data) {
        int years = data.years().size();
        return years + (1 + (years - 1) / blockYears) * (data.ages().size() - 1) + (nonadditive ? 1 : 0);
    }

    @Override
    Optional<String> ownRequirement(StockData data) {
        boolean weighted = LognormalSurvey.indices(data).stream()
                .noneMatch(survey -> Double.isNaN(surveyWeight.of(data.fleets().get(0), survey)));
        return needIndex(data)
                .or(() -> fullySelectedAges.stream().allMatch(data.ages()::contains)
                        ? Optional.empty()
                        : Optional.of(FULLY_SELECTED + " to be among the ages " + data.ages()))
                .or(() -> weighted
                        ? Optional.empty()
                        : Optional.of(
                                "stated CVs for the kill and the surveys at age, or a number for " + SurveyWeight.KEY))
                .or(() -> catchability.outside(data.ages()));
    }

    @Override
    Map<String, String> settings(StockData data) {
        Map<String, String> settings = new LinkedHashMap<>();
        Survey first = LognormalSurvey.indices(data).get(0);
        settings.put(
                SurveyWeight.KEY.name(), surveyWeight.describe(data.fleets().get(0), first));
        settings.put(Catchability.KEY.name(), catchability.describe());
        if (!nonadditive) {
            settings.put(FULLY_SELECTED.name(), fullySelectedAges.toString());
        }
        if (blockYears != ONE_BLOCK) {
            settings.put(BLOCK_YEARS.name(), Integer.toString(blockYears));
        }
        return settings;
    }

    @Override
    public Map<String, String> idleKeys(StockData data) {
        return new IdleKeys(data).needSurveyAtAge(Catchability.KEY.name()).reasons();
    }

    @Override
    public double cost(StockData data) {
        double parameters = parameterCount(data);
        return 0.3 * CohortGrid.of(data).cells() + parameters * parameters * parameters / 6000;
    }
}
