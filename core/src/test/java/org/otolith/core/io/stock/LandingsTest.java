package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.otolith.core.SharedFiles;
import org.otolith.core.stock.Landings;
import org.otolith.core.stock.StockData;

class LandingsTest {

    private static final String BIOLOGY = "maturity: 1\nnatural_mortality: 0.2\n";

    @TempDir
    Path folder;

    private StockFiles read(String table, String settings) throws IOException {
        Files.writeString(folder.resolve("catch.csv"), table.replace('/', '\n').replace(';', ','));
        Files.writeString(folder.resolve("stock.yaml"), BIOLOGY + settings);
        return StockReader.read(folder);
    }

    /** At age 1, 10 fish of 2 kg are landed and 30 of 1 kg discarded. At age 2, all 5 fish of 3 kg are landed. */
    @ParameterizedTest
    @CsvSource({
        "landings;discards;landings_weight;discards_weight, 10;30;2;1, 5;0;3;3",
        "catch;catch_weight;landed_fraction;landings_weight, 40;1.25;0.25;2, 5;3;1;3",
        "catch;catch_weight;landed_fraction;discards_weight, 40;1.25;0.25;1, 5;3;1;3",
        "catch;catch_weight;landings;landings_weight, 40;1.25;10;2, 5;3;5;3",
        "catch;catch_weight;discards;discards_weight, 40;1.25;30;1, 5;3;0;3"
    })
    void everyWayOfGivingThemAgrees(String header, String young, String old) throws IOException {
        StockData data = read("year;age;" + header + "/2000;1;" + young + "/2000;2;" + old, "")
                .data();
        Landings landings = data.fleets().get(0).landingsOrWhole();

        assertThat(landings.share().values()).containsExactly(0.25, 1);
        assertThat(landings.weight().values()).containsExactly(2, 3);
        assertThat(landings.discardWeight().values()).containsExactly(1, 3);
        assertThat(data.totalLandings()).containsExactly(35);
        assertThat(data.totalYield()).containsExactly(65);
    }

    @Test
    void aPlusGroupsShareIsThatOfAllItsFish() throws IOException {
        StockData data = read(
                        "year;age;catch;catch_weight;landed_fraction/2000;1;9;1;0/2000;2;30;1;0.5/2000;3;10;1;1",
                        "ages: {last: 2}\n")
                .data();

        assertThat(data.fleets().get(0).landingsOrWhole().share().values()).containsExactly(0, 25.0 / 40);
    }

    @Test
    void fractionsAboveOneArePassedOverUnlessNamed() throws IOException {
        String table = "year;age;catch;catch_weight;lf/2000;1;9;1;25/2000;2;30;1;100";
        StockFiles stock = read(table, "");

        assertThat(stock.data().hasLandings()).isFalse();
        assertThat(stock.notes()).anyMatch(note -> note.contains("the landed fraction at age 1 is 25"));
        assertThatThrownBy(() -> read(table, "landed_fraction: {file: catch.csv, column: lf}\n"))
                .hasMessageContaining("must be from 0 to 1");
    }

    @ParameterizedTest
    @EnumSource(StockWriter.Format.class)
    void oneFleetOfTwoKeepsThemThroughAnExport(StockWriter.Format format, @TempDir Path out) throws IOException {
        StockFiles stock = read(
                "fleet;year;age;catch;catch_weight/net;2000;1;4;1/net;2000;2;3;2/line;2000;1;2;1/line;2000;2;1;2",
                "fleets: {net: {landed_fraction: [0.5, 0.75], landings_weight: [1.5, 2.25]}}\n");
        StockWriter.of(stock).write(out, format);

        assertThat(stock.data().totalLandings()).containsExactly(2 * 1.5 + 2.25 * 2.25 + 4);
        assertThat(StockReader.read(out).data()).isEqualTo(stock.data());
    }

    @Test
    void northSeaCodHasThoseOfItsFiles() {
        Landings landings = StockReader.read(SharedFiles.get("stocks/nscod"))
                .data()
                .fleets()
                .get(0)
                .landingsOrWhole();

        assertThat(landings.share().at(1963, 1)).isCloseTo(0.16528, within(1e-5));
        assertThat(landings.weight().at(1963, 1)).isEqualTo(0.538);
    }
}
