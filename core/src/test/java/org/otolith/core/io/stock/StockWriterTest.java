package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

class StockWriterTest {

    private static final List<String> NAMES = List.of(
            "IBTS Q1",
            "=SUM(A1)",
            "+1",
            "@home",
            "-x",
            "NA",
            "# one",
            "a, \"b\"; c",
            "Doré: été",
            "<b>&",
            "2020",
            "'=x",
            "true",
            "catch",
            "total",
            "a\\b");

    @Property(tries = 60, seed = "1")
    void whatIsWrittenIsReadBack(@ForAll long seed, @ForAll StockWriter.Format format) {
        StockData data = randomStock(new SplittableRandom(seed));
        try (Scratch scratch = new Scratch()) {
            StockWriter.of("Test: #1", data, Map.of()).write(scratch.folder(), format);
            assertThat(scratch.data()).isEqualTo(data);
            assertThat(scratch.read().name()).isEqualTo("Test: #1");
        }
    }

    @Test
    void lowestoftFilesHoldTheDataWithoutTheirSettings() throws IOException {
        StockData data =
                StockReader.read(Fixtures.STUDIES.resolve("example-stock")).data();
        try (Scratch scratch = new Scratch()) {
            StockWriter.of("example", data, Map.of()).write(scratch.folder(), StockWriter.Format.LOWESTOFT);
            Files.delete(scratch.folder().resolve("stock.yaml"));
            assertThat(scratch.data()).isEqualTo(data.withReporting(new Reporting(data.ages(), null)));
            assertThat(scratch.folder().resolve("cn.dat"))
                    .content()
                    .startsWith("Catch numbers: example\n1 2\n1995 2024\n1 8\n1\n");
        }
    }

    @Test
    void aStockWithoutAgesFitsOnlyInCsvAndKeepsItsSettings() {
        try (Scratch source = new Scratch();
                Scratch copy = new Scratch()) {
            StockFiles stock = source.with("series.csv", "year,catch,cpue\n1,0,\n2,5,1.5\n3,,1.25\n4,7,1\n")
                    .with("stock.yaml", "assessment: {peels: 3}")
                    .read();
            assertThatThrownBy(() -> StockWriter.of(stock).write(copy.folder(), StockWriter.Format.LOWESTOFT))
                    .hasMessageContaining("Write it as CSV");
            StockWriter.of(stock).write(copy.folder(), StockWriter.Format.CSV);
            assertThat(copy.data()).isEqualTo(stock.data());
            assertThat(copy.read().assessment().get("peels").number()).isEqualTo(3);
        }
    }

    @Test
    void namesStayTextInASpreadsheet() throws IOException {
        StockData data = randomStock(new SplittableRandom(1));
        Table index = Table.filled(data.years(), data.ages(), 1);
        List<Survey> surveys = NAMES.stream()
                .map(name -> Survey.atAge(name, 0, index, Precision.UNSTATED))
                .toList();
        try (Scratch scratch = new Scratch()) {
            StockWriter.of("names", data.withSeries(data.fleets(), surveys), Map.of())
                    .write(scratch.folder(), StockWriter.Format.CSV);
            try (CSVParser csv =
                    CSVParser.parse(Files.readString(scratch.folder().resolve("surveys.csv")), CSVFormat.DEFAULT)) {
                assertThat(csv.stream().map(row -> row.get(0)).distinct())
                        .contains("'=SUM(A1)")
                        .noneMatch(cell -> cell.matches("\\s*[-=+@].*"));
            }
            assertThat(scratch.data().surveys()).isEqualTo(surveys);
        }
    }

    private static StockData randomStock(SplittableRandom random) {
        int firstYear = random.nextBoolean() ? 1 : 1950 + random.nextInt(50);
        Span years = new Span(firstYear, firstYear + random.nextInt(1, 8));
        int firstAge = random.nextInt(4);
        Span ages = new Span(firstAge, firstAge + random.nextInt(1, 6));
        Supplier<Table> known = () -> RawTable.tabulate(
                years.endingAt(years.last() + random.nextInt(2)), ages, (year, age) -> random.nextDouble(0.01, 1));
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, new Random(random.nextLong()));
        List<Fleet> fleets = names.stream()
                .limit(random.nextInt(1, 4))
                .map(name -> new Fleet(name, observed(random, years, ages), known.get(), precision(random)))
                .toList();
        List<Survey> surveys = names.stream()
                .skip(2)
                .limit(random.nextInt(5))
                .map(name -> randomSurvey(random, name, years, ages))
                .toList();
        return new StockData(
                years,
                ages,
                random.nextBoolean(),
                new Biology(known.get(), known.get(), known.get(), known.get(), known.get()),
                fleets,
                surveys,
                new Reporting(part(random, ages), random.nextBoolean() ? part(random, ages) : null));
    }

    private static Survey randomSurvey(SplittableRandom random, String name, Span years, Span ages) {
        Survey.Measure measure = Survey.Measure.values()[random.nextInt(Survey.Measure.values().length)];
        Span covered = part(random, ages);
        Table index = observed(
                random,
                part(random, years.endingAt(years.last() + 1)),
                measure.isTotal() ? covered.endingAt(covered.first()) : covered);
        return new Survey(name, measure, random.nextDouble(), covered, random.nextBoolean(), index, precision(random));
    }

    /** Values of every size, with zeros and gaps anywhere but in the first cell. */
    private static Table observed(SplittableRandom random, Span years, Span ages) {
        return RawTable.tabulate(years, ages, (year, age) -> switch (year == years.first() && age == ages.first()
                ? 2
                : random.nextInt(6)) {
            case 0 -> Double.NaN;
            case 1 -> 0;
            default -> Elementary.exp(random.nextDouble(-20, 40));
        });
    }

    private static Span part(SplittableRandom random, Span whole) {
        int first = random.nextInt(whole.first(), whole.last() + 1);
        return new Span(first, random.nextInt(first, whole.last() + 1));
    }

    private static Precision precision(SplittableRandom random) {
        return random.nextBoolean()
                ? Precision.UNSTATED
                : new Precision(random.nextDouble(), random.nextBoolean() ? 50 : Double.NaN);
    }
}
