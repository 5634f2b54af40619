package org.otolith.core.estimator.catchatage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.otolith.core.estimator.IdleKeys;
import org.otolith.core.estimator.Variation;
import org.otolith.core.estimator.catchatage.inference.CohortStart;
import org.otolith.core.estimator.catchatage.inference.VarianceSearch;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.RandomWalk;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.mortality.DriftingFishing;
import org.otolith.core.estimator.catchatage.mortality.Knots;
import org.otolith.core.estimator.catchatage.observation.CatchAtAgeLikelihood;
import org.otolith.core.estimator.catchatage.observation.Catchability;
import org.otolith.core.estimator.catchatage.observation.LognormalSurvey;
import org.otolith.core.estimator.catchatage.observation.VarianceGroups;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Values;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * The preset for real stocks. Fishing mortality, selectivity and recruitment follow random walks, catch and surveys at age are
 * lognormal, and every variance that is not given is estimated.
 */
final class Scaa extends CatchAtAge {

    private static final Key<Integer> KNOT_YEARS =
            Key.of("selectivity_knot_years", Form.integer(1, 500), "The years between knots of selectivity.");
    private static final Key<Integer> FLAT_FROM = Key.of(
            "selectivity_flat_from",
            Form.integer(0, 9999),
            "The youngest of the ages that share one F. Default: the second oldest.");

    private static final Key<String> VARIANCES_BY = Key.of(
            "variances_by",
            Form.choice("grouping", "age-group", "series"),
            "age-group",
            "Whether a series' youngest and oldest ages have variances of their own.");

    static final List<Key<?>> KEYS = Stream.<Key<?>>concat(
                    Stream.of(KNOT_YEARS, FLAT_FROM, Catchability.KEY, VARIANCES_BY),
                    Arrays.stream(Deviation.values()).map(deviation -> deviation.key))
            .toList();

    /** The budget of selectivity parameters, which sets the spacing of knots; the time of a fit grows with its cube. */
    private static final int SELECTIVITY_PARAMETERS = 130;

    private static final int MOST_AGE_KNOTS = 13;
    /** Holds an age of the first year that is never observed near its neighbours, and hardly touches the others. */
    private static final double INITIAL_AGE_STEP_SD = 3;

    /** The standard deviations that can be given, with the guess from which each is otherwise estimated. */
    @SuppressWarnings("ImmutableEnumChecker") // A key is immutable, but is not marked so.
    private enum Deviation {
        CATCH(0.25, "the log catch at age"),
        SURVEY(0.45, "the log indices"),
        FISHING(0.2, "the yearly step in log F"),
        SELECTIVITY(0.12, "the yearly step in log selectivity"),
        RECRUITMENT(0.7, "the yearly step in log recruitment");

        private final double guess;
        private final Key<Double> key;

        Deviation(double guess, String of) {
            this.guess = guess;
            key = Key.of(
                    Form.id(this) + "_sd",
                    Form.number(SD).orWord("estimated", Double.NaN),
                    "The standard deviation of " + of + ". Default: estimated.");
        }
    }

    private final Setting setting;
    private final Values values;
    private final Catchability catchability;

    Scaa(Setting setting) {
        super(CohortStart.USUAL, VarianceSearch::fit);
        this.setting = setting;
        values = Values.read(setting, KEYS);
        catchability = Catchability.read(setting);
    }

    /** The two oldest ages share their F by default: left free, the oldest could hide any number of fish. */
    private int flatFrom(StockData data) {
        return values.find(FLAT_FROM).orElse(data.ages().last() - 1);
    }

    private Knots ageKnots(StockData data) {
        int last = Math.max(0, flatFrom(data) - data.ages().first());
        return new Knots(last, 1 + last / MOST_AGE_KNOTS);
    }

    private int knotYears(StockData data) {
        return values.find(KNOT_YEARS)
                .orElse(1 + (data.years().size() * ageKnots(data).count() - 1) / SELECTIVITY_PARAMETERS);
    }

