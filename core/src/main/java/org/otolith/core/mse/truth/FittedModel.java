package org.otolith.core.mse.truth;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.otolith.core.advice.points.PointSettings;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.statespace.StateSpace;
import org.otolith.core.modelchoice.SelectionRule;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Kind;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.conditioned.ObservedStock;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/** The {@code operating_model} of a closed loop as it is written: a stock's real data, and the fit that makes them the truth. */
public final class FittedModel {

    public static final String TYPE = "fitted";

    private static final Key<Setting> ESTIMATOR = Key.required(
            "estimator",
            new Form<>(
                    given -> given.isMapping() ? given : given.under(EstimatorEntry.NAME.name()),
                    Map.of("$ref", "#/$defs/estimator")),
            "The method whose fit to the data, with its uncertainty, is the true stock.");
    private static final Key<Double> BLIM = Key.required(
            "blim", Form.number(Range.POSITIVE), "Risk is the chance of a true spawning biomass below this.");
    private static final Key<Double> FIRST_CATCH = Key.required(
            "first_catch",
            Form.number(Range.NOT_NEGATIVE),
            "The catch limit in the year after the data, under every rule.");
    private static final Key<Boolean> UNCERTAINTY = Key.of(
            "uncertainty",
            Form.flag(),
            true,
            "Whether each replicate draws its own history, or all take the estimate.");
    private static final Key<Boolean> PROCESS_ERROR =
            Key.of("process_error", Form.flag(), true, "Whether future survival has the fit's process error, if any.");
    private static final Key<Setting> FUTURE = Key.of(
            "future", Form.mapping(PointSettings.RESAMPLING), Setting.EMPTY, "What future years are drawn from.");
    private static final Key<Map<String, Integer>> INTERVALS = Key.of(
            "survey_intervals",
            Form.integer(0, 20).byName(),
            Map.of(),
            "The years from one survey to the next, by name; 0 if it has ended. Default: as in its last years.");
    private static final Key<Double> BIAS =
            Key.of("bias", Form.number(0.1, 10), 1.0, "The mean catch over the catch limit.");
    private static final Key<Double> SD =
            Key.of("sd", Form.number(Range.CV), 0.0, "The standard deviation of the log of that ratio.");
    private static final Key<Double> MAX_F =
            Key.of("max_f", Form.number(0.01, 5), 2.0, "The highest Fbar that the fishery can reach.");
    private static final Key<Setting> IMPLEMENTATION = Key.of(
            "implementation", Form.mapping(BIAS, SD, MAX_F), Setting.EMPTY, "How the catch differs from its limit.");
    private static final Key<Departure> DEPARTURE =
            Key.of("departure", Departure.FORM, "How the truth departs from what the assessment assumes.");
    private static final Key<StockData> DATA = Key.required("data", ObservedStock.FORM, "The stock's real data.");

    public static final Form<Function<Setting, FittedModel>> FORM = Kind.oneOf(
            "operating model type for a study with rules",
            List.of(new Kind<Function<Setting, FittedModel>>(
                    TYPE,
                    Key.join(
                            List.of(ESTIMATOR, BLIM, FIRST_CATCH, UNCERTAINTY, PROCESS_ERROR, FUTURE),
                            INTERVALS,
                            IMPLEMENTATION,
                            DEPARTURE,
                            DATA),
                    FittedModel::new)),
            null);

    public final double blim;
    public final double firstCatch;
    public final double maxFbar;

    /** The real data, with the M that the yearly assessment is given. */
    public final StockData given;

    /** The real data, with the true M. */
    final StockData data;

    final Setting estimatorSettings;
    final Estimator estimator;
    final boolean uncertainty;
    final boolean processError;
    final PointSettings future;
    final double catchBias;
    final double catchSd;
    final Departure departure;
    final List<SurveyPlan> surveys;

    public static FittedModel read(Setting model) {
        return FORM.read(model).apply(model);
    }

    private FittedModel(Setting model) {
        blim = BLIM.in(model);
        firstCatch = FIRST_CATCH.in(model);
        uncertainty = UNCERTAINTY.in(model);
        processError = PROCESS_ERROR.in(model);
        Setting implementation = IMPLEMENTATION.in(model);
        catchBias = BIAS.in(implementation);
        catchSd = SD.in(implementation);
        maxFbar = MAX_F.in(implementation);
        departure = DEPARTURE.find(model).orElseGet(() -> Departure.FORM.read(Setting.EMPTY));
        StockData real = DATA.in(model);
        data = real.withBiology(real.biology().withMortalityTimes(departure.naturalMortality()));
        given = real.withBiology(real.biology().withMortalityTimes(departure.assumedMortality()));
        future = PointSettings.read(FUTURE.in(model), data);
        estimatorSettings = ESTIMATOR.in(model);
        estimator = estimatorFor(estimatorSettings, data);
        Map<String, Integer> intervals = INTERVALS.in(model);
        model.find(INTERVALS.name())
                .ifPresent(named -> named.allowing(surveyNames().toArray(String[]::new)));
        surveys = data.surveys().stream()
                .map(survey -> SurveyPlan.of(survey, data.years().last(), intervals.get(survey.name())))
                .toList();
    }

    /** Refuses an estimator that cannot be fitted to these data by itself. */
    public static Estimator estimatorFor(Setting settings, StockData data) {
        String name = Estimators.nameIn(settings);
        if (SelectionRule.isRule(name)) {
            throw settings.refuse(
                    name + " picks among other estimators, which a closed loop does not fit. Name one of them.");
        }
        Estimator estimator = Estimators.read(settings);
        estimator.unmetRequirement(data).ifPresent(lack -> {
            throw settings.refuse(name + " cannot be fitted to this stock: it needs " + lack + ".");
        });
        return estimator;
    }

    public List<String> surveyNames() {
        return data.surveys().stream().map(Survey::name).toList();
    }

    /** The years from one of a survey's observations to the next, or 0 if it has ended. */
    public int interval(String survey) {
        return surveys.get(surveyNames().indexOf(survey)).interval();
    }

    /** A rough count of the microseconds that it takes to draw one replicate. */
    public double cost() {
        return 1000 + (uncertainty && !(estimator instanceof StateSpace) ? estimator.cost(data) : 0);
    }
}
