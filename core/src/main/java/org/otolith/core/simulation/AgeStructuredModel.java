package org.otolith.core.simulation;

import org.otolith.core.population.Population;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.selectivity.Selectivity;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/** An age-structured population with one fishery, and one survey at the start of each year. */
final class AgeStructuredModel implements OperatingModel {

    private final Dynamics dynamics;
    private final double[] initialNumbers;
    private final double[] recruits;
    private final double[] fishing;
    private final Selectivity selectivity;
    private final Sampling sampling;

    /** How the population is observed and reported. */
    record Sampling(LognormalObservation kill, LognormalObservation survey, Span exploitationAges) {}

    AgeStructuredModel(
            Dynamics dynamics,
            double[] initialNumbers,
            double[] recruits,
            double[] fishing,
            Selectivity selectivity,
            Sampling sampling) {
        this.dynamics = dynamics;
        this.initialNumbers = initialNumbers;
        this.recruits = recruits;
        this.fishing = fishing;
        this.selectivity = selectivity;
        this.sampling = sampling;
    }

    @Override
    public Replicate simulate(RandomStreams random) {
        Population truth = dynamics.project(initialNumbers, recruits, fishing, selectivity.byYear(fishing, random));
        Survey survey = Survey.atAge(
                "survey",
                0,
                sampling.survey().observe(truth.numbers(), random),
                Precision.lognormal(sampling.survey().logSd()));
        StockData data = dynamics.data(
                sampling.kill().observe(truth.kill(), random),
                Precision.lognormal(sampling.kill().logSd()),
                survey,
                sampling.exploitationAges());
        return new Replicate(random.replicate(), data, truth.quantities(data.biology(), data.reporting()), 0);
    }
}
