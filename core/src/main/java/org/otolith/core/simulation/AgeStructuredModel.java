package org.otolith.core.simulation;

import java.util.List;
import java.util.Map;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** An age-structured population with one fishery and one survey, put together from parts. */
final class AgeStructuredModel implements OperatingModel {

    private final Dynamics dynamics;
    private final InitialState initialState;
    private final YearlyValues recruitment;
    private final Fishing fishing;
    private final Sampling sampling;

    /**
     * How the population is observed and reported.
     *
     * @param oldestNumbersKnown whether the data hold the true oldest-age abundance of the finished cohorts
     * @param lastReportedYear where the true series end
     */
    record Sampling(
            Observation kill,
            SurveyDesign survey,
            boolean oldestNumbersKnown,
            Reporting reporting,
            int lastReportedYear) {}

    AgeStructuredModel(
            Dynamics dynamics,
            InitialState initialState,
            YearlyValues recruitment,
            Fishing fishing,
            Sampling sampling) {
        this.dynamics = dynamics;
        this.initialState = initialState;
        this.recruitment = recruitment;
        this.fishing = fishing;
        this.sampling = sampling;
    }

    @Override
    public Replicate simulate(RandomStreams random) {
        Population population = dynamics.project(
                initialState.numbers(random), recruitment.draw(random, "recruitment"), fishing.rates(random));
        Survey survey = sampling.survey().observe(population.numbers(), random);
        StockData data = dynamics.data(
                sampling.kill().observe(population.kill(), random),
                sampling.kill().precision(),
                sampling.oldestNumbersKnown() ? List.of(survey, oldestNumbers(population)) : List.of(survey),
                sampling.reporting());
        Map<Quantity, Series> truth = population.quantities(data.biology(), data.reporting());
        truth.replaceAll((quantity, series) -> series.upTo(sampling.lastReportedYear()));
        return new Replicate(random.replicate(), data, truth, 0);
    }

    /** The cohort at the oldest age in the last year is still being fished, and so is not among them. */
    private static Survey oldestNumbers(Population population) {
        Table kill = population.kill();
        Span years = kill.years().endingAt(kill.years().last() - 1);
        Span oldest = new Span(kill.ages().last(), kill.ages().last());
        Table known = Table.of(years, oldest, population.numbers().valuesOn(years, oldest));
        return new Survey("known numbers", Survey.Measure.KNOWN_NUMBERS, 0, oldest, false, known, Precision.UNSTATED);
    }
}
