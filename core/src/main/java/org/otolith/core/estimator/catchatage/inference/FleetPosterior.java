package org.otolith.core.estimator.catchatage.inference;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.SdParameter;
import org.otolith.core.estimator.catchatage.observation.FleetCatch;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Objective;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.sampling.HierarchicalPosterior;

/**
 * Twice the negative log posterior density of a model by fleet. The logs of the standard deviations that are sampled follow the
 * model's own parameters. A point without them leaves them as they are.
 */
public final class FleetPosterior implements Objective {

    private static final double STARTING_TIGHTNESS = 3;

    public final CatchAtAgeObjective objective;
    public final ModelBuilder model;
    final PosteriorInference.Variances variances;
    public final List<SdParameter> sampled;
    public final int effects;
    private final List<FleetCatch> catches;

    public FleetPosterior(CatchAtAgeObjective objective, PosteriorInference.Variances variances) {
        this.objective = objective;
        this.variances = variances;
        model = objective.model;
        catches = model.all(FleetCatch.class);
        ModelBuilder.require(!catches.isEmpty(), "a posterior by fleet needs FleetCatch");
        effects = model.layout.size();
        sampled = model.deviations.stream()
                .filter(deviation -> variances == PosteriorInference.Variances.SAMPLED
                        && deviation.priorSpread > 0
                        && deviation.count() > 0)
                .toList();
        // With looser walks the density has many modes, far from its mass. Chains start better from tighter ones.
        sampled.stream()
                .filter(deviation ->
                        deviation.role == SdParameter.Role.INFLECTION || deviation.role == SdParameter.Role.SLOPE)
                .forEach(deviation -> deviation.setLog(Elementary.log(deviation.median / STARTING_TIGHTNESS)));
    }

    HierarchicalPosterior hierarchy() {
        return new HierarchicalPosterior(
                this,
                effects + sampled.size(),
                sampled.stream().map(deviation -> deviation.priorSpread).toList(),
                model.ridges);
    }

    /** The model's parameters, and after them the sampled standard deviations as they now stand. */
    public double[] withDeviations(double[] x) {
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
        double value = objective.evaluate(x, gradient);
        for (int i = effects; i < x.length; i++) {
            SdParameter deviation = sampled.get(i - effects);
            value += deviation.normaliser() + deviation.prior();
            gradient[i] = deviation.slope();
        }
        return value;
    }

    @Override
    public void addCurvature(double[][] halfHessian) {
        objective.addCurvature(halfHessian);
    }

    /** Twice the negative log likelihood of the data alone, but for a constant, at the point last evaluated. */
    public double deviance() {
        double sum = catches.stream().mapToDouble(fleet -> fleet.ageDeviance).sum();
        for (SdParameter deviation : model.deviations) {
            if (deviation.isData()) {
                sum += deviation.squares() / (deviation.sd() * deviation.sd()) + deviation.normaliser();
            }
        }
        return sum;
    }

    /** Every fleet's proportions at age as they are expected at the point last evaluated. */
    double[] expectedProportions() {
        return catches.stream()
                .flatMapToDouble(fleet -> fleet.expectedProportions())
                .toArray();
    }

    /** The root mean square difference between these and the observed ones. */
    double ageRmse(double[] expected) {
        double[] observed = catches.stream()
                .flatMapToDouble(FleetCatch::observedProportions)
                .toArray();
        double[] difference = Vectors.difference(observed, expected);
        return Math.sqrt(Vectors.dot(difference, difference, difference.length) / difference.length);
    }

    /** The reported quantities of a population, and the first fleet's standard deviations unless they were given. */
    Map<Quantity, Series> quantities(Population population) {
        Map<Quantity, Series> quantities = objective.quantities(population);
        for (Quantity quantity : List.of(Quantity.CATCH_SD, Quantity.CATCHABILITY_SD)) {
            SdParameter deviation = deviations(
                            quantity == Quantity.CATCH_SD ? SdParameter.Role.CATCH : SdParameter.Role.CATCHABILITY)
                    .get(0);
            if (sampled.contains(deviation) || variances == PosteriorInference.Variances.ADHOC) {
                quantities.put(quantity, Series.constant(model.data.abundanceYears(), deviation.sd()));
            }
        }
        return quantities;
    }

    /** The standard deviations of one role, in the order of the fleets. */
    public List<SdParameter> deviations(SdParameter.Role role) {
        return model.deviations.stream()
                .filter(deviation -> deviation.role == role)
                .toList();
    }

    /** Every standard deviation as it now stands, and then the parameters. */
    Map<String, Double> named(double[] x) {
        Map<String, Double> named = new LinkedHashMap<>();
        model.deviations.forEach(deviation -> named.put(deviation.name, deviation.sd()));
        named.putAll(model.layout.named(x));
        return named;
    }
}
