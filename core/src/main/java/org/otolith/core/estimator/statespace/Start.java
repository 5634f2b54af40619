package org.otolith.core.estimator.statespace;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.statespace.configuration.Abundance;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.Observed;
import org.otolith.core.estimator.statespace.configuration.Parameter;
import org.otolith.core.estimator.statespace.model.States;
import org.otolith.core.estimator.statespace.model.Trajectory;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Baranov;
import org.otolith.core.population.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Where a search starts: from the data alone, or from a fit to similar data. */
final class Start {

    /** The F at which a cohort is taken to be fished in its last year. */
    private static final double USUAL_RATE = 0.3;

    final double[] theta;
    final double[] u;

    private final Configuration model;
    private final States states;
    private final Span years;
    private final Span ages;

    Start(Configuration model, States states, @Nullable Fit similar) {
        this.model = model;
        this.states = states;
        years = model.years;
        ages = model.ages;
        u = new double[years.size() * states.block()];
        theta = model.parameters.stream()
                .mapToDouble(one -> one.family().start())
                .toArray();
        Population earlier = similar == null ? null : similar.population();
        if (earlier == null || !earlier.numbers().ages().equals(ages) || !copyStates(earlier)) {
            followCohorts();
        }
        Map<String, Double> known = similar == null || similar.details() == null
                ? Map.of()
                : similar.details().parameters();
        double[] given = new double[theta.length];
        Arrays.setAll(given, k -> {
            Parameter one = model.parameters.get(k);
            return known.isEmpty() ? Double.NaN : one.family().searched(known.getOrDefault(one.name(), Double.NaN));
        });
        if (!Arrays.stream(given).allMatch(Double::isFinite)) {
            matchParameters();
        }
        Arrays.setAll(theta, k -> Double.isFinite(given[k]) ? given[k] : theta[k]);
    }

    /** Years that the population lacks take its nearest. Returns false if it has no logarithms somewhere. */
    private boolean copyStates(Population earlier) {
        double[] numbers = new double[years.size() * ages.size()];
        double[] rates = new double[numbers.length];
        for (int cell = 0; cell < numbers.length; cell++) {
            numbers[cell] = nearest(earlier.numbers(), cell);
            rates[cell] = nearest(earlier.fishing(), cell);
        }
        setStates(numbers, rates);
        return Arrays.stream(u).allMatch(Double::isFinite);
    }

    private double nearest(Table table, int cell) {
        int year = Math.max(table.years().first(), years.first() + cell / ages.size());
        return table.at(Math.min(year, table.years().last()), ages.first() + cell % ages.size());
    }

    private void setStates(double[] numbers, double[] rates) {
        for (int cell = numbers.length - 1; cell >= 0; cell--) {
            int year = years.first() + cell / ages.size();
            int a = cell % ages.size();
            u[states.logNumbers(year, ages.first() + a)] = Elementary.log(numbers[cell]);
            if (model.fishing.isFished(a)) {
                u[states.logFishing(year, model.fishing.stateOfAge[a])] = Elementary.log(rates[cell]);
            }
        }
    }

    /** Pope's cohort analysis, back from the last year and the oldest age. */
    private void followCohorts() {
        int width = ages.size();
        double[] kill = filledCatch();
        double[] natural = model.data.biology().naturalMortality().valuesCarriedOn(years, ages);
        double[] numbers = new double[kill.length];
        double[] rates = new double[kill.length];
        double[] usual = new double[width];
        Arrays.fill(usual, USUAL_RATE);
        // The second pass ends the young cohorts with the selectivity that the first found.
        for (int pass = 0; pass < 2; pass++) {
            for (int cell = kill.length - 1; cell >= 0; cell--) {
                int a = cell % width;
                if (cell >= kill.length - width || a >= width - (model.abundance.plusGroup && width > 2 ? 2 : 1)) {
                    rates[cell] = usual[a];
                    numbers[cell] = kill[cell] / Baranov.shareKilled(usual[a], natural[cell]);
                } else {
                    double half = Elementary.exp(natural[cell] / 2);
                    numbers[cell] = (numbers[cell + width + 1] * half + kill[cell]) * half;
                    rates[cell] = Math.min(
                            2,
                            Math.max(1e-6, Elementary.log(numbers[cell] / numbers[cell + width + 1]) - natural[cell]));
                }
            }
            for (int a = 0; a < width - 2; a++) {
                int column = a;
                usual[a] = Elementary.exp(mean(years.size(), y -> Elementary.log(rates[y * width + column])));
            }
        }
        setStates(numbers, rates);
    }

    /** A missing catch is the one before it at its age, or else the first. An age never caught has a little of its neighbour's. */
    private double[] filledCatch() {
        int width = ages.size();
        double[] kill = model.series.get(0).table.valuesOn(years, ages);
        for (int cell = width; cell < kill.length; cell++) {
            kill[cell] = kill[cell] > 0 ? kill[cell] : kill[cell - width];
        }
        for (int cell = kill.length - width - 1; cell >= 0; cell--) {
            kill[cell] = kill[cell] > 0 ? kill[cell] : kill[cell + width];
        }
        for (int cell = 1; cell < kill.length; cell++) {
            kill[cell] = kill[cell] > 0 || cell % width == 0 ? kill[cell] : kill[cell - 1] / 2;
        }
        for (int cell = kill.length - 2; cell >= 0; cell--) {
            kill[cell] = kill[cell] > 0 ? kill[cell] : kill[cell + 1] / 10;
        }
        return kill;
    }

    /** The mean of those values that are finite, or 0. */
    private static double mean(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .mapToDouble(value)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    /** Sets the parameters of the means so that the states satisfy their equations on average. */
    private void matchParameters() {
        Trajectory stock = new Trajectory(model, theta, u);
        double[] sums = new double[theta.length];
        int[] counts = new int[theta.length];
        for (Observed series : model.series) {
            for (int year = years.first(); year <= years.last(); year++) {
                for (int column : series.columns) {
                    int k = series.catchability[column];
                    double ratio = k < 0 ? 0 : series.value(year, column) / stock.expected(series, year, column);
                    if (ratio > 0) {
                        sums[k] += Elementary.log(ratio);
                        counts[k]++;
                    }
                }
            }
        }
        Arrays.setAll(theta, k -> counts[k] == 0 ? theta[k] : sums[k] / counts[k]);
        matchRecruitment(stock);
    }

    /** A curve starts with its density dependence at the reciprocal of the usual spawning biomass. */
    private void matchRecruitment(Trajectory stock) {
        Abundance abundance = model.abundance;
        double recruits = mean(years.size(), y -> u[states.logNumbers(years.first() + y, ages.first())]);
        for (int k : abundance.parameters) {
            theta[k] = recruits;
        }
        if (abundance.hasCurve()) {
            double spawners = mean(years.size(), y -> Elementary.log(stock.spawningBiomass(years.first() + y)));
            theta[abundance.parameters[0]] +=
                    (abundance.recruitment == Abundance.Recruitment.RICKER ? 1 : Elementary.log(2)) - spawners;
            theta[abundance.parameters[1]] = -spawners;
        }
    }
}
