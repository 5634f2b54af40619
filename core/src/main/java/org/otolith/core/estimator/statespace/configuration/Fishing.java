package org.otolith.core.estimator.statespace.configuration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.laplace.Correlation;
import org.otolith.core.laplace.Covariance;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** How fishing mortality moves from year to year. Its arrays hold places in θ, and must not be changed. */
public final class Fishing {

    /** How the changes in the states are correlated, in the order of SAM's corFlag. */
    public enum Steps {
        INDEPENDENT,
        EQUAL,
        AR1,
        /** The mean of the states, and each one's distance from that, follow autoregressions. */
        SEPARABLE,
        /** Every pair has the correlation 0.99. */
        PARALLEL
    }

    public final Steps steps;
    /** The state of each age from the first, or −1 where F is 0. */
    public final int[] stateOfAge;

    public final int states;
    /** For each state. If separable, for the selectivity and then for the level. */
    public final int[] sds;

    public final int correlation;
    /** If separable: for the selectivity and then for the level. */
    public final int[] persistence;
    /** If separable: for each state but the last, and then for the level. */
    public final int[] drifts;

    Fishing(Setting settings, StockData data, ParameterTable table) {
        Span ages = data.ages();
        steps = StateSpaceKeys.STEPS.in(settings);
        Sharing sharing = StateSpaceKeys.STATES.find(settings).orElseGet(() -> usualStates(data));
        List<String> labels = IntStream.rangeClosed(ages.first(), ages.last())
                .mapToObj(age -> sharing.at(age, ages))
                .toList();
        List<String> order = labels.stream()
                .filter(label -> !label.equals(Sharing.NONE))
                .distinct()
                .sorted(Comparator.comparingInt(Sharing::rank))
                .toList();
        if (order.isEmpty()) {
            throw sharing.refuse("leaves no age with any fishing.");
        }
        states = order.size();
        stateOfAge = labels.stream().mapToInt(order::indexOf).toArray();
        int[] youngest = order.stream().mapToInt(labels::indexOf).toArray();
        boolean separable = steps == Steps.SEPARABLE;
        persistence = separable ? pair(Family.SEPARABLE_PERSISTENCE, table) : new int[0];
        sds = separable ? pair(Family.SEPARABLE_SD, table) : sdsOfStates(settings, ages, youngest, table);
        drifts = new int[separable ? states : 0];
        Arrays.setAll(
                drifts,
                i -> table.add(
                        Family.SEPARABLE_DRIFT,
                        i == states - 1
                                ? Parameter.Use.of("level")
                                : new Parameter.Use("selectivity", Parameter.ANY, ages.first() + youngest[i])));
        correlation = states > 1 && (steps == Steps.EQUAL || steps == Steps.AR1)
                ? table.add(Family.FISHING_CORRELATION, Parameter.Use.EVERYWHERE)
                : -1;
    }

    private static int[] pair(Family family, ParameterTable table) {
        return new int[] {
            table.add(family, Parameter.Use.of("selectivity")), table.add(family, Parameter.Use.of("level"))
        };
    }

    private int[] sdsOfStates(Setting settings, Span ages, int[] youngest, ParameterTable table) {
        int[] atAge = table.require(
                Family.FISHING_SD,
                StateSpaceKeys.VARIANCES.find(settings).orElse(Sharing.ALL),
                ages,
                age -> isFished(age - ages.first()) && youngest[stateOfAge[age - ages.first()]] == age - ages.first(),
                age -> new Parameter.Use("", Parameter.ANY, age));
        return Arrays.stream(youngest).map(a -> atAge[a]).toArray();
    }

    /** Ages are counted from the first. */
    public boolean isFished(int a) {
        return stateOfAge[a] >= 0;
    }

    private static Sharing usualStates(StockData data) {
        int width = data.ages().size();
        double[] kill = data.totalKill();
        boolean[] caught = new boolean[width];
        for (int cell = 0; cell < kill.length; cell++) {
            caught[cell % width] |= kill[cell] > 0;
        }
        int[] fished = IntStream.range(0, width).filter(a -> caught[a]).toArray();
        return Sharing.of(width, a -> caught[a] ? Math.min(a, fished[Math.max(0, fished.length - 2)]) : -1);
    }

    /** The covariance of a year's changes in the states, unless they are separable. */
    public Covariance covariance() {
        if (correlation < 0) {
            return new Covariance(sds, Correlation.fixed(states, steps == Steps.PARALLEL ? 0.99 : 0));
        }
        return new Covariance(
                sds,
                steps == Steps.EQUAL
                        ? Correlation.equal(states, correlation)
                        : Correlation.autoregressive(states, correlation));
    }
}
