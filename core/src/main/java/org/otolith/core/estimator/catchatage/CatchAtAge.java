package org.otolith.core.estimator.catchatage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.cohort.Catchability;
import org.otolith.core.estimator.cohort.Grid;
import org.otolith.core.estimator.cohort.SurveyIndex;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/** The statistical catch-at-age model. Its named presets differ only in the parts that they choose. */
public final class CatchAtAge implements Estimator {

    /** The curvature is a dense matrix: 2,000 parameters take 48 MB, and about a second to factor. */
    private static final int MOST_PARAMETERS = 2000;

    private static final int DEFAULT_BLOCK_YEARS = 5;

    private final FishingModel fishing;
    private final Catchability catchability;
    private final SurveyWeight surveyWeight;

    private CatchAtAge(FishingModel fishing, Setting setting) {
        this.fishing = fishing;
        catchability = Catchability.read(setting);
        surveyWeight = SurveyWeight.read(setting);
    }

    /** {@code kaa-constant}: one selectivity for all years. */
    public static CatchAtAge constant(Setting setting) {
        setting.allowing("name", "label", SurveyWeight.KEY, Catchability.KEY, FishingModel.FULLY_SELECTED_KEY);
        return new CatchAtAge(
                new FishingModel(FishingModel.ONE_BLOCK, FishingModel.readFullySelected(setting), false), setting);
    }

    /** {@code kaa-blocks}: a selectivity for each block of years. */
    public static CatchAtAge blocks(Setting setting) {
        setting.allowing(
                "name",
                "label",
                SurveyWeight.KEY,
                Catchability.KEY,
                FishingModel.FULLY_SELECTED_KEY,
                FishingModel.BLOCK_KEY);
        int years = setting.find(FishingModel.BLOCK_KEY)
                .map(value -> value.integer(1, 500))
                .orElse(DEFAULT_BLOCK_YEARS);
        return new CatchAtAge(new FishingModel(years, FishingModel.readFullySelected(setting), false), setting);
    }

    /** {@code kaa-nonadditive}: selectivity that changes with fishing mortality. */
    public static CatchAtAge nonadditive(Setting setting) {
        setting.allowing("name", "label", SurveyWeight.KEY, Catchability.KEY);
        return new CatchAtAge(new FishingModel(FishingModel.ONE_BLOCK, List.of(), true), setting);
    }

    @Override
    public Optional<String> lacking(StockData data) {
        if (data.fleets().size() != 1) {
            return Optional.of("the kill of exactly one fleet");
        }
        if (!fishing.fullySelectedAges().stream().allMatch(data.ages()::contains)) {
            return Optional.of("'" + FishingModel.FULLY_SELECTED_KEY + "' to be among the ages " + data.ages());
        }
        for (Survey survey : data.surveys()) {
            if (Double.isNaN(surveyWeight.of(data.fleets().get(0), survey))) {
                return Optional.of(
                        "stated CVs for the kill and the surveys, or a number for '" + SurveyWeight.KEY + "'");
            }
        }
        if (parameterCount(data) > MOST_PARAMETERS) {
            return Optional.of("fewer years, ages or blocks: it would have " + parameterCount(data)
                    + " parameters, and the limit is " + MOST_PARAMETERS);
        }
        return catchability.lacking(data);
    }

    @Override
    public Fit fit(StockData data, FitRequest request) {
        RoughStock rough = new RoughStock(data, request.startingPopulation());
        CatchAtAgeObjective objective = objective(data, rough);
        Minimum minimum = Minimiser.minimise(objective, request.jittered(objective.startAt(rough)));
        return Fit.at(minimum, objective::population, data);
    }

    CatchAtAgeObjective objective(StockData data, RoughStock rough) {
        double[] kill = data.totalKill();
        FishingPart fishingPart = fishing.bind(data, kill, rough);
        List<SurveyIndex> indices = SurveyIndex.of(data, catchability, fishingPart.endParameter());
        List<LikelihoodPart> likelihoods = new ArrayList<>();
        likelihoods.add(new KillSquares(kill));
        for (int i = 0; i < indices.size(); i++) {
            likelihoods.add(new SurveySquares(
                    indices.get(i),
                    surveyWeight.of(data.fleets().get(0), data.surveys().get(i))));
        }
        return new CatchAtAgeObjective(
                data, fishingPart, likelihoods, indices.get(indices.size() - 1).endParameter());
    }

    @Override
    public double cost(StockData data) {
        double parameters = parameterCount(data);
        return 0.3 * Grid.of(data).cells() + parameters * parameters * parameters / 6000;
    }

    private int parameterCount(StockData data) {
        Grid grid = Grid.of(data);
        return grid.cohorts() + fishing.parameterCount(grid) + data.surveys().size() * grid.ages();
    }
}
