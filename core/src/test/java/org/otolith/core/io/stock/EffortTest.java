package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Whitefish;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.StockData;

/** Effort and extra mortality in a stock's files. */
class EffortTest {

    private static final String CATCH =
            "fleet,year,age,catch\ngill,2001,1,5\ngill,2001,2,6\ngill,2002,1,7\ngill,2002,2,8\ntrap,2001,1,1\ntrap,2001,2,2\ntrap,2002,1,3\ntrap,2002,2,4\n";
    private static final String BIOLOGY = "stock_weight: 1\nmaturity: 1\nnatural_mortality: 0.2\n";

    @TempDir
    private Path folder;

    private StockData read(String settings, String file, String content) throws IOException {
        Files.writeString(folder.resolve("catch.csv"), CATCH);
        Files.writeString(folder.resolve("stock.yaml"), BIOLOGY + settings);
        Files.writeString(folder.resolve(file), content);
        return StockReader.read(folder).data();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fleet,year,effort\ngill,2001,10\ngill,2002,20\ntrap,2002,30\n",
                "year;gill;trap\r\n2001;10;\r\n2002;20,0;30\r\n"
            })
    void findsEachFleetsEffortInALongOrAWideTable(String table) throws IOException {
        List<Fleet> fleets = read(
                        "fleets: {gill: {effort: effort.csv, effort_sd: 0.3}, trap: {effort: effort.csv}}",
                        "effort.csv",
                        table)
                .fleets();
        assertThat(fleets.get(0).effort().values()).containsExactly(10, 20);
        assertThat(fleets.get(0).precision().effortSd()).isEqualTo(0.3);
        assertThat(fleets.get(1).effort().values()).containsExactly(Double.NaN, 30);
    }

    @Test
    void addsLampreyMortalityToNaturalMortality() throws IOException {
        StockData data = read(
                "fleets: {gill: {effort: [1, 2]}}", "lamprey mortality.csv", "year,1,2\n2001,0,0.05\n2002,0,0.1\n");
        assertThat(data.biology().extraMortality().values()).containsExactly(0, 0.05, 0, 0.1);
        assertThat(data.biology().naturalMortality().values())
                .containsExactly(new double[] {0.2, 0.25, 0.2, 0.3}, within(1e-15));
        assertThat(data.fleets().get(0).effort().values()).containsExactly(1, 2);
    }

    @Test
    void refusesEffortThatDiffersWithinAYear() {
        assertThatThrownBy(
                        () -> read("fleets: {gill: {effort: nets.csv}}", "nets.csv", "year,1,2\n2001,3,4\n2002,5,5\n"))
                .hasMessageContainingAll("nets.csv", "2001 has several");
    }

    @ParameterizedTest
    @ValueSource(strings = {"CSV", "LOWESTOFT"})
    void anExportReadsBack(StockWriter.Format format) {
        StockData data = Whitefish.stock("treaty", 0, 1).data();
        StockWriter.of("whitefish", data, Map.of()).write(folder, format);
        StockData back = StockReader.read(folder).data();
        assertThat(back.fleets()).isEqualTo(data.fleets());
        assertThat(back.biology().extraMortality().valuesOn(data.years(), data.ages()))
                .isEqualTo(data.biology().extraMortality().values());
        assertThat(back.biology().naturalMortality().values())
                .containsExactly(data.biology().naturalMortality().values(), within(1e-15));
    }
}
