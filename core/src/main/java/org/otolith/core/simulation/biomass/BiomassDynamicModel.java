package org.otolith.core.simulation.biomass;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/**
 * A population without ages that yields a given series of catches, and its indices. A draw of process errors with which
 * it cannot is no population at all, and is made again from the same stream.
 *
 * @param capacity gives K for a draw of process errors, or nothing if the draw is not viable
 */
record BiomassDynamicModel(
        BiomassDynamics dynamics, Function<double[], OptionalDouble> capacity, List<BiomassIndexDesign> indices)
        implements OperatingModel {

    static final int TRIAL_DRAWS = 400;
    static final int LEAST_VIABLE = 20;

    /** Where even one draw in a hundred is viable, the chance that none of these is lies below 1e-40. */
    private static final int MOST_DRAWS = 10_000;

    private static final String PURPOSE = "process error";

    /** Whether enough draws are viable. The trial has its own fixed stream, so a study's seed does not change the answer. */
    boolean isViable() {
        DoubleSupplier normal = new RandomStreams(0, 0).normal(PURPOSE);
        int viable = 0;
        for (int draw = 0; draw < TRIAL_DRAWS && viable < LEAST_VIABLE; draw++) {
            viable += capacity.apply(dynamics.drawErrors(normal)).isPresent() ? 1 : 0;
        }
        return viable == LEAST_VIABLE;
    }

    @Override
    public Replicate simulate(RandomStreams random) {
        DoubleSupplier normal = random.normal(PURPOSE);
        for (int redraws = 0; redraws < MOST_DRAWS; redraws++) {
            double[] errors = dynamics.drawErrors(normal);
            OptionalDouble found = capacity.apply(errors);
            if (found.isPresent()) {
                return replicate(found.getAsDouble(), errors, random, redraws);
            }
        }
        throw new IllegalStateException("None of " + MOST_DRAWS + " draws of process error gave a population");
    }

    private Replicate replicate(double carryingCapacity, double[] errors, RandomStreams random, int redraws) {
        Series catches = dynamics.catches();
        Map<Quantity, Series> truth = dynamics.curve()
                .quantities(
                        dynamics.growthRate(), carryingCapacity, catches, dynamics.project(carryingCapacity, errors));
        Series biomass = Objects.requireNonNull(truth.get(Quantity.BIOMASS));
        List<Survey> surveys =
                indices.stream().map(index -> index.observe(biomass, random)).toList();
        return new Replicate(
                random.replicate(), StockData.withoutAges(catches.years(), catches.values(), surveys), truth, redraws);
    }
}
