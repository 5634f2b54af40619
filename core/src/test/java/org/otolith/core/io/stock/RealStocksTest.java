package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.SharedFiles;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Expected values are those printed in the files, or in the notes that come with them. */
class RealStocksTest {

    private static StockFiles read(String stock) {
        return StockReader.read(SharedFiles.get("stocks/" + stock));
    }

    @ParameterizedTest
    @CsvSource({
        "nscod, 1963, 2014, 1, 6, 2",
        "nsher, 1947, 2014, 0, 8, 3",
        "nea-mackerel, 1980, 2015, 0, 12, 3",
        "gom-cod, 1982, 2016, 1, 9, 3",
        "asap-gom-cod, 1982, 2016, 1, 9, 3",
        "gb-haddock, 1931, 2016, 1, 9, 3",
        "asap-gb-haddock-2021, 1931, 2018, 1, 9, 4",
        "ice-herring, 1987, 2016, 3, 13, 1",
        "ns-haddock, 1963, 2011, 0, 15, 5",
        "irish-herring, 1957, 2011, 1, 7, 0",
        "northern-cod, 1962, 2024, 2, 20, 1",
        "vpa-frasyr-pma, 1982, 2011, 0, 3, 0",
        "namibian-hake, 1965, 1988, 0, 0, 1",
        "sa-albacore, 1967, 1989, 0, 0, 1"
    })
    void everyFolderReadsAndAccountsForEveryFile(
            String name, int firstYear, int lastYear, int firstAge, int lastAge, int surveys) {
        StockFiles stock = read(name);
        StockData data = stock.data();
        assertThat(data.years()).isEqualTo(new Span(firstYear, lastYear));
        assertThat(data.ages()).isEqualTo(new Span(firstAge, lastAge));
        assertThat(data.surveys()).hasSize(surveys).allSatisfy(survey -> {
            assertThat(data.ages().contains(survey.ages())).isTrue();
            assertThat(data.abundanceYears().contains(survey.index().years())).isTrue();
        });
        assertThat(stock.files())
                .extracting(FileUse::file)
                .containsExactlyInAnyOrder(
                        SharedFiles.get("stocks/" + name).toFile().list());
        Biology biology = data.biology();
        List<Table> complete = List.of(
                biology.naturalMortality(),
                biology.weight(),
                biology.maturity(),
                biology.fishingBeforeSpawning(),
                biology.naturalBeforeSpawning(),
                data.fleets().get(0).weight());
        for (Table table : data.hasAges() ? complete : List.of(biology.weight())) {
            assertThat(Arrays.stream(table.valuesOn(data.years(), data.ages()))).noneMatch(value -> value.isNaN());
        }
    }

    @Test
    void namesOverruleWrongHeaderCodes() {
        StockFiles stock = read("nscod");
        StockData data = stock.data();
        assertThat(data.biology().naturalMortality().at(1963, 1)).isEqualTo(1.21536529);
        assertThat(data.biology().maturity().at(2015, 2)).isEqualTo(0.344028095887657);
        assertThat(data.surveys().get(0).timing()).isEqualTo(0.125);
        assertThat(data.surveys().get(0).index().years().last()).isEqualTo(2015);
        assertThat(stock.describe()).containsPattern("mo_raw.dat +ignored").containsPattern("cn.dat +catch");
    }

    @Test
    void anIndexFileLeadsToAllFourFormatsAndEffortDividesTheIndex() {
        StockData data = read("ns-haddock/hadividx.dat").data();
        assertThat(data).isEqualTo(read("ns-haddock").data());
        assertThat(data.biology().naturalMortality().at(2011, 1)).isEqualTo(1.65);
        assertThat(data.biology().fishingBeforeSpawning().at(1990, 7)).isZero();
        assertThat(data.surveys().get(0).index().at(1977, 0)).isEqualTo(53.48 / 100);
        assertThat(Arrays.stream(data.biology().weight().values())).allMatch(weight -> weight > 0);
    }

    @Test
    void missingIsKeptApartFromZero() {
        Table kill = read("nsher").data().fleets().get(0).kill();
        assertThat(kill.at(1947, 0)).isZero();
        assertThat(kill.at(1978, 3)).isNaN();
    }

    @Test
    void aNegativeAgeMakesAnIndexOfSpawningBiomass() {
        StockData data = read("nea-mackerel").data();
        Survey eggs = data.surveys().get(0);
        assertThat(eggs.measure()).isEqualTo(Survey.Measure.SPAWNING_BIOMASS);
        assertThat(eggs.ages()).isEqualTo(data.ages());
        assertThat(eggs.index().at(1992, 0)).isEqualTo(4936042);
        assertThat(data.biology().weight().at(2015, 0)).isZero();
    }

    @Test
    void whatIsAssumedOrChosenIsAWarning() {
        assertThat(read("vpa-frasyr-pma").notes()).anyMatch(note -> note.startsWith("Warning: No natural mortality"));
        assertThat(read("namibian-hake").notes())
                .anyMatch(note -> note.startsWith("Warning:") && note.contains("series-1964-1988.csv"));
        assertThat(read("namibian-hake/series-1964-1988.csv").data().years().first())
                .isEqualTo(1964);
    }

    @Test
    void settingsElsewhereCutTheYearsAndAges(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("stock.yaml"), """
                data: %s
                years: {last: 1992}
                ages: {last: 14}
                surveys: {ncam-index: {timing: 0.8}}
                """.formatted(SharedFiles.get("stocks/northern-cod")));
        StockData whole = read("northern-cod").data();
        StockData cut = StockReader.read(folder).data();
        assertThat(cut.years()).isEqualTo(new Span(1962, 1992));
        assertThat(cut.surveys().get(0).index().years()).isEqualTo(new Span(1983, 1992));
        assertThat(cut.surveys().get(0).timing()).isEqualTo(0.8);
        assertThat(cut.biology().naturalMortality().at(1962, 3))
                .isEqualTo(whole.biology().naturalMortality().at(1962, 3))
                .isNotEqualTo(0.2);
        for (int y = 0; y < cut.years().size(); y++) {
            assertThat(cut.totalYield()[y]).isCloseTo(whole.totalYield()[y], withinPercentage(1e-10));
        }
    }

    /** The Lowestoft files hold the scaled numbers to about six digits, and the catch to three decimals. */
    @Test
    void gomCodIsTheSameInBothFormats() {
        StockData lowestoft = read("gom-cod").data();
        StockData asap = read("asap-gom-cod").data();
        assertThat(asap.biology()).isEqualTo(lowestoft.biology());
        assertThat(asap.fleets().get(0).weight())
                .isEqualTo(lowestoft.fleets().get(0).weight());
        double[] printed = lowestoft.totalKill();
        double[] kill = asap.totalKill();
        for (int cell = 0; cell < printed.length; cell++) {
            assertThat(kill[cell]).isCloseTo(printed[cell], within(0.0005 + 1e-6 * printed[cell]));
        }
        for (int i = 0; i < 3; i++) {
            Table shorter = lowestoft.surveys().get(i).index();
            double[] expected = shorter.values();
            double[] scaled = asap.surveys().get(i).index().valuesOn(shorter.years(), shorter.ages());
            for (int cell = 0; cell < expected.length; cell++) {
                assertThat(scaled[cell]).isCloseTo(expected[cell], within(1e-6 * expected[cell]));
            }
        }
    }
}
