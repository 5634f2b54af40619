package org.otolith.core.screen;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.Fixtures;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.SeriesKind;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** Sound stocks of many shapes, from the operating model, and the means to spoil them. */
final class RandomStocks {

    private RandomStocks() {}

    /** The new value of a cell. */
    interface Change {
        double of(Table table, int year, int age);
    }

    private static double between(Random random, double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    private static String list(int size, IntToDoubleFunction value) {
        return Arrays.toString(IntStream.range(0, size).mapToDouble(value).toArray());
    }

    /** One year class in 25 is also 10 to 50 times the usual size, as in haddock. */
    static StockData aged(Random random) {
        int years = 15 + random.nextInt(31);
        int ages = 5 + random.nextInt(8);
        double m = between(random, 0.1, 0.5);
        double f = between(random, 0.1, 0.7);
        double recruitmentSd = between(random, 0.3, 1);
        double half = between(random, 0.5, ages / 3.0);
        double phase = between(random, 0, 6);
        String model = String.join(
                "\n",
                "years: {first: 1981, last: " + (1980 + years) + "}",
                "ages: {first: 1, last: " + ages + ", plus_group: true}",
                "natural_mortality: " + m,
                "weight: " + list(ages, age -> 5 * Math.pow(1 - Math.exp(-2.5 * (age + 1.5) / ages), 3)),
                "maturity: " + list(ages, age -> 1 / (1 + Math.exp(-1.5 * (age - half - 0.5)))),
                "initial_numbers: "
                        + list(
                                ages - 1,
                                age -> 1e5 * Math.exp(recruitmentSd * random.nextGaussian() - (m + f) * (age + 1))),
                "recruitment: "
                        + list(
                                years + 1,
                                year -> 1e5
                                        * Math.exp(recruitmentSd * random.nextGaussian())
                                        * (random.nextInt(25) == 0 ? between(random, 10, 50) : 1)),
                "fishing: "
                        + list(
                                years,
                                year -> f
                                        * Math.exp(0.5 * Math.sin(phase + year / 4.0) + 0.15 * random.nextGaussian())),
                "selectivity: {type: constant, at_age: " + list(ages, age -> 1 / (1 + Math.exp(-1.5 * (age - half))))
                        + "}",
                "kill: {cv: " + between(random, 0.05, 0.3) + "}",
                "survey: {catchability: 0.01, cv: " + between(random, 0.15, 0.6) + "}");
        StockData data = simulate(model, random);
        Change noisy = (table, year, age) -> table.at(year, age) * Math.exp(0.08 * random.nextGaussian());
        return changed(changed(data, SeriesKind.STOCK_WEIGHT, noisy), SeriesKind.CATCH_WEIGHT, noisy);
    }

    static StockData withoutAges(Random random) {
        int years = 15 + random.nextInt(31);
        double phase = between(random, 0, 6);
        return simulate(
                String.join(
                        "\n",
                        "type: biomass-dynamic",
                        "years: {first: 1981, last: " + (1980 + years) + "}",
                        "catch: "
                                + list(
                                        years,
                                        year -> 60
                                                * Math.exp(0.7 * Math.sin(phase + year / 4.0)
                                                        + 0.2 * random.nextGaussian())),
                        "r: " + between(random, 0.2, 0.6),
                        "depletion: " + between(random, 0.3, 0.8),
                        "process_sd: 0.08",
                        "indices: [{name: cpue, catchability: 0.001, sd: " + between(random, 0.1, 0.4) + "}]"),
                random);
    }

    private static StockData simulate(String model, Random random) {
        return OperatingModels.read(Fixtures.yaml(model))
                .simulate(new RandomStreams(random.nextInt(1 << 30), 1))
                .data();
    }

    /** The stock, which has one fleet and one survey, with one series changed. */
    static StockData changed(StockData data, SeriesKind kind, Change change) {
        Fleet fleet = data.fleets().get(0);
        Biology was = data.biology();
        return data.withSeries(
                        List.of(new Fleet(
                                fleet.name(),
                                changedIf(kind == SeriesKind.CATCH, fleet.kill(), change),
                                changedIf(kind == SeriesKind.CATCH_WEIGHT, fleet.weight(), change),
                                fleet.precision())),
                        data.surveys().stream()
                                .map(one -> one.withIndex(changedIf(kind == SeriesKind.SURVEY, one.index(), change)))
                                .toList())
                .withBiology(Biology.spawningFirst(
                        changedIf(kind == SeriesKind.NATURAL_MORTALITY, was.naturalMortality(), change),
                        changedIf(kind == SeriesKind.STOCK_WEIGHT, was.weight(), change),
                        changedIf(kind == SeriesKind.MATURITY, was.maturity(), change)));
    }

    private static Table changedIf(boolean chosen, Table table, Change change) {
        if (!chosen) {
            return table;
        }
        double[] values = table.values();
        int width = table.ages().size();
        Arrays.setAll(
                values,
                cell -> change.of(
                        table,
                        table.years().first() + cell / width,
                        table.ages().first() + cell % width));
        return Table.of(table.years(), table.ages(), values);
    }
}
