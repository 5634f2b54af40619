package org.otolith.core.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.otolith.core.live.LiveFixtures.EARLY;
import static org.otolith.core.live.LiveFixtures.NOW;
import static org.otolith.core.live.LiveFixtures.WHOLE;
import static org.otolith.core.live.LiveFixtures.data;
import static org.otolith.core.live.LiveFixtures.send;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.SharedFiles;
import org.otolith.core.io.stock.StockArchive;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

class LiveStockTest {

    private final LiveStock stock = new LiveStock(EARLY, NOW);

    private static LiveStock fed(StockSnapshot start, List<DataRow> rows, Random random) {
        List<DataRow> stream = new ArrayList<>(rows);
        random.ints(rows.size() / 2, 0, rows.size()).forEach(index -> stream.add(rows.get(index)));
        Collections.shuffle(stream, random);
        LiveStock fed = new LiveStock(start, NOW);
        for (int from = 0; from < stream.size(); ) {
            int to = Math.min(stream.size(), from + 1 + random.nextInt(40));
            fed.apply(stream.subList(from, to), "rest", NOW);
            from = to;
        }
        return fed;
    }

    @Property(tries = 25, seed = "1")
    void rowsInAnyOrderAndWithRepeatsGiveWhatTheWholeFilesDo(@ForAll long seed) {
        List<DataRow> rows = LiveFixtures.rowsAfter(WHOLE.data(), 2015);
        LiveStock fed = fed(EARLY, rows, new Random(seed));
        assertThat(data(fed)).isEqualTo(WHOLE.data());
        assertThat(fed.at(1).snapshot()).isEqualTo(EARLY);
        assertThat(fed.apply(rows, "rest", NOW).created()).isFalse();
    }

    @Property(tries = 25, seed = "2")
    void numberedCorrectionsAndRetractionsEndTheSameInAnyOrder(@ForAll long seed) {
        Random random = new Random(seed);
        List<DataRow> rows = new ArrayList<>();
        for (DataRow row : LiveFixtures.rowsAfter(WHOLE.data(), 2012)) {
            rows.add(new DataRow(
                    row.cell(), random.nextBoolean() ? Double.NaN : random.nextDouble(), random.nextInt(3)));
            rows.add(new DataRow(row.cell(), row.value(), 3));
        }
        assertThat(data(fed(EARLY, rows, random))).isEqualTo(WHOLE.data());
    }

    @Property(tries = 10, seed = "3")
    void everyVersionReadsBackFromItsFiles(@ForAll long seed) {
        Random random = new Random(seed);
        LiveStock fed = fed(EARLY, LiveFixtures.rowsAfter(WHOLE.data(), 2015), random);
        StockSnapshot some = fed.at(1 + random.nextInt(fed.newest().number())).snapshot();
        assertThat(StockArchive.read(StockArchive.tables(some.toFiles())).data())
                .isEqualTo(some.data());
    }

    @ParameterizedTest
    @CsvSource({"nscod, 2009", "nsher, 2006", "gom-cod, 2011", "asap-gom-cod, 2011", "namibian-hake, 1983"})
    void realStocksAreRebuiltFromTheirLastYearsRows(String name, int year) {
        Path folder = SharedFiles.get("stocks/" + name);
        StockData whole = StockReader.read(folder).data();
        assertThat(data(fed(LiveFixtures.early(folder, year), LiveFixtures.rowsAfter(whole, year), new Random(1))))
                .isEqualTo(whole);
    }

    @Test
    void aSurveyRunsOneYearPastTheCatchAndLaterRowsWait() {
        send(stock, "autumn,2016,2,7\nautumn,2017,2,8\ncatch,2051,2,9");
        assertThat(data(stock).years().last()).isEqualTo(2015);
        assertThat(data(stock).surveys().get(1).index().at(2016, 2)).isEqualTo(7);
        assertThat(stock.at(2).waiting().orElseThrow()).startsWith("2 values for 2017 to 2051 cannot be used yet");
        send(stock, "catch,2016,3,100");
        assertThat(data(stock).surveys().get(1).index().at(2017, 2)).isEqualTo(8);
        assertThat(data(stock).fleets().get(0).kill().at(2016, 2)).isNaN();
        assertThat(stock.at(3).incomplete().orElseThrow()).contains("2016 has only 1 of its 8 values");
        assertThat(stock.at(2).incomplete()).isEmpty();
    }

    @Test
    void aRetractionLeavesACatchMissingAndBiologyToItsNeighbour() {
        send(stock, "maturity,2009,2,0.3\nmaturity,2010,2,NA\ncatch,2010,2,");
        assertThat(data(stock).biology().maturity().at(2010, 2)).isEqualTo(0.3);
        assertThat(data(stock).fleets().get(0).kill().at(2010, 2)).isNaN();
    }

    @Test
    void theLaterOfTwoRowsHoldsUnlessItsRevisionIsLower() {
        send(stock, "catch,2010,2,5\ncatch,2010,2,6");
        assertThat(data(stock).fleets().get(0).kill().at(2010, 2)).isEqualTo(6);
        assertThat(send(stock, "catch,2010,2,6,2")).isEqualTo(new Receipt("cod", 2, false, 0, 0));
        assertThat(send(stock, "catch,2010,2,5,1")).isEqualTo(new Receipt("cod", 2, false, 0, 1));
    }

