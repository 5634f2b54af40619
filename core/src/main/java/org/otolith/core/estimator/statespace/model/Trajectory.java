package org.otolith.core.estimator.statespace.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.statespace.configuration.Abundance;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.Fishing;
import org.otolith.core.estimator.statespace.configuration.Observed;
import org.otolith.core.laplace.Covariance;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Baranov;
import org.otolith.core.population.Population;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/**
 * One history of a stock under one set of parameters, which can be carried on and observed with the model's own errors. It
 * starts in the model's first year. Arrays run over the stock's ages. A source of normal deviates that gives only zeros gives
 * the median. A trajectory belongs to one thread.
 */
public final class Trajectory {

    private final Configuration model;
    private final double[] theta;
    private final Span ages;
    private final List<double[]> numbers = new ArrayList<>();
    private final List<double[]> fishing = new ArrayList<>();
    private final Map<Observed, double[][]> errorRoots = new HashMap<>();
    private double @Nullable [][] stepRoot;
    private Biology biology;
    private Table catchWeight;

    /** From parameters and states, in the order of {@link States}. */
    public Trajectory(Configuration model, double[] theta, double[] u) {
        this.model = model;
        this.theta = theta.clone();
        ages = model.ages;
        biology = model.data.biology();
        catchWeight = model.catchWeight;
        int block = ages.size() + model.fishing.states;
        for (int start = 0; start < model.years.size() * block; start += block) {
            double[] alive = new double[ages.size()];
            for (int a = 0; a < alive.length; a++) {
                alive[a] = Elementary.exp(u[start + a]);
            }
            numbers.add(alive);
            fishing.add(rates(u, start + ages.size()));
        }
    }

    private double[] rates(double[] logs, int from) {
        double[] rates = new double[ages.size()];
        for (int a = 0; a < rates.length; a++) {
            rates[a] = model.fishing.isFished(a) ? Elementary.exp(logs[from + model.fishing.stateOfAge[a]]) : 0;
        }
        return rates;
    }

    public Configuration configuration() {
        return model;
    }

    public Span years() {
        return model.years.endingAt(model.years.first() + numbers.size() - 1);
    }

    /** At the start of the year. */
    public double[] numbers(int year) {
        return numbers.get(year - model.years.first()).clone();
    }

    public double[] fishing(int year) {
        return fishing.get(year - model.years.first()).clone();
    }

    /** Later years stay as they are. */
    public void setNumbers(int year, double[] atAge) {
        numbers.set(year - model.years.first(), atAge.clone());
    }

    /** Later years stay as they are. */
    public void setFishing(int year, double[] atAge) {
        fishing.set(year - model.years.first(), atAge.clone());
    }

    /** Takes the place of the data's biology and catch weights. The last year of each table stands for later ones. */
    public void setBiology(Biology other, Table otherCatchWeight) {
        biology = other;
        catchWeight = otherCatchWeight;
    }

    /** Draws the states of every year but the first anew, from the processes of F and of numbers. */
    public void redraw(DoubleSupplier normal) {
        int last = years().last();
        endAt(model.years.first());
        while (years().last() < last) {
            advance(normal);
        }
    }

    /** The same for numbers alone, under the F that each year has now. */
    public void redrawNumbers(DoubleSupplier normal) {
        List<double[]> rates = List.copyOf(fishing.subList(1, fishing.size()));
        endAt(model.years.first());
        rates.forEach(atAge -> advance(atAge, normal));
    }

    /** Forgets the years after this one. */
    public void endAt(int year) {
        numbers.subList(year - model.years.first() + 1, numbers.size()).clear();
        fishing.subList(numbers.size(), fishing.size()).clear();
    }

    /** The standard deviation of the process error in the log of the numbers at each age. */
    public double[] survivalSd() {
        return Vectors.of(ages.size(), a -> Elementary.exp(theta[model.abundance.sds[a]]));
    }

    /** Adds a year, in which F takes its own random step from the last year's. Every age with a state must have had an F above 0. */
    public void advance(DoubleSupplier normal) {
        advance(nextFishing(normal), normal);
    }

