package org.otolith.core.simulation;

import org.otolith.core.population.Population;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.selectivity.Selectivity;
import org.otolith.core.stock.Fleet;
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
        Fleet fleet = new Fleet(
                "fishery",
                sampling.kill().observe(truth.kill(), random),
                sampling.kill().logSd());
        Survey survey = new Survey(
                "survey",
                0,
                sampling.survey().observe(truth.numbers(), random),
                sampling.survey().logSd());
        StockData data = dynamics.data(fleet, survey, sampling.exploitationAges());
        return new Replicate(random.replicate(), data, truth.quantities(data.biology(), data.exploitationAges()));
    }
}
