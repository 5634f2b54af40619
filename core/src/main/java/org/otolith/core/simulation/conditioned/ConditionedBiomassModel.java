package org.otolith.core.simulation.conditioned;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.population.SurplusProduction;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** The same as {@link ConditionedModel} for a stock without ages: its biomass is given, and its indices have errors. */
public final class ConditionedBiomassModel implements OperatingModel {

    private final Span years;
    private final Misspecification departure;
    private final List<ConditionedSurvey> surveys;
    private final Table biomass;
    private final double[] reported;
    private final Map<Quantity, Series> truth;

    public ConditionedBiomassModel(Setting model) {
        model.allowing(
                "type", "departure", "years", "form", "shape", "r", "carrying_capacity", "biomass", "catch", "surveys");
        years = YearTables.years(model);
        Span allYears = years.endingAt(years.last() + 1);
        departure = Misspecification.read(model, years, false);
        surveys = ConditionedSurvey.readAll(model, years, StockData.ALL_AGES);
        biomass =
                Table.of(allYears, StockData.ALL_AGES, model.get("biomass").numbers(allYears, "year", Range.POSITIVE));
        double[] catches = model.get("catch").numbers(years, "year", Range.NOT_NEGATIVE);
        reported = new double[catches.length];
        Arrays.setAll(reported, y -> catches[y] * departure.reported(years.first() + y));
        double capacity = model.get("carrying_capacity").number(Range.POSITIVE);
        truth = SurplusProduction.read(model)
                .quantities(
                        model.get("r").number(Range.POSITIVE),
                        capacity,
                        new Series(years.first(), catches),
                        Arrays.stream(biomass.values())
                                .map(value -> value / capacity)
                                .toArray());
        int finalYear = YearTables.finalYear(years, surveys);
        truth.replaceAll((quantity, series) -> series.upTo(finalYear));
    }

    @Override
    public Replicate simulate(RandomStreams random) {
        List<Survey> indices = new ArrayList<>();
        for (ConditionedSurvey survey : surveys) {
            Span surveyed = survey.shape().index().years();
            Table available = Table.of(surveyed, StockData.ALL_AGES, biomass.valuesOn(surveyed, StockData.ALL_AGES));
            indices.add(survey.observe(available, departure, random));
        }
        return new Replicate(
                random.replicate(), StockData.withoutAges(years, reported, indices), new EnumMap<>(truth), 0);
    }
}
