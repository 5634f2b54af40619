package org.otolith.core.simulation.conditioned;

import static org.otolith.core.population.SurplusProduction.FORM;
import static org.otolith.core.population.SurplusProduction.SHAPE;
import static org.otolith.core.settings.Form.number;
import static org.otolith.core.settings.Key.required;
import static org.otolith.core.settings.Numbers.byYear;
import static org.otolith.core.simulation.ModelKeys.CATCH;
import static org.otolith.core.simulation.ModelKeys.YEARS;
import static org.otolith.core.simulation.conditioned.Misspecification.WITHOUT_AGES;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.population.SurplusProduction;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Numbers;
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

    private static final Key<Double> R = required("r", number(Range.POSITIVE), "The growth rate.");
    private static final Key<Double> K = required("carrying_capacity", number(Range.POSITIVE), "K.");
    private static final Key<Numbers> BIOMASS =
            required("biomass", byYear(Range.POSITIVE), "At the start of each year and of the one after the last.");
    public static final List<Key<?>> KEYS =
            List.of(WITHOUT_AGES, YEARS, FORM, SHAPE, R, K, BIOMASS, CATCH, ConditionedSurvey.SURVEYS);

    private final Span years;
    private final Misspecification departure;
    private final List<ConditionedSurvey> surveys;
    private final Table biomass;
    private final double[] reported;
    private final Map<Quantity, Series> truth;

    public ConditionedBiomassModel(Setting model) {
        years = YEARS.in(model);
        Span allYears = years.endingAt(years.last() + 1);
        departure = Misspecification.read(WITHOUT_AGES.in(model), years);
        surveys = ConditionedSurvey.readAll(model, years, StockData.ALL_AGES);
        biomass = Table.of(allYears, StockData.ALL_AGES, BIOMASS.in(model).over(allYears));
        double[] catches = CATCH.in(model).over(years);
        reported = new double[catches.length];
        Arrays.setAll(reported, y -> catches[y] * departure.reported(years.first() + y));
        double capacity = K.in(model);
        truth = SurplusProduction.read(model)
                .quantities(
                        R.in(model),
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
        List<Survey> indices = surveys.stream()
                .map(survey -> survey.observe(biomass.on(survey.shape().index().years()), departure, random))
                .toList();
        return new Replicate(
                random.replicate(), StockData.withoutAges(years, reported, indices), new EnumMap<>(truth), 0);
    }
}
