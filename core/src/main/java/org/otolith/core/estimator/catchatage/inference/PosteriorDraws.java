package org.otolith.core.estimator.catchatage.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.sampling.Mixing;
import org.otolith.core.stock.Table;

/** What draws from a {@link FleetPosterior} say about the stock: medians, intervals, and how well the chains have mixed. */
public final class PosteriorDraws {

    private final FleetPosterior posterior;
    private final List<double[]> draws;
    private final List<Population> populations = new ArrayList<>();
    private final List<Map<Quantity, Series>> quantities = new ArrayList<>();
    private final List<double[]> proportions = new ArrayList<>();
    private final double[] objective;
    private final double[] deviance;

    public PosteriorDraws(FleetPosterior posterior, List<double[]> draws) {
        this.posterior = posterior;
        this.draws = draws;
        objective = new double[draws.size()];
        deviance = new double[draws.size()];
        double[] gradient = new double[draws.get(0).length];
        for (int i = 0; i < draws.size(); i++) {
            objective[i] = posterior.evaluate(draws.get(i), gradient);
            deviance[i] = posterior.deviance();
            proportions.add(posterior.expectedProportions());
            populations.add(posterior.objective.population());
            quantities.add(posterior.quantities(populations.get(i)));
        }
    }

    /** The worst among the density, each standard deviation, and the last year's abundance, biomass and exploitation. */
    public Mixing mixing(int chains) {
        int year = posterior.model.data.years().last();
        Stream<double[]> sds =
                IntStream.range(posterior.effects, draws.get(0).length).mapToObj(i -> column(draws, i));
        Stream<double[]> stock = Stream.of(Quantity.ABUNDANCE, Quantity.BIOMASS, Quantity.EXPLOITATION)
                .map(quantity ->
                        series(quantity).mapToDouble(series -> series.at(year)).toArray())
                .filter(values -> Vectors.largestMagnitude(values) > 0);
        return Stream.concat(sds, stock)
                .map(values -> Mixing.of(values, chains))
                .reduce(Mixing.of(objective, chains), Mixing::worst);
    }

    double meanDeviance() {
        return StatUtils.mean(deviance);
    }

    double[] medianParameters() {
        return percentiles(draws, 50);
    }

    double[] medianProportions() {
        return percentiles(proportions, 50);
    }

    /** A percentile of every quantity in every year. */
    public Map<Quantity, Series> percentile(double percent) {
        return summarise(values -> percentile(values, percent));
    }

    /** The standard deviation of the log of every quantity. */
    Map<Quantity, Series> logSds() {
        return summarise(values -> values[0] == 0
                ? 0
                : Math.sqrt(StatUtils.variance(
                        Arrays.stream(values).map(Elementary::log).toArray())));
    }

    private Map<Quantity, Series> summarise(ToDoubleFunction<double[]> statistic) {
        Map<Quantity, Series> summary = new EnumMap<>(Quantity.class);
        quantities.get(0).forEach((quantity, shape) -> {
            List<double[]> rows = series(quantity).map(Series::values).toList();
            summary.put(
                    quantity,
                    quantity.isConstant()
                            ? Series.constant(shape.years(), statistic.applyAsDouble(column(rows, 0)))
                            : new Series(
                                    shape.years().first(),
                                    Vectors.of(shape.years().size(), y -> statistic.applyAsDouble(column(rows, y)))));
        });
        return summary;
    }

    /** The median of each cell. These need not obey the cohort equations exactly. */
    Population medianPopulation() {
        Population first = populations.get(0);
        List<Table> byFleet = IntStream.range(0, first.byFleet().size())
                .mapToObj(fleet -> median(drawn -> drawn.byFleet().get(fleet)))
                .toList();
        return new Population(
                median(Population::numbers),
                median(Population::kill),
                byFleet.stream().reduce(Table::plus).orElseThrow(),
                byFleet,
                first.naturalMortality() == null
                        ? null
                        : median(drawn -> Objects.requireNonNull(drawn.naturalMortality())));
    }

    private Table median(Function<Population, Table> part) {
        Table shape = part.apply(populations.get(0));
        return Table.of(
                shape.years(),
                shape.ages(),
                percentiles(populations.stream().map(part).map(Table::values).toList(), 50));
    }

    private Stream<Series> series(Quantity quantity) {
        return quantities.stream().map(drawn -> Objects.requireNonNull(drawn.get(quantity)));
    }

    private static double[] percentiles(List<double[]> rows, double percent) {
        return Vectors.of(rows.get(0).length, i -> percentile(column(rows, i), percent));
    }

    private static double percentile(double[] values, double percent) {
        return new Percentile(percent)
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(values);
    }

    private static double[] column(List<double[]> rows, int i) {
        return Vectors.of(rows.size(), row -> rows.get(row)[i]);
    }
}
