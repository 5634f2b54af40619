package org.otolith.core.io.stock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.io.Decimals;
import org.otolith.core.io.stock.export.CsvExport;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Population;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Simulates the stock in {@code studies/example-stock}. Run it with that folder as its argument to write the tables again. */
public final class ExampleStock {

    private static final Span YEARS = new Span(1995, 2024);
    private static final Span AGES = new Span(1, 8);
    private static final Span WITH_SURVIVORS = YEARS.endingAt(YEARS.last() + 1);
    private static final double[] NATURAL = {0.4, 0.3, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2};
    private static final double[] STOCK_WEIGHT = {0.08, 0.35, 0.8, 1.4, 2.0, 2.6, 3.1, 3.9};
    private static final double[] CATCH_WEIGHT = {0.2, 0.55, 1.05, 1.65, 2.25, 2.8, 3.3, 4.0};
    private static final double[] MATURITY = {0, 0.15, 0.55, 0.9, 1, 1, 1, 1};
    private static final double[] FULL_F = {
        0.2, 0.22, 0.25, 0.29, 0.34, 0.4, 0.47, 0.55, 0.62, 0.7, 0.76, 0.8, 0.82, 0.8, 0.74,
        0.65, 0.55, 0.45, 0.37, 0.3, 0.25, 0.22, 0.2, 0.2, 0.22, 0.24, 0.26, 0.28, 0.3, 0.3
    };
    private static final double MEDIAN_RECRUITS = 50_000;
    private static final double RECRUITMENT_SD = 0.5;
    private static final double CATCH_SD = 0.15;
    private static final double SURVEY_SD = 0.3;

    private final RandomStreams random = new RandomStreams(1, 1);
    private final Table fishing = RawTable.tabulate(WITH_SURVIVORS, AGES, ExampleStock::fishing);
    private final Table numbers = numbers();
    private final Table kill = RawTable.tabulate(
            YEARS,
            AGES,
            (year, age) -> numbers.at(year, age)
                    * fishing.at(year, age)
                    / total(year, age)
                    * (1 - Elementary.exp(-total(year, age))));

    private ExampleStock() {}

    public static void main(String[] args) throws IOException {
        for (Map.Entry<String, String> table : tables().entrySet()) {
            Files.writeString(Path.of(args[0], table.getKey()), table.getValue());
        }
    }

    /** The text of each file by its name. */
    static Map<String, String> tables() {
        ExampleStock stock = new ExampleStock();
        return Map.of(
                "catch.csv",
                stock.catches(),
                "biology.csv",
                biology(),
                "surveys.csv",
                stock.surveys(),
                "truth.csv",
                stock.truth());
    }

    /** Logistic selectivity, whose age of half selection drifts from 2 to 3. */
    private static double fishing(int year, int age) {
        int y = Math.min(year, YEARS.last()) - YEARS.first();
        return FULL_F[y] / (1 + Elementary.exp(-1.8 * (age - 2 - y / (YEARS.size() - 1.0))));
    }

    private double total(int year, int age) {
        return fishing.at(year, age) + NATURAL[age - 1];
    }

    /** The first year follows sixty others with the same fishing. */
    private Table numbers() {
        DoubleSupplier normal = random.normal("recruitment");
        Span all = new Span(YEARS.first() - 60, WITH_SURVIVORS.last());
        double[][] alive = new double[all.size()][AGES.size()];
        for (int y = 0; y < all.size(); y++) {
            alive[y][0] = MEDIAN_RECRUITS * Elementary.exp(RECRUITMENT_SD * normal.getAsDouble());
            for (int a = 0; y > 0 && a < AGES.size(); a++) {
                double mortality = total(Math.max(all.first() + y - 1, YEARS.first()), a + 1);
                alive[y][Math.min(a + 1, AGES.size() - 1)] += alive[y - 1][a] * Elementary.exp(-mortality);
            }
        }
        return RawTable.tabulate(WITH_SURVIVORS, AGES, (year, age) -> alive[year - all.first()][age - 1]);
    }

    private String catches() {
        DoubleSupplier normal = random.normal("catch");
        StringBuilder csv = new StringBuilder("year,age,catch,catch_weight\n");
        RawTable.each(YEARS)
                .forEach(year -> RawTable.each(AGES).forEach(age -> {
                    double seen = kill.at(year, age) * Elementary.exp(CATCH_SD * normal.getAsDouble());
                    csv.append(row(
                            year,
                            label(age),
                            year == 2003 && age == 1 ? "NA" : Decimals.fixed(seen, 1),
                            CATCH_WEIGHT[age - 1]));
                }));
        return csv.toString();
    }

    private static String biology() {
        return RawTable.each(AGES)
                .mapToObj(age -> row(label(age), NATURAL[age - 1], STOCK_WEIGHT[age - 1], MATURITY[age - 1]))
                .collect(Collectors.joining("", "age,natural_mortality,stock_weight,maturity\n", ""));
    }

    private String surveys() {
        return "survey,year,age,value\n"
                + survey(
                        "spring",
                        WITH_SURVIVORS,
                        0.2,
                        new double[] {0.3, 0.6, 0.9, 1, 1, 1, 1, 1},
                        (year, age) -> year == 1998 && age > 6)
                + survey(
                        "autumn",
                        new Span(2002, YEARS.last()),
                        0.8,
                        new double[] {1, 1, 0.8, 0.6, 0.5},
                        (year, age) -> year == 2020);
    }

    private String survey(
            String name, Span years, double timing, double[] selectivity, BiPredicate<Integer, Integer> missing) {
        DoubleSupplier normal = random.normal(name);
        StringBuilder csv = new StringBuilder();
        RawTable.each(years)
                .forEach(year -> IntStream.rangeClosed(1, selectivity.length).forEach(age -> {
                    double seen = 0.01
                            * selectivity[age - 1]
                            * numbers.at(year, age)
                            * Elementary.exp(SURVEY_SD * normal.getAsDouble() - timing * total(year, age));
                    csv.append(row(name, year, label(age), missing.test(year, age) ? "NA" : Decimals.fixed(seen, 2)));
                }));
        return csv.toString();
    }

    private String truth() {
        Biology biology = Biology.spawningFirst(
                Table.repeating(YEARS, AGES, NATURAL),
                Table.repeating(YEARS, AGES, STOCK_WEIGHT),
                Table.repeating(YEARS, AGES, MATURITY));
        Population population = new Population(numbers, kill, fishing.upTo(YEARS.last()));
        return CsvExport.truth(population.quantities(biology, new Reporting(AGES, new Span(3, 6))));
    }

    private static String label(int age) {
        return age + (age == AGES.last() ? "+" : "");
    }

    private static String row(Object... cells) {
        return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(",", "", "\n"));
    }
}
