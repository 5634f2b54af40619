package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/** A file of two years, two ages, two fleets and three indices, small enough to work out by hand. */
class AsapTest {

    private static final String SELECTIVITY = "0 ".repeat(4 * (2 + 6)) + "\n";

    static final String FILE = """
            # ASAP VERSION 3.0
            2 2000 2 2 1 3
            0.2 0.3 0.2 0.3
            0 0.25
            0 1 0.5 1
            2
            1 2 1 2
            0.5 1 0.5 1
            1 2 1 1 1 1 2 2
            1 1 1 1
            1
            """ + SELECTIVITY + """
            1 1 2 2
            1 2 1 0 1 1
            # catch
            0.5 0.5 30   3 1 50
            0 1 8        0 0 0
            # discards
            1 0 5        0 0 0
            0 0 0        0 0 0
            0 0 0 0      0 0 0 0
            # indices
            1 2 2
            2 2 2
            1 1 1
            7 -1 1
            -1 -1 -1 1 1 1
            1 2 1 2 2 2
            1 0 1
            1 1 0
            """ + SELECTIVITY.repeat(3) + """
            2000 12 0.3 1 1 20
            2001 -999 0.3 1 1 0
            2000 7 0.5 0 0 0
            2001 9 0.5 0 0 0
            2000 1 1 1 1 1
            2001 1 1 1 1 1
            1 1 1 1 1 1 1 1  0.5 0.5  1 1 1  1 1  1 1
            0.1 0.2 0.1 0.2  0 0 0 0  40 0 60 0  0 0 0 0
            -23456
            #$trawl
            #$nets
            #$spring
            #$cpue
            #$old
            """;

    private final Scratch scratch = new Scratch();

    @AfterEach
    void removeFiles() {
        scratch.close();
    }

    @Test
    void numbersComeFromCompositionsAndTotals() {
        StockFiles stock = scratch.with("run.dat", FILE).read();
        StockData data = stock.data();
        assertThat(data.fleets()).extracting(Fleet::name).containsExactly("trawl", "nets");
        // 30 t at a mean of 1.5 kg is 20 thousand fish, half at each age; the discards are 5 t of age 1 at 0.5 kg.
        assertThat(data.fleets().get(0).kill().values()).containsExactly(10 + 10, 10, 30, 10);
        assertThat(data.fleets().get(1).kill().values()).containsExactly(0, 4, 0, 0);
        assertThat(data.totalYield()).containsExactly(30 + 5 + 8, 50);
        assertThat(data.fleets().get(0).precision().sampleSize()).isEqualTo(50);
        assertThat(data.fleets().get(0).precision().logSd()).isCloseTo(Math.sqrt(Math.log(1.01)), within(1e-12));
        assertThat(data.biology().weight().at(2000, 1)).isEqualTo(0.5);
        assertThat(data.biology().fishingBeforeSpawning().at(2001, 2)).isEqualTo(0.25);
        assertThat(data.reporting().fbarAges()).isEqualTo(new Span(1, 2));
        assertThat(data.surveys())
                .extracting(Survey::measure)
                .containsExactly(Survey.Measure.NUMBERS_AT_AGE, Survey.Measure.TOTAL_NUMBERS);
        assertThat(data.surveys()).extracting(Survey::timing).containsExactly(0.5, 0.5);
        assertThat(data.surveys().get(0).index().values()).containsExactly(4, 4);
        assertThat(data.surveys().get(1).index().at(2001, 2)).isEqualTo(9);
        assertThat(stock.notes()).anyMatch(note -> note.contains("old is switched off"));
    }

    @Test
    void theMonthZeroIsTheStartOfTheYear() {
        assertThat(scratch.with("run.dat", FILE.replace("7 -1 1", "0 -1 1"))
                        .data()
                        .surveys()
                        .get(0)
                        .timing())
                .isZero();
    }

    @Test
    void dialectsGiveTheSameStock() {
        StockData plain = scratch.with("run.dat", FILE).data();
        for (String text : List.of(
                FILE.replace("#$", ""),
                FILE.replace("# ASAP VERSION 3.0", "# A run").replace("-23456", "-23456 # test value"),
                FILE.replaceAll(" +", ",").replace("\n", ",,\n"),
                FILE.replace("1 2 1 2 2 2", "1 2 0 2 2 0"))) {
            assertThat(scratch.with("run.dat", text).data()).isEqualTo(plain);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.2 0.3 0.2 0.3  | 0.2 0.3 0.2 | run.dat:4: the fecundity option comes here
            2000 7 0.5 0 0 0 | 2000 7 0.5  | run.dat:37: this row of an index must start with the year 2001
            -23456           | 1           | run.dat:41: the test value -23456
            """)
    void aShiftedOrCutFileIsRefused(String right, String wrong, String message) {
        assertThat(scratch.with("run.dat", FILE.replace(right, wrong)).refusal())
                .startsWith(message);
    }
}
