package org.otolith.core.mse.performance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.mse.loop.Course;
import org.otolith.core.mse.loop.Strategy;
import org.otolith.core.mse.truth.FittedModel;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;
import org.otolith.core.summary.FitSource;

/**
 * How the rules did in one scenario.
 *
 * @param rules empty until a replicate has been run
 * @param past the years before the first advice, which all rules share
 * @param setAside the replicates that could not be run
 * @param redrawn those whose first history could not be fitted, and was drawn again
 */
public record ScenarioResult(
        List<String> levels,
        double blim,
        List<RuleResult> rules,
        Map<Course.Measure, Band> past,
        int setAside,
        int redrawn) {

    static final List<Course.Measure> PLOTTED =
            List.of(Course.Measure.SSB, Course.Measure.CATCH, Course.Measure.FBAR, Course.Measure.RECRUITMENT);

    /** Reads the scenario's stored replicates, and lets them go again. */
    static ScenarioResult of(Study study, int position, FitSource source) {
        Scenario scenario = study.scenarios().get(position);
        FittedModel model = FittedModel.read(scenario.operatingModel());
        List<Tally> tallies = scenario.methods().stream()
                .map(method -> new Tally(study.years(), model))
                .toList();
        Map<Quantity, List<float[]>> past = new EnumMap<>(Quantity.class);
        int[] setAside = {0};
        int[] redrawn = {0};
        source.forEachReplicate(position, replicate -> {
            setAside[0] += replicate.courses().isEmpty() ? 1 : 0;
            redrawn[0] += replicate.redraws() > 0 ? 1 : 0;
            replicate
                    .truth()
                    .forEach((quantity, series) -> past.computeIfAbsent(quantity, none -> new ArrayList<>())
                            .add(Tally.floats(series)));
            for (int rule = 0; rule < replicate.courses().size(); rule++) {
                tallies.get(rule)
                        .add(replicate.courses().get(rule), replicate.fits().get(rule));
            }
        });
        boolean any = tallies.get(0).size() > 0;
        return new ScenarioResult(
                scenario.levels(),
                model.blim,
                any ? rules(study, scenario, tallies, model.given.years().last() + 2) : List.of(),
                any ? past(past, model) : Map.of(),
                setAside[0],
                redrawn[0]);
    }

    private static List<RuleResult> rules(Study study, Scenario scenario, List<Tally> tallies, int firstYear) {
        Resamples resamples = new Resamples(study.size().seed(), tallies.get(0).size());
        List<Strategy> strategies = scenario.methods().stream()
                .map(method -> Strategy.read(method.settings()))
                .toList();
        IntFunction<double[]> longCatch = rule -> tallies.get(rule).resampled(Statistic.CATCH, Period.LONG, resamples);
        List<RuleResult> rules = new ArrayList<>();
        for (int rule = 0; rule < tallies.size(); rule++) {
            Tally tally = tallies.get(rule);
            Map<Course.Measure, Band> bands = new EnumMap<>(Course.Measure.class);
            PLOTTED.forEach(measure -> bands.put(measure, Band.of(firstYear, tally.of(measure))));
            RuleResult.Gain gain = null;
            int twin = perfectTwin(strategies, strategies.get(rule));
            if (twin >= 0) {
                double[] own = longCatch.apply(rule);
                double[] perfect = longCatch.apply(twin);
                gain = new RuleResult.Gain(
                        scenario.methods().get(twin).label(),
                        Estimate.of(Vectors.of(own.length, i -> own[i] / perfect[i] - 1)));
            }
            rules.add(new RuleResult(
                    scenario.methods().get(rule).label(),
                    strategies.get(rule),
                    tally.size(),
                    statistics(tally, resamples),
                    bands,
                    new Series(
                            firstYear, Vectors.of(study.years(), y -> (double) tally.below(y).length / tally.size())),
                    gain));
        }
        return rules;
    }

    /** The position of the same rule with perfect knowledge, or −1. */
    private static int perfectTwin(List<Strategy> all, Strategy one) {
        return IntStream.range(0, all.size())
                .filter(other -> !one.hasPerfectKnowledge()
                        && all.get(other).hasPerfectKnowledge()
                        && all.get(other).rule().equals(one.rule()))
                .findFirst()
                .orElse(-1);
    }

    private static Map<Period, Map<Statistic, Estimate>> statistics(Tally tally, Resamples resamples) {
        Map<Period, Map<Statistic, Estimate>> byPeriod = new EnumMap<>(Period.class);
        for (Period period : Period.values()) {
            Map<Statistic, Estimate> estimates = new EnumMap<>(Statistic.class);
            for (Statistic statistic : Statistic.values()) {
                estimates.put(statistic, Estimate.of(tally.resampled(statistic, period, resamples)));
            }
            byPeriod.put(period, estimates);
        }
        return byPeriod;
    }

    private static Map<Course.Measure, Band> past(Map<Quantity, List<float[]>> series, FittedModel model) {
        Span years = model.given.abundanceYears();
        int first = years.last()
                + 1
                - Objects.requireNonNull(series.get(Quantity.SSB)).get(0).length;
        double[] caught = Arrays.copyOfRange(model.given.totalYield(), first - years.first(), years.size());
        caught[caught.length - 1] = model.firstCatch;
        Map<Course.Measure, Band> bands = new EnumMap<>(Course.Measure.class);
        bands.put(Course.Measure.CATCH, Band.of(first, List.of(Tally.floats(new Series(first, caught)))));
        series.forEach((quantity, replicates) ->
                bands.put(Course.Measure.valueOf(quantity.name()), Band.of(first, replicates)));
        return bands;
    }

    public List<Grid> grids() {
        Map<String, List<RuleResult>> cells = rules.stream()
                .filter(rule -> !rule.strategy().grid().isEmpty())
                .collect(
                        Collectors.groupingBy(rule -> rule.strategy().grid(), LinkedHashMap::new, Collectors.toList()));
        return cells.entrySet().stream()
                .map(grid -> new Grid(grid.getKey(), grid.getValue()))
                .toList();
    }

    /** The rules that stand alone, and the best cell of each grid. */
    public List<RuleResult> leading() {
        return Stream.concat(
                        rules.stream().filter(rule -> rule.strategy().grid().isEmpty()),
                        grids().stream().flatMap(grid -> grid.best().stream()))
                .toList();
    }

    /** Those that have been run. */
    public int replicates() {
        return rules.isEmpty() ? 0 : rules.get(0).replicates();
    }
}