    @Test
    void otherFilesMustBeAllowedToReplaceAStock() {
        StockSnapshot whole = StockSnapshot.of("cod", WHOLE);
        send(stock, "catch,2010,2,5");
        assertThat(stock.register(EARLY, false, NOW)).contains(new Receipt("cod", 2, false, 0, 0));
        assertThat(stock.register(whole, false, NOW)).isEmpty();
        assertThat(stock.register(whole, true, NOW)).contains(new Receipt("cod", 3, true, 0, 0));
        assertThat(data(stock)).isEqualTo(WHOLE.data());
        assertThat(stock.at(2).value(new DataCell("catch", 2010, 2))).isEqualTo(5);
    }

    @Test
    void effortAndExtraMortalityAreSeriesToo() {
        StockData base = EARLY.data();
        Biology old = base.biology();
        Biology biology = new Biology(
                Table.filled(base.years(), base.ages(), 0.2 + 0.1),
                old.weight(),
                old.maturity(),
                old.fishingBeforeSpawning(),
                old.naturalBeforeSpawning(),
                Table.filled(base.years(), base.ages(), 0.1));
        StockData start = new StockData(
                base.years(), base.ages(), true, biology, base.fleets(), base.surveys(), base.reporting());
        LiveStock lamprey = new LiveStock(new StockSnapshot("trout", start, "", List.of(), List.of()), NOW);
        assertThat(send(lamprey, "natural_mortality,2010,2,0.2").created()).isFalse();
        assertThat(data(lamprey)).isEqualTo(start);
        send(lamprey, "extra_mortality,2010,2,0.3\neffort,2010,,40");
        assertThat(data(lamprey).biology().naturalMortality().at(2010, 2)).isEqualTo(0.5);
        assertThat(data(lamprey).fleets().get(0).effort().at(2010, 1)).isEqualTo(40);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sprong,2010,2,1      | unknown-series | Did you mean 'spring'?
            autumn,2010,6,1      | bad-age        | from 1 to 5
            catch,2010,,1        | bad-age        | is missing
            effort,2010,2,1      | bad-age        | no ages
            catch,210,2,1        | bad-year       | '210'
            catch,2010,2,NaN     | bad-value      | 'NaN'
            catch,2010,2,1e999   | bad-value      | '1e999'
            catch,2010,2,-9      | bad-value      | give NA or null
            catch,2010,2         | bad-value      | no value
            maturity,2010,2,55   | bad-value      | from 0 to 1
            catch,2010,2,1,x     | malformed      | revision
            catch,2010,2,1,2,5   | malformed      | rows:2: the cell '5' has no heading
            catch,"2010,2,1      | malformed      | not valid CSV
            """)
    void aBadRowIsRefusedWithItsReason(String row, String reason, String words) {
        assertThatThrownBy(() -> send(stock, row))
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        BadRowException.class, e -> assertThat(e.reason().id()).isEqualTo(reason));
    }

    @Test
    void aSpreadsheetsTableIsRead() {
        List<RowFields> rows = RowTable.read(
                "f", "Year;Series;Age;Value;\r\n\r\n2010; Catch ;8+;12,5;\r\n;;;;\r\n2010;catch;2;1,234;");
        assertThat(stock.catalogue().read(rows.get(0))).isEqualTo(new DataRow(new DataCell("catch", 2010, 8), 12.5, 0));
        assertThat(rows.stream().map(RowFields::place)).containsExactly("f:3", "f:5");
        assertThat(stock.catalogue().read(rows.get(1)).value()).isEqualTo(1.234);
    }

    private List<Double> values(String delimiter, String... cells) {
        StringBuilder text = new StringBuilder("series;year;age;value\n".replace(";", delimiter));
        Arrays.stream(cells).forEach(cell -> text.append("catch;2010;3;".replace(";", delimiter) + cell + "\n"));
        return RowTable.read("f", text.toString()).stream()
                .map(row -> stock.catalogue().read(row).value())
                .toList();
    }

    @Test
    void theOtherNumbersSayWhatMarksThousands() {
        assertThat(values(";", "4.100", "2.900", "812,5")).containsExactly(4100.0, 2900.0, 812.5);
        assertThat(values(";", "1.234,5", "1 000", "NA")).containsExactly(1234.5, 1000.0, Double.NaN);
        assertThat(values(";", "4.100", "0.25")).containsExactly(4.1, 0.25);
        assertThat(values("\t", "4,100", "812.5")).containsExactly(4100.0, 812.5);
        assertThat(values(",", "4.100", "1.5e-9")).containsExactly(4.1, 1.5e-9);
        assertThat(values(",", "\"4,100\"", "812.5")).containsExactly(4100.0, 812.5);
        assertThatThrownBy(() -> values(";", "7", "4.100"))
                .hasMessageStartingWith("f:3: ")
                .hasMessageContaining("decimals or thousands");
        assertThatThrownBy(() -> values(";", "0.25", "0.5", "812,5"))
                .hasMessageStartingWith("f:4: ")
                .hasMessageContaining("one decimal mark");
    }
}