    /** Adds a year that has the given F, and numbers with process error. One deviate is drawn for each age, the youngest first. */
    public void advance(double[] rates, DoubleSupplier normal) {
        int last = years().last();
        double[] errors = new double[ages.size()];
        Arrays.setAll(
                errors, a -> Elementary.exp(Elementary.exp(theta[model.abundance.sds[a]]) * normal.getAsDouble()));
        double[] next = new double[ages.size()];
        for (int age = ages.first() + 1; age <= ages.last(); age++) {
            double older = age == ages.last() && model.abundance.plusGroup ? surviving(last, age, 1) : 0;
            next[age - ages.first()] = (surviving(last, age - 1, 1) + older) * errors[age - ages.first()];
        }
        numbers.add(next);
        fishing.add(rates.clone());
        next[0] = medianRecruits(last + 1) * errors[0];
    }

    private double medianRecruits(int year) {
        Abundance abundance = model.abundance;
        if (!abundance.hasCurve()) {
            return abundance.recruitment == Abundance.Recruitment.CONSTANT
                    ? Elementary.exp(theta[abundance.meanIn(year)])
                    : at(numbers, year - 1, ages.first());
        }
        double spawners = spawningBiomass(model.spawningYear(year));
        double crowding = Elementary.exp(theta[abundance.parameters[1]]) * spawners;
        return Elementary.exp(theta[abundance.parameters[0]])
                * spawners
                * (abundance.recruitment == Abundance.Recruitment.RICKER
                        ? Elementary.exp(-crowding)
                        : 1 / (1 + crowding));
    }

    /** F at age after one random step from the last year's. */
    public double[] nextFishing(DoubleSupplier normal) {
        Fishing process = model.fishing;
        double[] logs = new double[process.states];
        for (int a = 0; a < ages.size(); a++) {
            if (process.isFished(a)) {
                logs[process.stateOfAge[a]] = Elementary.log(fishing.get(fishing.size() - 1)[a]);
            }
        }
        if (process.steps == Fishing.Steps.SEPARABLE) {
            stepSeparably(logs, normal);
        } else {
            stepRoot = stepRoot == null ? process.covariance().root(theta) : stepRoot;
            Vectors.addScaled(logs, 1, correlated(stepRoot, normal), logs.length);
        }
        return rates(logs, 0);
    }

    private void stepSeparably(double[] logs, DoubleSupplier normal) {
        Fishing process = model.fishing;
        int last = logs.length - 1;
        double level = Arrays.stream(logs).sum() / logs.length;
        double nextLevel = StrictMath.tanh(theta[process.persistence[1]]) * level
                - theta[process.drifts[last]]
                + Elementary.exp(theta[process.sds[1]]) * normal.getAsDouble();
        logs[last] = nextLevel;
        for (int i = 0; i < last; i++) {
            double selectivity = StrictMath.tanh(theta[process.persistence[0]]) * (logs[i] - level)
                    + theta[process.drifts[i]]
                    + Elementary.exp(theta[process.sds[0]]) * normal.getAsDouble();
            logs[i] = nextLevel + selectivity;
            logs[last] -= selectivity;
        }
    }

    private static double[] correlated(double[][] root, DoubleSupplier normal) {
        double[] deviates = new double[root.length];
        Arrays.setAll(deviates, i -> normal.getAsDouble());
        double[] errors = new double[root.length];
        Arrays.setAll(errors, i -> Vectors.dot(root[i], deviates, i + 1));
        return errors;
    }

    private double at(List<double[]> values, int year, int age) {
        return values.get(year - model.years.first())[age - ages.first()];
    }

    private double natural(int year, int age) {
        return States.carried(biology.naturalMortality(), year, age);
    }

    private double surviving(int year, int age, double time) {
        return at(numbers, year, age) * Elementary.exp(-time * (at(fishing, year, age) + natural(year, age)));
    }

    private double caught(int year, int age) {
        return at(numbers, year, age) * Baranov.shareKilled(at(fishing, year, age), natural(year, age));
    }

    private double spawning(int year, int age) {
        double mortality = States.carried(biology.fishingBeforeSpawning(), year, age) * at(fishing, year, age)
                + States.carried(biology.naturalBeforeSpawning(), year, age) * natural(year, age);
        return at(numbers, year, age)
                * Elementary.exp(-mortality)
                * States.carried(biology.maturity(), year, age)
                * States.carried(biology.weight(), year, age);
    }

