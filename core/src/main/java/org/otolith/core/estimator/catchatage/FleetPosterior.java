package org.otolith.core.estimator.catchatage;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Objective;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.sampling.HierarchicalPosterior;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/**
 * Twice the negative log posterior density of a {@link FleetAssembly}. The logs of the standard deviations that are sampled follow the
 * model's own parameters. A point without them leaves them as they are.
 */
final class FleetPosterior implements Objective {

    private static final double STARTING_TIGHTNESS = 3;

    final FleetAssembly assembly;
    final List<SdParameter> sampled;
    final int effects;
    private final StockData data;

    FleetPosterior(StockData data, FleetSettings settings) {
        this.data = data;
        assembly = new FleetAssembly(data, settings);
        effects = assembly.model.layout.size();
        sampled = assembly.deviations.stream()
                .filter(deviation -> settings.is("", FleetSettings.VARIANCES, "sampled")
                        && deviation.priorSpread > 0
                        && deviation.count() > 0)
                .toList();
        // With looser walks the density has many modes, far from where its mass is. Chains start better from tighter
        // ones.
        sampled.stream()
                .filter(deviation -> deviation.key.equals("inflection_sd") || deviation.key.equals("slope_sd"))
                .forEach(deviation -> deviation.setLog(Elementary.log(deviation.median / STARTING_TIGHTNESS)));
    }

    HierarchicalPosterior hierarchy() {
        return new HierarchicalPosterior(
                this,
                effects + sampled.size(),
                sampled.stream().map(deviation -> deviation.priorSpread).toList(),
                assembly.ridges);
    }

    /** The model's parameters, and after them the sampled standard deviations as they now stand. */
    double[] withDeviations(double[] x) {
        return DoubleStream.concat(
                        Arrays.stream(x, 0, effects),
                        sampled.stream().mapToDouble(deviation -> Elementary.log(deviation.sd())))
                .toArray();
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        for (int i = effects; i < x.length; i++) {
            sampled.get(i - effects).setLog(x[i]);
        }
        double value = assembly.objective.evaluate(x, gradient);
        for (int i = effects; i < x.length; i++) {
            SdParameter deviation = sampled.get(i - effects);
            value += deviation.normaliser() + deviation.prior();
            gradient[i] = deviation.slope();
        }
        return value;
    }

    @Override
    public void addCurvature(double[][] halfHessian) {
        assembly.objective.addCurvature(halfHessian);
    }

    /** Twice the negative log likelihood of the data alone, but for a constant, at the point last evaluated. */
    double deviance() {
        double sum = assembly.fleets.stream()
                .mapToDouble(fleet -> fleet.observed().ageDeviance)
                .sum();
        for (SdParameter deviation : assembly.deviations) {
            if (deviation.isData()) {
                sum += deviation.squares() / (deviation.sd() * deviation.sd()) + deviation.normaliser();
            }
        }
        return sum;
    }

    /** Every fleet's proportions at age as they are expected at the point last evaluated. */
    double[] expectedProportions() {
        return assembly.fleets.stream()
                .flatMapToDouble(fleet -> fleet.observed().expectedProportions())
                .toArray();
    }

    /** The root mean square difference between these and the observed ones. */
    double ageRmse(double[] expected) {
        double[] difference = assembly.fleets.stream()
                .flatMapToDouble(fleet -> fleet.observed().observedProportions())
                .toArray();
        Vectors.addScaled(difference, -1, expected, expected.length);
        return Math.sqrt(Vectors.dot(difference, difference, difference.length) / difference.length);
    }

    /** The population at the point last evaluated. Its kill includes what was not reported. */
    Population population() {
        ModelBuilder model = assembly.model;
        Population joint = assembly.objective.population();
        List<Table> byFleet = assembly.fleets.stream()
                .map(fleet -> model.killTable(fleet.fishing().rates().rate))
                .toList();
        Table fishing = byFleet.stream().reduce(Table::plus).orElseThrow();
        EstimatedMortality natural = assembly.natural;
        return new Population(
                joint.numbers(),
                joint.killAt(fishing),
                fishing,
                byFleet,
                natural == null
                        ? null
                        : Table.of(data.abundanceYears(), data.ages(), natural.rates.rate)
                                .plus(model.data.biology().naturalMortality()));
    }

    /** The reported quantities of such a population, and the first fleet's standard deviations unless they were given. */
    Map<Quantity, Series> quantities(Population population) {
        Map<Quantity, Series> quantities = population.quantities(data.biology(), data.reporting());
        quantities.put(Quantity.ABUNDANCE, population.abundance());
        for (Quantity quantity : List.of(Quantity.CATCH_SD, Quantity.CATCHABILITY_SD)) {
            SdParameter deviation = deviations(quantity.id()).get(0);
            if (sampled.contains(deviation) || assembly.settings.is("", FleetSettings.VARIANCES, "adhoc")) {
                quantities.put(quantity, Series.constant(data.abundanceYears(), deviation.sd()));
            }
        }
        return quantities;
    }

    /** The standard deviations under one key, in the order of the fleets. */
    List<SdParameter> deviations(String key) {
        return assembly.deviations.stream()
                .filter(deviation -> deviation.key.equals(key))
                .toList();
    }

    /** Every standard deviation as it now stands, and then the parameters. */
    Map<String, Double> named(double[] x) {
        Map<String, Double> named = new LinkedHashMap<>();
        assembly.deviations.forEach(deviation -> named.put(deviation.name, deviation.sd()));
        named.putAll(assembly.model.layout.named(x));
        return named;
    }
}
