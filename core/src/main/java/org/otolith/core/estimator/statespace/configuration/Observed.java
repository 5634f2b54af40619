package org.otolith.core.estimator.statespace.configuration;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.laplace.Correlation;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * The catch at age or a survey, and how it is tied to the stock. Its arrays hold a place in θ, or −1, for each column of its
 * table, and must not be changed.
 */
public final class Observed {

    /** What the values are proportional to. */
    public enum Measure {
        CATCH_AT_AGE,
        NUMBERS_AT_AGE,
        SPAWNING_BIOMASS,
        /** In weight. */
        CATCH,
        /** The biomass at mid-year, each age weighted by its share of the sum of F. */
        FISHABLE_BIOMASS,
        BIOMASS,
        TOTAL_NUMBERS,
        FBAR;

        static final List<Measure> TOTALS = List.of(values()).subList(2, values().length);

        public boolean isTotal() {
            return TOTALS.contains(this);
        }

        private static Measure of(Survey.Measure measure) {
            return switch (measure) {
                case NUMBERS_AT_AGE, KNOWN_NUMBERS -> NUMBERS_AT_AGE;
                case TOTAL_NUMBERS -> TOTAL_NUMBERS;
                case BIOMASS -> BIOMASS;
                case SPAWNING_BIOMASS -> SPAWNING_BIOMASS;
            };
        }
    }

    /** How one year's errors are correlated between ages. */
    public enum Errors {
        INDEPENDENT,
        AR1,
        UNSTRUCTURED
    }

    public final String name;
    public final Measure measure;
    public final Table table;
    public final double timing;
    public final boolean plusGroup;
    public final int[] catchability;
    public final int[] powers;
    public final int[] sds;
    public final Errors errors;
    /** The columns that are fitted: all but catches at ages without F. */
    public final int[] columns;

    public final boolean weightsAreVariances;
    final int[] links;
    /** For the step from each column to the next. */
    final int[] distances;

    final Map<Integer, int[]> scales = new TreeMap<>();

    private final Span covered;
    private final int oldest;
    private final int[] entries;
    private final Map<Integer, List<Double>> weights;

    /** The catch is given as a survey of its own, with the fishing that it comes from. */
    Observed(Setting settings, Survey survey, Span stockAges, @Nullable Fishing fishing, ParameterTable parameters) {
        name = survey.name();
        table = survey.index();
        timing = survey.timing();
        covered = survey.ages();
        oldest = stockAges.last();
        measure = fishing == null ? measure(settings, survey) : Measure.CATCH_AT_AGE;
        plusGroup = StateSpaceKeys.PLUS_GROUP.find(settings).orElse(survey.plusGroup());
        Span ages = table.ages();
        IntPredicate fitted = age -> fishing == null || fishing.isFished(age - ages.first());
        columns = IntStream.range(0, ages.size())
                .filter(column -> fitted.test(ages.first() + column))
                .toArray();
        Sharing usual =
                isCatch() ? Sharing.NOTHING : Sharing.of(ages.size(), a -> Math.max(0, Math.min(a, ages.size() - 2)));
        catchability = parameters.share(
                Family.CATCHABILITY, StateSpaceKeys.CATCHABILITY.find(settings).orElse(usual), ages, fitted, this::use);
        powers = parameters.share(
                Family.POWER, orNothing(StateSpaceKeys.POWER, settings), ages, age -> takesPower(), this::use);
        weights = weights(settings);
        weightsAreVariances = StateSpaceKeys.WEIGHTS_ARE.in(settings).equals("variances");
        sds = parameters.require(
                Family.OBSERVATION_SD,
                StateSpaceKeys.VARIANCES.find(settings).orElse(Sharing.ALL),
                ages,
                fitted,
                this::use);
        links = parameters.share(
                Family.VARIANCE_POWER,
                orNothing(StateSpaceKeys.VARIANCE_LINK, settings),
                ages,
                fitted.and(age -> !measure.isTotal()),
                this::use);
        Arrays.stream(columns)
                .filter(column -> links[column] >= 0)
                .forEach(column -> parameters.recast(sds[column], Family.VARIANCE_SCALE));
        errors = columns.length == 1 ? Errors.INDEPENDENT : StateSpaceKeys.ERRORS.in(settings);
        distances = errors == Errors.AR1 ? distances(settings, parameters) : new int[0];
        entries = errors == Errors.UNSTRUCTURED ? entries(parameters) : new int[0];
        StateSpaceKeys.SCALING
                .find(settings)
                .orElse(Map.of())
                .forEach((year, sharing) -> scales.put(
                        year,
                        parameters.share(
                                Family.CATCH_SCALE, sharing, ages, fitted, age -> new Parameter.Use("", year, age))));
    }

