package org.otolith.core;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Small noisy stocks that are quick to fit. Golden outputs are recorded from them, so add a stock rather than change one. */
public final class SampleStocks {

    private static final String POPULATION = """
            years: {first: 2001, last: 2014}
            ages: {first: %d, last: %d, plus_group: %b}
            natural_mortality: 0.2
            weight: [0.4, 0.9, 1.5, 2.2, 2.9, 3.5]
            maturity: [0, 0.3, 0.8, 1, 1, 1]
            initial_numbers: [70000, 45000, 30000, 18000, 15000]
            recruitment: [1e5, 14e4, 7e4, 9e4, 21e4, 6e4, 8e4, 12e4, 1e5, 5e4, 17e4, 9e4, 11e4, 65e3, 13e4]
            survey: {catchability: 0.01, cv: 0.2}
            """;

    private SampleStocks() {}

    /** Six ages and 14 years, with one fleet and one survey. */
    public static StockData surveyed(int firstAge, boolean plusGroup) {
        return simulate(POPULATION.formatted(firstAge, firstAge + 5, plusGroup) + """
                fishing: [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.7, 0.6, 0.5, 0.4, 0.35, 0.4, 0.45, 0.4]
                selectivity: {type: constant, at_age: [0.1, 0.5, 0.9, 1, 1, 1]}
                kill: {cv: 0.1}
                """);
    }

    /** The same population, fished too lightly for the data to show its size. */
    public static StockData hardlyFished() {
        return simulate(POPULATION.formatted(1, 6, true) + """
                fishing: 0.0001
                selectivity: {type: constant, at_age: [0.1, 0.5, 0.9, 1, 1, 1]}
                kill: {cv: 0.1}
                """);
    }

    /** The same population with the fleets "gill" and "trap", each with effort and age samples, and a survey. */
    public static StockData twoFleets(int firstAge) {
        return simulate(POPULATION.formatted(firstAge, firstAge + 5, true) + """
                fleets:
                  gill:
                    fishing: {effort: [1, 2, 3, 4, 5, 5, 4, 3, 3, 2, 2, 1, 2, 2], catchability: 0.1, catchability_sd: 0.2}
                    selectivity: {type: constant, at_age: [0.05, 0.4, 0.9, 1, 0.8, 0.6]}
                    kill: {cv: 0.1, sample_size: 200}
                  trap:
                    fishing: {effort: [2, 2, 3, 3, 4, 5, 6, 6, 5, 5, 4, 4, 3, 3], catchability: 0.05, catchability_sd: 0.2}
                    selectivity: {type: constant, at_age: [0.05, 0.2, 0.6, 0.9, 1, 1]}
                    kill: {cv: 0.1, sample_size: 100}
                """);
    }

    /** One of those fleets over the first 9 years, since the time of a Markov chain grows fast with the parameters. */
    public static StockData forSampling(int firstAge) {
        StockData data = twoFleets(firstAge).peel(5);
        return data.withSeries(data.fleets().subList(0, 1), data.surveys());
    }

    /** Catches in weight and the indices "cpue" and "survey", with no ages. */
    public static StockData withoutAges() {
        return simulate("""
                type: biomass-dynamic
                years: {first: 2001, last: 2016}
                catch: [20, 60, 110, 160, 180, 190, 170, 150, 90, 50, 40, 40, 50, 60, 70, 70]
                r: 0.35
                depletion: 0.6
                process_sd: 0.08
                indices:
                  - {name: cpue, catchability: 0.001, sd: 0.12}
                  - {name: survey, catchability: 0.5, sd: 0.1, years: {first: 2004}, missing: [2007]}
                """);
    }

    private static StockData simulate(String model) {
        return OperatingModels.read(Fixtures.yaml(model))
                .simulate(new RandomStreams(1, 1))
                .data();
    }

    /** Adds a late survey with its own plus group and each kind of total, all made from the first, and spawns in mid-year. */
    public static StockData withEverySurvey(StockData data) {
        Survey first = data.surveys().get(0);
        Span ages = data.ages();
        Span young = new Span(ages.first(), ages.first() + 2);
        Biology given = data.biology();
        Table ones = Table.filled(data.years(), ages, 1);
        Table part = ones.map(one -> 0.3);
        Table late = Table.of(data.years(), young, first.index().valuesOn(data.years(), young));
        Table spawners = given.weight().combine(given.maturity(), (weight, mature) -> weight * mature);
        return data.withBiology(new Biology(given.naturalMortality(), given.weight(), given.maturity(), part, part))
                .withSeries(
                        data.fleets(),
                        List.of(
                                first,
                                new Survey(
                                        "late",
                                        Survey.Measure.NUMBERS_AT_AGE,
                                        0.7,
                                        young,
                                        true,
                                        late,
                                        first.precision()),
                                total("count", Survey.Measure.TOTAL_NUMBERS, data, ones),
                                total("acoustic", Survey.Measure.BIOMASS, data, given.weight()),
                                total("eggs", Survey.Measure.SPAWNING_BIOMASS, data, spawners)));
    }

    private static Survey total(String name, Survey.Measure measure, StockData data, Table perFish) {
        Span ages = data.ages();
        Table index = data.surveys().get(0).index();
        double[] sums = IntStream.rangeClosed(data.years().first(), data.years().last())
                .mapToDouble(year -> IntStream.rangeClosed(ages.first(), ages.last())
                        .mapToDouble(age -> index.at(year, age) * perFish.at(year, age))
                        .reduce(0, Double::sum))
                .toArray();
        Table column = Table.of(data.years(), ages.endingAt(ages.first()), sums);
        return new Survey(name, measure, 0.25, ages, false, column, Precision.lognormal(0.2));
    }

    /** Sets the chosen cells of each fleet's catch, counted along the ages of one year after another. */
    public static StockData withCatch(StockData data, IntPredicate cells, double value) {
        return data.withSeries(
                data.fleets().stream()
                        .map(fleet -> fleet.withKill(set(fleet.kill(), cells, value)))
                        .toList(),
                data.surveys());
    }

    /** Sets the chosen cells of each index. */
    public static StockData withIndex(StockData data, IntPredicate cells, double value) {
        return data.withSeries(
                data.fleets(),
                data.surveys().stream()
                        .map(survey -> survey.withIndex(set(survey.index(), cells, value)))
                        .toList());
    }

    /** Sets the chosen years of the effort of each fleet that has any. */
    public static StockData withEffort(StockData data, IntPredicate years, double value) {
        return data.withSeries(
                data.fleets().stream()
                        .map(fleet -> fleet.effort() == null
                                ? fleet
                                : new Fleet(
                                        fleet.name(),
                                        fleet.kill(),
                                        fleet.weight(),
                                        fleet.precision(),
                                        set(fleet.effort(), years, value)))
                        .toList(),
                data.surveys());
    }

    private static Table set(Table table, IntPredicate cells, double value) {
        double[] values = table.values();
        Arrays.setAll(values, cell -> cells.test(cell) ? value : values[cell]);
        return Table.of(table.years(), table.ages(), values);
    }
}