    private Knots yearKnots(StockData data) {
        return new Knots(data.years().size() - 1, knotYears(data));
    }

    @Override
    int fishingParameters(StockData data) {
        return data.years().size() + yearKnots(data).count() * ageKnots(data).count();
    }

    @Override
    Optional<String> ownRequirement(StockData data) {
        return need(data.ages().contains(flatFrom(data)), FLAT_FROM + " to be one of the ages " + data.ages())
                .or(() -> catchability.outside(data.ages()));
    }

    @Override
    void addParts(ModelBuilder model) {
        StockData data = model.data;
        model.addMortality(new DriftingFishing(
                model,
                yearKnots(data),
                ageKnots(data),
                weighting(Deviation.FISHING),
                weighting(Deviation.SELECTIVITY)));
        int firstRecruits = model.grid.ages() - 1;
        model.parts.add(RandomWalk.through(0, firstRecruits, ResidualWeight.known(INITIAL_AGE_STEP_SD)));
        model.parts.add(RandomWalk.through(firstRecruits, model.grid.cohorts() - 1, weighting(Deviation.RECRUITMENT)));
        CatchAtAgeLikelihood.addTo(model, weightings(Deviation.CATCH, model.catchName(), data.ages()));
        LognormalSurvey.addAll(
                model,
                catchability,
                survey -> weightings(
                        Deviation.SURVEY, survey.name(), survey.index().ages()));
    }

    /** NaN for one that is to be estimated. */
    private double given(Deviation deviation) {
        return values.find(deviation.key).orElse(Double.NaN);
    }

    private ResidualWeight weighting(Deviation deviation) {
        return ResidualWeight.of(deviation.key.name(), given(deviation), deviation.guess);
    }

    private Map<Span, ResidualWeight> weightings(Deviation deviation, String series, Span ages) {
        return values.get(VARIANCES_BY).equals("series")
                ? Map.of(ages, ResidualWeight.of("sd[" + series + "]", given(deviation), deviation.guess))
                : VarianceGroups.endsApart(series, ages, given(deviation), deviation.guess);
    }

    @Override
    Map<String, String> settings(StockData data) {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put(KNOT_YEARS.name(), Integer.toString(knotYears(data)));
        settings.put(FLAT_FROM.name(), Integer.toString(flatFrom(data)));
        settings.put(Catchability.KEY.name(), catchability.describe());
        settings.put(VARIANCES_BY.name(), values.get(VARIANCES_BY));
        for (Deviation deviation : Deviation.values()) {
            double sd = given(deviation);
            settings.put(deviation.key.name(), Double.isNaN(sd) ? "estimated" : String.valueOf(sd));
        }
        return settings;
    }

    @Override
    public List<Variation> variations(StockData data) {
        List<Variation> found = new ArrayList<>();
        BiConsumer<Key<?>, Integer> vary = (key, value) -> found.add(new Variation(
                Variation.Kind.STRUCTURE,
                key.name(),
                value.toString(),
                new Scaa(setting.with(key.name(), value.toString()))));
        int flatCatchability = catchability.flatFrom(data.ages(), data.ages());
        for (int step : new int[] {-1, 1}) {
            if (data.ages().contains(flatFrom(data) + step)) {
                vary.accept(FLAT_FROM, flatFrom(data) + step);
            }
            if (data.ages().contains(flatCatchability + step)) {
                vary.accept(Catchability.KEY, flatCatchability + step);
            }
        }
        vary.accept(KNOT_YEARS, Math.min(2 * knotYears(data), 500));
        return found;
    }

    @Override
    public Map<String, String> idleKeys(StockData data) {
        return new IdleKeys(data)
                .needSurvey(Deviation.SURVEY.key.name())
                .needSurveyAtAge(Catchability.KEY.name())
                .reasons();
    }

    @Override
    public double cost(StockData data) {
        double parameters = parameterCount(data);
        return 20.0 * CohortGrid.of(data).cells() + parameters * parameters * parameters / 200;
    }
}
