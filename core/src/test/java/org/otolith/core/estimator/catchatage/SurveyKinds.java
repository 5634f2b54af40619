package org.otolith.core.estimator.catchatage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.otolith.core.Fixtures;
import org.otolith.core.population.Population;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Exact indices of every kind, worked out here from the equations for a known population. */
final class SurveyKinds {

    private SurveyKinds() {}

    /** A noise-free stock that spawns partway through the year, with the true population behind it. */
    static StockData stock(long seed, int years, int ages, boolean plusGroup) {
        StockData plain = Fixtures.randomStock(seed, years, ages, plusGroup, 0).data();
        Population truth = truth(plain);
        Biology given = plain.biology();
        Biology biology = new Biology(
                given.naturalMortality(),
                given.weight(),
                given.maturity(),
                Table.filled(plain.years(), plain.ages(), 0.2),
                Table.filled(plain.years(), plain.ages(), 0.4));
        Span all = plain.ages();
        Span young = new Span(all.first(), all.first() + 1);
        return new StockData(
                plain.years(),
                all,
                plusGroup,
                biology,
                plain.fleets(),
                surveys(plain, truth, young),
                new Reporting(all, young));
    }

    private static List<Survey> surveys(StockData plain, Population truth, Span young) {
        Biology biology = plain.biology();
        Span all = plain.ages();
        Span one = new Span(all.first(), all.first());
        Cell survivors = (year, age) -> alive(plain, truth, year, age, 0.7, 0.7);
        return List.of(
                Survey.atAge("autumn", 0.7, table(plain, all, survivors), Precision.UNSTATED),
                new Survey(
                        "own plus group",
                        Survey.Measure.NUMBERS_AT_AGE,
                        0.7,
                        young,
                        true,
                        table(
                                plain,
                                young,
                                (year, age) -> age == young.first()
                                        ? survivors.at(year, age)
                                        : sum(new Span(age, all.last()), year, survivors)),
                        Precision.UNSTATED),
                new Survey(
                        "acoustic",
                        Survey.Measure.BIOMASS,
                        0.7,
                        young,
                        false,
                        table(
                                plain,
                                one,
                                (year, any) -> sum(
                                        young,
                                        year,
                                        (y, age) -> survivors.at(y, age)
                                                * biology.weight().at(y, age))),
                        Precision.UNSTATED),
                new Survey(
                        "eggs",
                        Survey.Measure.SPAWNING_BIOMASS,
                        0,
                        all,
                        false,
                        table(
                                plain,
                                one,
                                (year, any) -> sum(
                                        all,
                                        year,
                                        (y, age) -> alive(plain, truth, y, age, 0.2, 0.4)
                                                * biology.weight().at(y, age)
                                                * biology.maturity().at(y, age))),
                        Precision.UNSTATED));
    }

    /** Abundance from the exact survey, and F from it and the kill by bisection of the catch equation. */
    static Population truth(StockData plain) {
        Table numbers = table(
                plain,
                plain.ages(),
                (year, age) -> plain.surveys().get(0).index().at(year, age) / 0.001);
        Table kill = plain.fleets().get(0).kill();
        Table fishing = table(plain, plain.ages(), (year, age) -> {
            int y = Math.min(year, plain.years().last());
            double natural = plain.biology().naturalMortality().at(y, age);
            return new BisectionSolver(1e-14)
                    .solve(
                            200,
                            f -> numbers.at(y, age) * f / (f + natural) * (1 - Math.exp(-f - natural))
                                    - kill.at(y, age),
                            0,
                            5);
        });
        return new Population(numbers, kill, fishing);
    }

    private interface Cell {
        double at(int year, int age);
    }

    private static double alive(
            StockData stock, Population truth, int year, int age, double ofFishing, double ofNatural) {
        return truth.numbers().at(year, age)
                * Math.exp(-ofFishing * truth.fishing().at(year, age)
                        - ofNatural * stock.biology().naturalMortality().at(year, age));
    }

    private static double sum(Span ages, int year, Cell cell) {
        return IntStream.rangeClosed(ages.first(), ages.last())
                .mapToDouble(age -> cell.at(year, age))
                .sum();
    }

    private static Table table(StockData stock, Span ages, Cell cell) {
        Span years = stock.abundanceYears();
        double[] values = new double[years.size() * ages.size()];
        Arrays.setAll(values, i -> cell.at(years.first() + i / ages.size(), ages.first() + i % ages.size()));
        return Table.of(years, ages, values);
    }
}
