package org.otolith.core.estimator.catchatage;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.core.estimator.DeltaMethod;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/**
 * The stock synthesis preset of Bence et al. 1993: double-logistic selectivity for the fishery and each survey, multinomial age
 * samples, lognormal totals in weight, and F solved from the catch.
 */
final class Synthesis implements Estimator {

    private static final String FISHERY_SHAPE = "fishery_selectivity";
    private static final String SURVEY_SHAPE = "survey_selectivity";
    private static final String SAMPLE_SIZE = "sample_size";
    private static final String SURVEY_SD = "survey_sd";
    private static final String DOME = "double-logistic";
    private static final List<String> SHAPES = List.of(DOME, "logistic");

    // For data that state none.
    private static final double DEFAULT_SAMPLE_SIZE = 50;
    private static final double DEFAULT_SURVEY_SD = 0.3;
    /** The catch is matched exactly where it can be, so its standard deviation only weighs a shortfall. */
    private static final double CATCH_SD = 0.01;
    /** Stands for a stated error of zero, which would have infinite weight. */
    private static final double LEAST_SD = 0.001;
    /** In deviance. Along a limb that the data cannot see, the last digits would take hundreds of steps to gain. */
    private static final double TOLERANCE = 1e-5;
    /**
     * Taking the oldest fish to be lightly fished starts the search from a dome. It can go from there to a flat top, but from a flat
     * top, where the falling limb has no gradient, it stays at a worse optimum.
     */
    static final double STARTING_HARVEST = 0.05;

    private final String fisheryShape;
    private final String surveyShape;
    private final Optional<Double> sampleSize;
    private final Optional<Double> surveySd;

    Synthesis(Setting setting) {
        setting.allowing("name", "label", FISHERY_SHAPE, SURVEY_SHAPE, SAMPLE_SIZE, SURVEY_SD);
        fisheryShape = setting.find(FISHERY_SHAPE)
                .map(shape -> shape.oneOf("shape", SHAPES))
                .orElse(DOME);
        surveyShape = setting.find(SURVEY_SHAPE)
                .map(shape -> shape.oneOf("shape", SHAPES))
                .orElse(DOME);
        sampleSize = setting.find(SAMPLE_SIZE).map(size -> size.number(new Range(1, 1e6, "from 1 to 1e6")));
        surveySd = setting.find(SURVEY_SD).map(sd -> sd.number(new Range(LEAST_SD, 10, "from 0.001 to 10")));
    }

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        Optional<String> basics =
                CatchAtAgeNeeds.unmetRequirement(data, data.years().size() + 4);
        if (basics.isPresent()) {
            return basics;
        }
        if (data.fleets().size() != 1 || Arrays.stream(data.totalYield()).anyMatch(Double::isNaN)) {
            return Optional.of("one fleet, with its catch at every age in every year");
        }
        return CatchAtAgeNeeds.hasIndex(data) ? Optional.empty() : Optional.of("a survey index with values above zero");
    }

    /** A setting comes before what the data state of a total and its sample, and that before the default. */
    private Precision precision(Precision stated, Optional<Double> givenSd, double defaultSd) {
        boolean sampled = stated.agesWereSampled();
        return new Precision(
                Math.max(
                        LEAST_SD,
                        givenSd.orElse(sampled && !Double.isNaN(stated.logSd()) ? stated.logSd() : defaultSd)),
                sampleSize.orElse(sampled ? stated.sampleSize() : DEFAULT_SAMPLE_SIZE));
    }

    /** The model, and the form of it that is searched. */
    record Bound(CatchAtAgeObjective full, SolvedFishing searched) {}

    Bound bind(StockData data, StartingPopulation rough) {
        ModelBuilder model = new ModelBuilder(data, rough);
        LogisticFishing fishing = new LogisticFishing(model, fisheryShape.equals(DOME));
        int dynamicParameters = model.layout.size();
        SampledCatch catches =
                new SampledCatch(model, precision(data.fleets().get(0).precision(), Optional.of(CATCH_SD), CATCH_SD));
        model.parts.add(catches);
        model.series.add(catches);
        for (Survey survey : LognormalSurvey.indices(data)) {
            Precision precision = precision(survey.precision(), surveySd, DEFAULT_SURVEY_SD);
            if (hasAgeSample(survey, data)) {
                SampledSurvey sampled = new SampledSurvey(model, survey, precision, surveyShape.equals(DOME));
                model.parts.add(sampled);
                model.series.add(sampled);
            } else {
                LognormalSurvey.add(
                        model,
                        survey,
                        new Catchability(null),
                        Map.of(survey.index().ages(), SumOfSquares.Spread.of("", precision.logSd(), 0)));
            }
        }
        CatchAtAgeObjective full = new CatchAtAgeObjective(model, fishing, dynamicParameters);
        return new Bound(full, new SolvedFishing(full, fishing, catches));
    }

    /** A total, an index of a few ages, or one with a plus group of its own is fitted as plain lognormal indices instead. */
    private static boolean hasAgeSample(Survey survey, StockData data) {
        return survey.index().ages().size() >= 3
                && !(survey.plusGroup() && survey.ages().last() < data.ages().last());
    }

    @Override
    public Fit fit(StockData data, FitRequest request) {
        Bound model = bind(data, new StartingPopulation(data, request.startingPopulation(), STARTING_HARVEST));
        double[] x = request.jittered(model.full().start());
        Fit fit = Fit.at(Minimiser.minimise(model.searched(), x, TOLERANCE), model.full()::population, data);
        if (fit.population() == null) {
            return fit;
        }
        boolean capped = IntStream.range(0, data.years().size()).anyMatch(model.searched()::isCapped);
        fit = capped && fit.converged()
                ? fit.with(FitStatus.ON_BOUND)
                : RunAway.check(fit, model.full(), model.searched());
        return request.detail() == FitRequest.Detail.ESTIMATES ? fit : fit.with(details(model, x, capped, request));
    }

    private FitDetails details(Bound model, double[] x, boolean capped, FitRequest request) {
        CatchAtAgeObjective full = model.full();
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put(FISHERY_SHAPE, fisheryShape);
        settings.put(SURVEY_SHAPE, surveyShape);
        settings.put(
                SAMPLE_SIZE,
                sampleSize.map(String::valueOf).orElse("as the data state, or else " + (int) DEFAULT_SAMPLE_SIZE));
        settings.put(
                SURVEY_SD, surveySd.map(String::valueOf).orElse("as the data state, or else " + DEFAULT_SURVEY_SD));
        return new FitDetails(
                full.model.layout.named(model.searched().solved),
                settings,
                full.fittedSeries(model.searched().solved, 1),
                request.detail() == FitRequest.Detail.STANDARD_ERRORS
                        ? DeltaMethod.logStandardErrors(model.searched(), x, 1, new boolean[x.length], full::quantities)
                        : Map.of(),
                FitDetails.Aic.NONE,
                capped ? List.of("In some year F reached its cap of 5 without taking the whole catch.") : List.of(),
                List.of());
    }

    @Override
    public double cost(StockData data) {
        CohortGrid grid = CohortGrid.of(data);
        return 0.4 * grid.cells() * CatchAtAgeNeeds.parameterCount(data, grid.years());
    }
}