    private static double sum(Span over, IntToDoubleFunction part) {
        double sum = 0;
        for (int age = over.first(); age <= over.last(); age++) {
            sum += part.applyAsDouble(age);
        }
        return sum;
    }

    public double spawningBiomass(int year) {
        return sum(ages, age -> spawning(year, age));
    }

    /** The median of an observation. */
    public double expected(Observed series, int year, int column) {
        Span over = series.agesIn(column);
        double size = switch (series.measure) {
            case CATCH_AT_AGE -> caught(year, over.first());
            case NUMBERS_AT_AGE, TOTAL_NUMBERS -> sum(over, age -> surviving(year, age, series.timing));
            case SPAWNING_BIOMASS -> sum(over, age -> spawning(year, age));
            case CATCH -> sum(over, age -> caught(year, age) * States.carried(catchWeight, year, age));
            case FISHABLE_BIOMASS ->
                sum(
                                over,
                                age -> at(fishing, year, age)
                                        * surviving(year, age, 0.5)
                                        * States.carried(catchWeight, year, age))
                        / sum(over, age -> at(fishing, year, age));
            case BIOMASS ->
                sum(over, age -> surviving(year, age, series.timing) * States.carried(biology.weight(), year, age));
            case FBAR -> sum(model.fbarAges, age -> at(fishing, year, age)) / model.fbarAges.size();
        };
        if (series.powers[column] >= 0) {
            size = Elementary.exp(Elementary.exp(theta[series.powers[column]]) * Elementary.log(size));
        }
        return size * Elementary.exp(orZero(series.catchability[column]) - orZero(series.scale(year, column)));
    }

    private double orZero(int parameter) {
        return parameter < 0 ? 0 : theta[parameter];
    }

    /** The standard deviation of an observation's logarithm. */
    public double logSd(Observed series, int year, int column) {
        double weight = series.weight(year, column);
        double scale = theta[series.sds[column]];
        if (series.link(year, column) >= 0) {
            double power = Elementary.exp(theta[series.link(year, column)]) - 1;
            return Math.sqrt(
                    Shapes.logOnePlus(Elementary.exp(scale + power * Elementary.log(expected(series, year, column)))));
        }
        if (Double.isNaN(weight)) {
            return Elementary.exp(scale);
        }
        return series.weightsAreVariances ? Math.sqrt(weight) : Elementary.exp(scale) / Math.sqrt(weight);
    }

    /** One year's observations of a series, with their variances and correlations. A catch is 0 at an age without F. */
    public double[] observe(Observed series, int year, DoubleSupplier normal) {
        double[][] root = errorRoots.computeIfAbsent(series, unseen -> {
            int[] unit = new int[series.columns.length];
            Arrays.fill(unit, -1);
            return new Covariance(unit, series.correlation(series.columns)).root(theta);
        });
        double[] errors = correlated(root, normal);
        double[] values = new double[series.table.ages().size()];
        for (int i = 0; i < errors.length; i++) {
            int column = series.columns[i];
            double median = expected(series, year, column);
            values[column] = median == 0 ? 0 : median * Elementary.exp(logSd(series, year, column) * errors[i]);
        }
        return values;
    }

    /** The numbers up to one year, and the fishing and its catch up to another. */
    public Population population(int lastNumbers, int lastFishing) {
        Span fished = model.years.endingAt(lastFishing);
        double[] kill = new double[fished.size() * ages.size()];
        Arrays.setAll(kill, cell -> caught(fished.first() + cell / ages.size(), ages.first() + cell % ages.size()));
        return new Population(
                table(numbers, model.years.endingAt(lastNumbers)),
                Table.of(fished, ages, kill),
                table(fishing, fished));
    }

    private Table table(List<double[]> rows, Span years) {
        double[] values = new double[years.size() * ages.size()];
        for (int y = 0; y < years.size(); y++) {
            System.arraycopy(rows.get(y), 0, values, y * ages.size(), ages.size());
        }
        return Table.of(years, ages, values);
    }
}