    private static Sharing orNothing(Key<Sharing> key, Setting settings) {
        return key.find(settings).orElse(Sharing.NOTHING);
    }

    private static Measure measure(Setting settings, Survey survey) {
        if (StateSpaceKeys.MEASURE.isIn(settings) && !survey.measure().isTotal()) {
            throw StateSpaceKeys.MEASURE.at(settings).refuse(StateSpaceKeys.MEASURE + " is for an index without ages.");
        }
        return StateSpaceKeys.MEASURE.find(settings).orElse(Measure.of(survey.measure()));
    }

    private boolean takesPower() {
        return measure == Measure.NUMBERS_AT_AGE
                || measure == Measure.SPAWNING_BIOMASS
                || measure == Measure.FISHABLE_BIOMASS;
    }

    private Parameter.Use use(int age) {
        return new Parameter.Use(name, Parameter.ANY, measure.isTotal() ? Parameter.ANY : age);
    }

    private Map<Integer, List<Double>> weights(Setting settings) {
        Map<Integer, List<Double>> given = StateSpaceKeys.WEIGHTS.find(settings).orElse(Map.of());
        given.forEach((year, row) -> {
            if (row.size() != 1 && row.size() != table.ages().size()) {
                throw StateSpaceKeys.WEIGHTS
                        .at(settings)
                        .refuse(year + " has " + row.size() + " weights, but needs one, or one for each age of "
                                + table.ages() + ".");
            }
        });
        return given;
    }

    private int[] distances(Setting settings, ParameterTable parameters) {
        int first = table.ages().first();
        return parameters.require(
                Family.AGE_DISTANCE,
                StateSpaceKeys.DISTANCES.find(settings).orElse(Sharing.ALL),
                table.ages().endingAt(table.ages().last() - 1),
                age -> age - first >= columns[0] && age - first < columns[columns.length - 1],
                this::use);
    }

    private int[] entries(ParameterTable parameters) {
        int first = table.ages().first();
        int[] found = new int[columns.length * (columns.length - 1) / 2];
        int next = 0;
        for (int row = 1; row < columns.length; row++) {
            for (int column = 0; column < row; column++) {
                found[next++] = parameters.add(
                        Family.CORRELATION_ENTRY,
                        new Parameter.Use(
                                name + " with age " + (first + columns[column]), Parameter.ANY, first + columns[row]));
            }
        }
        return found;
    }

    public boolean isCatch() {
        return measure == Measure.CATCH_AT_AGE;
    }

    /** The ages of the stock that a column counts. */
    public Span agesIn(int column) {
        int first = measure.isTotal() ? covered.first() : table.ages().first() + column;
        int last = measure.isTotal() ? covered.last() : first;
        return new Span(first, plusGroup && last == covered.last() ? oldest : last);
    }

    /** Not above zero, or NaN, where it is missing. */
    public double value(int year, int column) {
        return table.at(year, table.ages().first() + column);
    }

    /** NaN for none. */
    public double weight(int year, int column) {
        List<Double> row = weights.isEmpty() ? null : weights.get(year);
        return row == null ? Double.NaN : row.get(row.size() == 1 ? 0 : column);
    }

    /** The place of the power that links a cell's variance to its prediction, or −1. */
    public int link(int year, int column) {
        return Double.isNaN(weight(year, column)) ? links[column] : -1;
    }

    /** The place of the logarithm of the true over the reported catch, or −1. */
    public int scale(int year, int column) {
        int[] row = scales.get(year);
        return row == null ? -1 : row[column];
    }

    /** The correlation among some of the {@link #columns}, in ascending order. */
    public Correlation correlation(int[] among) {
        return switch (errors) {
            case INDEPENDENT -> Correlation.fixed(among.length, 0);
            case AR1 ->
                Correlation.halving(IntStream.range(1, among.length)
                        .mapToObj(i -> Arrays.copyOfRange(distances, among[i - 1], among[i]))
                        .toArray(int[][]::new));
            case UNSTRUCTURED ->
                Correlation.unstructured(
                        entries,
                        Arrays.stream(among)
                                .map(column -> Arrays.binarySearch(columns, column))
                                .toArray());
        };
    }
}
