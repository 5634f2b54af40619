package org.otolith.core.estimator.catchatage;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.core.estimator.IdleKeys;
import org.otolith.core.estimator.catchatage.inference.CohortStart;
import org.otolith.core.estimator.catchatage.inference.SolvedFishing;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.mortality.LogisticCurve;
import org.otolith.core.estimator.catchatage.mortality.LogisticFishing;
import org.otolith.core.estimator.catchatage.observation.Catchability;
import org.otolith.core.estimator.catchatage.observation.LognormalSurvey;
import org.otolith.core.estimator.catchatage.observation.SampledCatch;
import org.otolith.core.estimator.catchatage.observation.SampledSurvey;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Values;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/**
 * The stock synthesis preset of Bence et al. 1993: double-logistic selectivity for the fishery and each survey, multinomial age
 * samples, lognormal totals in weight, and F solved from the catch.
 */
final class Synthesis extends CatchAtAge {

    // For data that state none.
    private static final double DEFAULT_SAMPLE_SIZE = 50;
    private static final double DEFAULT_SURVEY_SD = 0.3;
    /** The catch is matched exactly where it can be, so its standard deviation only weighs a shortfall. */
    private static final double CATCH_SD = 0.01;
    /** Stands for a stated error of zero, which would have infinite weight. */
    private static final double LEAST_SD = 0.001;

    /**
     * Taking the oldest fish to be lightly fished starts the search from a dome. It can go from there to a flat top, but from a flat
     * top, where the falling limb has no gradient, it stays at a worse optimum.
     */
    private static final double STARTING_HARVEST = 0.05;

    private static final String DOME = "double-logistic";
    private static final Form<String> SHAPE = Form.choice("shape", DOME, "logistic");
    private static final Key<String> FISHERY_SHAPE =
            Key.of("fishery_selectivity", SHAPE, DOME, "The fishery's selectivity.");
    private static final Key<String> SURVEY_SHAPE =
            Key.of("survey_selectivity", SHAPE, DOME, "The surveys' selectivity.");
    private static final Key<Double> SAMPLE_SIZE = Key.of(
            "sample_size",
            Form.number(new Range(1, 1e6, "from 1 to 1e6")),
            "The effective number of fish aged each year.");
    private static final Key<Double> SURVEY_SD =
            Key.of("survey_sd", Form.number(SD), "The standard deviation of the log of a survey's total.");
    static final List<Key<?>> KEYS = List.of(FISHERY_SHAPE, SURVEY_SHAPE, SAMPLE_SIZE, SURVEY_SD);

    private final Values values;

    Synthesis(Setting setting) {
        super(new CohortStart(data -> STARTING_HARVEST), SolvedFishing::fit);
        values = Values.read(setting, KEYS);
    }

    @Override
    int fishingParameters(StockData data) {
        return data.years().size() + LogisticCurve.DOME_PARAMETERS;
    }

    @Override
    Optional<String> ownRequirement(StockData data) {
        boolean whole =
                data.fleets().size() == 1 && Arrays.stream(data.totalYield()).noneMatch(Double::isNaN);
        return need(whole, "one fleet, with its catch at every age in every year")
                .or(() -> needIndex(data));
    }

    /** A setting comes before what the data state of a total and its sample, and that before the default. */
    private Precision precision(Precision stated, Optional<Double> givenSd, double defaultSd) {
        boolean sampled = stated.agesWereSampled();
        return new Precision(
                Math.max(
                        LEAST_SD,
                        givenSd.orElse(sampled && !Double.isNaN(stated.logSd()) ? stated.logSd() : defaultSd)),
                values.find(SAMPLE_SIZE).orElse(sampled ? stated.sampleSize() : DEFAULT_SAMPLE_SIZE));
    }

    @Override
    void addParts(ModelBuilder model) {
        StockData data = model.data;
        model.addMortality(new LogisticFishing(model, values.get(FISHERY_SHAPE).equals(DOME)));
        model.addObserved(
                new SampledCatch(model, precision(data.fleets().get(0).precision(), Optional.of(CATCH_SD), CATCH_SD)));
        for (Survey survey : LognormalSurvey.indices(data)) {
            Precision precision = precision(survey.precision(), values.find(SURVEY_SD), DEFAULT_SURVEY_SD);
            if (hasAgeSample(survey, data)) {
                model.addObserved(new SampledSurvey(
                        model, survey, precision, values.get(SURVEY_SHAPE).equals(DOME)));
            } else {
                LognormalSurvey.add(
                        model,
                        survey,
                        new Catchability(null),
                        Map.of(survey.index().ages(), ResidualWeight.known(precision.logSd())));
            }
        }
    }

    /** A total, an index of a few ages, or one with a plus group of its own is fitted as plain lognormal indices instead. */
    private static boolean hasAgeSample(Survey survey, StockData data) {
        return survey.index().ages().size() >= 3
                && !(survey.plusGroup() && survey.ages().last() < data.ages().last());
    }

    @Override
    Map<String, String> settings(StockData data) {
        Map<String, String> settings = new LinkedHashMap<>();
        String stated = "as the data state, or else ";
        settings.put(FISHERY_SHAPE.name(), values.get(FISHERY_SHAPE));
        settings.put(SURVEY_SHAPE.name(), values.get(SURVEY_SHAPE));
        settings.put(
                SAMPLE_SIZE.name(),
                values.find(SAMPLE_SIZE).map(String::valueOf).orElse(stated + (int) DEFAULT_SAMPLE_SIZE));
        settings.put(
                SURVEY_SD.name(), values.find(SURVEY_SD).map(String::valueOf).orElse(stated + DEFAULT_SURVEY_SD));
        return settings;
    }

    @Override
    public Map<String, String> idleKeys(StockData data) {
        return new IdleKeys(data)
                .unless(
                        LognormalSurvey.indices(data).stream().anyMatch(survey -> hasAgeSample(survey, data)),
                        "no survey has the three ages or more that a curve needs",
                        SURVEY_SHAPE.name())
                .reasons();
    }

    @Override
    public double cost(StockData data) {
        return 0.4 * CohortGrid.of(data).cells() * (parameterCount(data) - LogisticCurve.DOME_PARAMETERS);
    }
}
