package org.otolith.core.simulation.age;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.DrawnSd;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** An age-structured population, its fleets and its survey, put together from parts. */
record AgeStructuredModel(
        AgeDynamics dynamics,
        InitialState initialState,
        YearlyValues recruitment,
        List<Fishery> fisheries,
        Sampling sampling)
        implements OperatingModel {

    /**
     * How the population is surveyed and reported.
     *
     * @param oldestNumbersKnown whether the data hold the true oldest-age abundance of the finished cohorts
     * @param lastReportedYear where the true series end
     */
    record Sampling(
            @Nullable SurveyDesign survey, boolean oldestNumbersKnown, Reporting reporting, int lastReportedYear) {}

    @Override
    public Replicate simulate(RandomStreams random) {
        List<Fishing.Draw> fished = IntStream.range(0, fisheries.size())
                .mapToObj(fleet -> fisheries.get(fleet).fishing().draw(random.ofPart(fleet)))
                .toList();
        Population population = dynamics.project(
                initialState.numbers(random, total(fished, Fishing.Draw::earlier)),
                recruitment.draw(random, "recruitment"),
                total(fished, Fishing.Draw::rates));
        List<Fleet> fleets = new ArrayList<>();
        for (int fleet = 0; fleet < fisheries.size(); fleet++) {
            Fishing.Draw draw = fished.get(fleet);
            fleets.add(fisheries
                    .get(fleet)
                    .observe(population.killAt(draw.rates()), dynamics.catchWeight(), draw, random.ofPart(fleet)));
        }
        StockData data = dynamics.data(fleets, surveys(population, random), sampling.reporting());
        Map<Quantity, Series> truth = population.quantities(data.biology(), data.reporting());
        Fishing.Effort effort = fished.get(0).effort();
        if (effort != null) {
            truth.put(Quantity.ABUNDANCE, population.abundance());
            if (effort.sd().actual() != effort.sd().stated()) {
                truth.put(
                        Quantity.CATCHABILITY_SD,
                        Series.constant(data.abundanceYears(), effort.sd().actual()));
            }
        }
        DrawnSd.Value killSd = fisheries.get(0).drawSd(random);
        if (killSd.actual() != killSd.stated()) {
            truth.put(Quantity.CATCH_SD, Series.constant(data.abundanceYears(), killSd.actual()));
        }
        truth.replaceAll((quantity, series) -> series.upTo(sampling.lastReportedYear()));
        return new Replicate(random.replicate(), data, truth, 0);
    }

    private static double[] total(List<Fishing.Draw> fleets, Function<Fishing.Draw, Table> part) {
        return fleets.stream().map(part).reduce(Table::plus).orElseThrow().values();
    }

    private List<Survey> surveys(Population population, RandomStreams random) {
        List<Survey> surveys = new ArrayList<>();
        SurveyDesign survey = sampling.survey();
        if (survey != null) {
            surveys.add(survey.observe(population.numbers(), random));
        }
        if (sampling.oldestNumbersKnown()) {
            surveys.add(oldestNumbers(population));
        }
        return surveys;
    }

    /** The cohort at the oldest age in the last year is still being fished, and so is not among them. */
    private static Survey oldestNumbers(Population population) {
        Table kill = population.kill();
        Span years = kill.years().endingAt(kill.years().last() - 1);
        Span oldest = new Span(kill.ages().last(), kill.ages().last());
        Table known = population.numbers().on(years, oldest);
        return new Survey("known numbers", Survey.Measure.KNOWN_NUMBERS, 0, oldest, false, known, Precision.UNSTATED);
    }
}
