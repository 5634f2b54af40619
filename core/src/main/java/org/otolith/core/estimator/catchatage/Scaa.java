package org.otolith.core.estimator.catchatage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.DeltaMethod;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.Variation;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.population.Population;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * The preset for real stocks. Fishing mortality, selectivity and recruitment follow random walks, catch and surveys at age are
 * lognormal, and every variance that is not given is estimated.
 */
final class Scaa implements Estimator {

    private static final String KNOT_YEARS = "selectivity_knot_years";
    private static final String FLAT_FROM = "selectivity_flat_from";
    private static final Range SD = new Range(0.001, 10, "from 0.001 to 10");

    /** The budget of selectivity parameters, which sets the spacing of knots; the time of a fit grows with its cube. */
    private static final int SELECTIVITY_PARAMETERS = 130;

    private static final int MOST_AGE_KNOTS = 13;
    /** Holds an age of the first year that is never observed near its neighbours, and hardly touches the others. */
    private static final double INITIAL_AGE_STEP_SD = 3;

    /** The standard deviations that can be given, with the guess from which each is otherwise estimated. */
    private enum Deviation {
        CATCH(0.25),
        SURVEY(0.45),
        FISHING(0.2),
        SELECTIVITY(0.12),
        RECRUITMENT(0.7);

        private final double guess;

        Deviation(double guess) {
            this.guess = guess;
        }

        String key() {
            return name().toLowerCase(Locale.ROOT) + "_sd";
        }
    }

    private final Setting setting;
    private final Catchability catchability;
    private final Optional<Integer> knotYears;
    private final Optional<Integer> flatFrom;
    private final Map<Deviation, Double> given = new EnumMap<>(Deviation.class);

    Scaa(Setting setting) {
        this.setting = setting;
        setting.allowing(Stream.concat(
                        Stream.of("name", "label", KNOT_YEARS, FLAT_FROM, Catchability.KEY),
                        Arrays.stream(Deviation.values()).map(Deviation::key))
                .toArray(String[]::new));
        catchability = Catchability.read(setting);
        knotYears = setting.find(KNOT_YEARS).map(years -> years.integer(1, 500));
        flatFrom = setting.find(FLAT_FROM).map(age -> age.integer(0, 9999));
        for (Deviation deviation : Deviation.values()) {
            setting.find(deviation.key())
                    .filter(sd -> !sd.text().equals("estimated"))
                    .ifPresent(sd -> given.put(deviation, sd.number(SD)));
        }
    }

    /** The two oldest ages share their F by default: left free, the oldest could hide any number of fish. */
    private int flatFrom(StockData data) {
        return flatFrom.orElse(data.ages().last() - 1);
    }

    private Knots ageKnots(StockData data) {
        int last = Math.max(0, flatFrom(data) - data.ages().first());
        return new Knots(last, 1 + last / MOST_AGE_KNOTS);
    }

    private int knotYears(StockData data) {
        return knotYears.orElse(1 + (data.years().size() * ageKnots(data).count() - 1) / SELECTIVITY_PARAMETERS);
    }

    private Knots yearKnots(StockData data) {
        return new Knots(data.years().size() - 1, knotYears(data));
    }

    private int fishingParameters(StockData data) {
        return data.years().size() + yearKnots(data).count() * ageKnots(data).count();
    }

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        return CatchAtAgeNeeds.unmetRequirement(data, fishingParameters(data))
                .or(() -> data.ages().contains(flatFrom(data))
                        ? Optional.empty()
                        : Optional.of("'" + FLAT_FROM + "' to be one of the ages " + data.ages()))
                .or(() -> catchability.outside(data.ages()));
    }

    CatchAtAgeObjective objective(StockData data, @Nullable Population start) {
        ModelBuilder model = new ModelBuilder(data, start);
        FishingPart fishing = new DriftingFishing(
                model, yearKnots(data), ageKnots(data), spread(Deviation.FISHING), spread(Deviation.SELECTIVITY));
        int dynamicParameters = model.layout.size();
        int firstRecruits = model.grid.ages() - 1;
        model.parts.add(RandomWalk.through(0, firstRecruits, SumOfSquares.Spread.of("", INITIAL_AGE_STEP_SD, 0)));
        model.parts.add(RandomWalk.through(firstRecruits, model.grid.cohorts() - 1, spread(Deviation.RECRUITMENT)));
        CatchAtAgeLikelihood.addTo(model, spreads(Deviation.CATCH, model.catchName(), data.ages()));
        LognormalSurvey.addAll(
                model,
                catchability,
                survey ->
                        spreads(Deviation.SURVEY, survey.name(), survey.index().ages()));
        return new CatchAtAgeObjective(model, fishing, dynamicParameters);
    }

    private SumOfSquares.Spread spread(Deviation deviation) {
        return SumOfSquares.Spread.of(deviation.key(), given.getOrDefault(deviation, Double.NaN), deviation.guess);
    }

    private Map<Span, SumOfSquares.Spread> spreads(Deviation deviation, String series, Span ages) {
        return VarianceGroups.endsApart(series, ages, given.getOrDefault(deviation, Double.NaN), deviation.guess);
    }

    /** Every fit carries its details, which cost little beside the search and let the next peel start from its variances. */
    @Override
    public Fit fit(StockData data, FitRequest request) {
        CatchAtAgeObjective objective = objective(data, request.startingPopulation());
        VarianceSearch search = new VarianceSearch(objective);
        FitDetails earlier = request.start() == null ? null : request.start().details();
        for (SumOfSquares.Spread spread : search.estimated()) {
            double sd = earlier == null ? spread.sd() : earlier.parameters().getOrDefault(spread.name, spread.sd());
            spread.weight = 1 / (sd * sd);
        }
        double[] x = request.jittered(objective.start());
        Fit fit = Fit.at(search.minimise(x), objective::population, data);
        if (fit.population() == null) {
            return fit;
        }
        Map<String, Double> parameters = new LinkedHashMap<>();
        search.estimated().forEach(spread -> parameters.put(spread.name, spread.sd()));
        parameters.putAll(objective.model.layout.named(x));
        return RunAway.check(fit, objective)
                .with(new FitDetails(
                        parameters,
                        settings(data),
                        objective.fittedSeries(x, 1),
                        request.detail() == FitRequest.Detail.STANDARD_ERRORS
                                ? DeltaMethod.logStandardErrors(
                                        objective, x, 1, new boolean[x.length], objective::quantities)
                                : Map.of(),
                        fit.converged() ? search.aic() : FitDetails.Aic.NONE,
                        CatchAtAgeNeeds.warnings(data),
                        List.of()));
    }

    private Map<String, String> settings(StockData data) {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put(KNOT_YEARS, Integer.toString(knotYears(data)));
        settings.put(FLAT_FROM, Integer.toString(flatFrom(data)));
        settings.put(Catchability.KEY, catchability.describe());
        for (Deviation deviation : Deviation.values()) {
            settings.put(
                    deviation.key(), given.containsKey(deviation) ? String.valueOf(given.get(deviation)) : "estimated");
        }
        return settings;
    }

    @Override
    public List<Variation> variations(StockData data) {
        List<Variation> found = new ArrayList<>();
        BiConsumer<String, Integer> vary = (key, value) -> found.add(new Variation(
                Variation.Kind.STRUCTURE, key, value.toString(), new Scaa(setting.with(key, value.toString()))));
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
    public double cost(StockData data) {
        double parameters = CatchAtAgeNeeds.parameterCount(data, fishingParameters(data));
        return 20.0 * CohortGrid.of(data).cells() + parameters * parameters * parameters / 200;
    }
}
