package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

class LowestoftTest {

    static final String SURVEYS = """
            Tuning
            102
            North
            1999 2004
            1 1 0.5 0.75
            0 4
            1 1 1 1 1 1
            2 2 4 6 8 10
            1 1 2 3 4 -1
            1 1 0 -1 4 5
            1 1 2 3 4 5
            1 1 1 1 1 1

            # North
            2000 2001
            1 1 0 0
            1 2+
            1 7 8 # a good year
            1 9 10
            """;

    private static final String KILL = "10 20 30\n11 0 31.5\n12 -1 32";

    private final Scratch scratch = new Scratch();

    @AfterEach
    void removeFiles() {
        scratch.close();
    }

    /** A data file for 2000 to 2002 and ages 1 to 3, whose index code is always that of the catch. */
    static String data(String title, int format, String rows) {
        return title + "\n1 2\n2000 2002\n1 3\n" + format + "\n" + rows + "\n";
    }

    private Scratch usualNames() {
        return scratch.with("cn.dat", data("", 1, KILL))
                .with("sw.dat", data("x", 2, "1 2 3"))
                .with("mo.dat", data("x", 3, "1"));
    }

    @Test
    void filesAreKnownByTheirPlaceInAnIndexFile() {
        StockFiles stock = scratch.with(
                        "list.txt", "Cod\n1\n****\nC:\\old\\A.DAT\nb.dat\nc.dat\nd.dat\ne.dat\nlost.dat\n")
                .with("a.dat", data("x", 1, KILL))
                .with("b.dat", data("x", 2, "1 2 3"))
                .with("c.dat", data("x", 2, "4 5 6"))
                .with("d.dat", data("x", 5, "0.1\n0.2\n0.3"))
                .with("e.dat", data("x", 3, "0.5"))
                .with("nm.dat", data("x", 3, "0.9"))
                .read();
        assertThat(stock.data().fleets().get(0).weight().at(2001, 2)).isEqualTo(2);
        assertThat(stock.data().biology().weight().at(2001, 2)).isEqualTo(5);
        assertThat(stock.data().biology().naturalMortality().at(2002, 1)).isEqualTo(0.3);
        assertThat(stock.data().biology().maturity().at(2000, 3)).isEqualTo(0.5);
        assertThat(stock.describe())
                .contains("by its place in list.txt", "lists 'lost.dat' on line 9")
                .containsPattern("nm.dat +ignored");
    }

    @Test
    void filesAreKnownByTheirTitles() {
        StockData data = scratch.with(
                        "1.txt",
                        data("West of Scotland cod: catch in numbers", 1, KILL)
                                .replace(" ", ";")
                                .replace(".", ","))
                .with("2.txt", data("2019 MEAN WEIGHT IN THE STOCK", 2, "1\t2\t3\t"))
                .with("3.txt", data("Proportion mature", 3, "0,5"))
                .with("4.txt", data("Proportion of M before spawning", 3, "0.25"))
                .data();
        assertThat(data.totalKill()).containsExactly(10, 20, 30, 11, 0, 31.5, 12, Double.NaN, 32);
        assertThat(data.fleets().get(0).weight().at(2000, 3)).isEqualTo(3);
        assertThat(data.biology().maturity().at(2000, 1)).isEqualTo(0.5);
        assertThat(data.biology().naturalBeforeSpawning().at(2000, 1)).isEqualTo(0.25);
    }

    @Test
    void surveysAreFittedToTheStock() {
        List<Survey> surveys = usualNames().with("anything.dat", SURVEYS).data().surveys();
        assertThat(surveys).extracting(Survey::name).containsExactly("North", "North 2");
        assertThat(surveys).allMatch(Survey::plusGroup);
        assertThat(surveys.get(0).timing()).isEqualTo(0.625);
        assertThat(surveys.get(0).index().years()).isEqualTo(new Span(2000, 2003));
        assertThat(surveys.get(0).index().values())
                .containsExactly(2, 3, 4 + 5, 2, 3, 4, 0, Double.NaN, 4 + 5, 2, 3, 4 + 5);
        assertThat(surveys.get(1).index().values()).containsExactly(7, 8, 9, 10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cn.dat     | 1 2/2000 2002/1 3/1/1 2 3/1 2 3          | cn.dat:7: the header calls for 3 rows of values, but they end after 2
            cn.dat     | 1 2/2000 2002/1 3/1/1 2 3/1 2/1 2 3      | cn.dat:7: this row has 2 values, but needs 3
            cn.dat     | 1 2/2002 2000/1 3/1/1 2 3                | cn.dat:3: the years run from 2002 to 2000
            cn.dat     | 1 2/2000 2002/1 3/4/1 2 3                | cn.dat:5: this line must hold the format code
            cn.dat     | 1 2/2000 2002/1 1/1/2000 1/2001 1/2002 1 | cn.dat:6: these rows start with the year
            mo.dat     | 1 2/2000 2002/1 3/2/0 50 100             | mo.dat:6: the maturity at age 2 is 50, but must be from 0 to 1
            nm.dat     | 1 2/2000 2002/1 3/2/0.2 x 0.2            | nm.dat:6: 'x' is not a number
            nm.dat     | 1 2/2000 2002/2 3/2/0.2 0.2              | nm.dat: the table of natural mortality has no value for age 1
            survey.dat | 101/A/2000 2000/1 1 6 8/1 1/1 5          | survey.dat:5: the survey runs from 6 to 8
            survey.dat | 101/A/2000 2000/1 1 0 0/1 2/5 5          | survey.dat:7: this row has 2 values, but needs 3: the effort
            """)
    void aBadFileIsRefusedWithItsLine(String file, String text, String message) {
        assertThat(usualNames().with(file, "Title\n" + text.replace('/', '\n')).refusal())
                .startsWith(message);
    }

    @Test
    void aBadFileThatIsNotNeededIsOnlyListed() {
        assertThat(usualNames().with("mo_raw.dat", data("x", 1, "1")).read().describe())
                .containsPattern("mo_raw.dat +ignored \\(cannot be read");
    }
}
