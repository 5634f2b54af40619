package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

class StockSettingsTest {

    private final Scratch scratch = new Scratch().small();

    @AfterEach
    void removeFiles() {
        scratch.close();
    }

    @Test
    void constantsAndPlacesOverruleWhatWasRecognised() {
        StockFiles stock = scratch.with("other.csv", "year,a,b\n2000,0.1,7\n2001,0.2,8\n2002,0.3,9\n")
                .with("stock.yaml", """
                        name: Cod
                        natural_mortality: {file: other.csv, column: A}
                        maturity: [0.1, 0.2, 0.3]
                        m_before_spawning: 0.5
                        plus_group: FALSE
                        fbar: 2-3
                        surveys:
                          recruits: {file: other.csv, column: b, measure: numbers_at_age, ages: 1, timing: [0.5, 1]}
                        assessment: {anything: goes}
                        """)
                .read();
        StockData data = stock.data();
        assertThat(stock.name()).isEqualTo("Cod");
        assertThat(stock.assessment().get("anything").text()).isEqualTo("goes");
        assertThat(data.biology().naturalMortality().at(2001, 3)).isEqualTo(0.2);
        assertThat(data.biology().maturity().at(2002, 2)).isEqualTo(0.2);
        assertThat(data.biology().naturalBeforeSpawning().at(2000, 1)).isEqualTo(0.5);
        assertThat(data.plusGroup()).isFalse();
        assertThat(data.reporting().fbarAges()).isEqualTo(new Span(2, 3));
        assertThat(data.surveys().get(0).index().at(2002, 1)).isEqualTo(9);
        assertThat(data.surveys().get(0).timing()).isEqualTo(0.75);
    }

    @Test
    void aYoungerPlusGroupSumsNumbersAndAveragesBiologyByTheCatch() {
        StockData data = scratch.with("survey.csv", "year,1,2,3\n2000,1,2,3\n")
                .with("stock.yaml", "ages: {last: 2}")
                .data();
        assertThat(data.totalKill()).containsExactly(10, 50, 11, 31.5, 12, Double.NaN);
        assertThat(data.biology().weight().at(2000, 2)).isCloseTo((20 * 1 + 30 * 2) / 50.0, within(1e-12));
        assertThat(data.surveys().get(0).index().values()).containsExactly(1, 5);
        assertThat(scratch.with("stock.yaml", "ages: {last: 2}\nplus_group: false")
                        .data()
                        .totalKill())
                .containsExactly(10, 20, 11, 0, 12, Double.NaN);
    }

    @Test
    void aNumberThatMayBeSplitAtACommaIsAWarning() {
        assertThat(scratch.with("stock.yaml", "ages: [1,3]\nassessment: {advice: {catches: [10,000]}}")
                        .read()
                        .notes())
                .filteredOn(note -> note.contains("each comma"))
                .singleElement()
                .asString()
                .startsWith("Warning: Line 2 of stock.yaml")
                .contains("[10000]");
    }

    /** The catch ends in 2002. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name: cod                                | true
            surveys: {survey: {years: 2002-2004}}    | true
            surveys: {survey: {years: {last: 2003}}} | false
            years: {last: 2001}                      | false
            """)
    void aSurveyYearTooFarPastTheCatchIsAWarningUnlessItWasCutOff(String settings, boolean warns) {
        StockFiles stock = scratch.with("survey.csv", "year,1,2,3\n2001,1,2,3\n2002,2,2,3\n2003,3,2,1\n2004,4,2,2\n")
                .with("stock.yaml", settings)
                .read();
        assertThat(stock.notes().stream()
                        .anyMatch(note ->
                                note.startsWith("Warning: ") && note.contains("values for 2004, which are not used")))
                .isEqualTo(warns);
    }

    @Test
    void cuttingOffYearsIsThePeelOfThoseYearsButForASurveyThatLags() {
        StockData whole = scratch.with("survey.dat", LowestoftTest.SURVEYS).data();
        StockData peel = whole.peel(1);
        assertThat(scratch.with("stock.yaml", "years: {last: 2001}").data())
                .isEqualTo(peel.withSeries(
                        peel.fleets(),
                        List.of(peel.surveys().get(0), whole.surveys().get(1))));
    }

    @Test
    void aGapInBiologyTakesTheNearestYear() {
        StockFiles stock = scratch.with("stock_weight.csv", "year,1,2\n2000,0,2\n2001,1,\n2002,,4\n2003,5,0\n")
                .read();
        assertThat(stock.data().biology().weight().values()).containsExactly(0, 2, 2, 1, 2, 2, 1, 4, 4, 5, 4, 4);
        assertThat(stock.notes()).anyMatch(note -> note.startsWith("Warning: stock_weight.csv lacks 7 of 12 values"));
    }

    @Test
    void filesAndSurveysCanBeLeftOut() {
        StockFiles stock = scratch.with("survey.dat", LowestoftTest.SURVEYS)
                .with("cpue.csv", "broken")
                .with("stock.yaml", "ignore: cpue.csv\nsurveys: {north: {use: false}}")
                .read();
        assertThat(stock.data().surveys()).extracting(Survey::name).containsExactly("North 2");
    }

    @Test
    void theLineThatAWarningSuggestsPicksTheOtherTable() throws IOException {
        Files.delete(scratch.folder().resolve("catch.csv"));
        Files.delete(scratch.folder().resolve("biology.csv"));
        scratch.with("hake.csv", "year,catch,index\n2000,1,5\n2001,2,6\n")
                .with("hake-long.csv", "year,catch,index\n2000,3,7\n2001,4,8\n");
        StockData other = scratch.with(
                        "stock.yaml", scratch.read().notes().get(0).split("'")[1])
                .data();
        assertThat(other.totalYield()).containsExactly(3, 4);
        assertThat(other.surveys())
                .singleElement()
                .satisfies(survey -> assertThat(survey.index().values()).containsExactly(7, 8));
    }

    @Test
    void absentMaturityIsRefusedWithTheLineToAdd() {
        assertThat(scratch.with("biology.csv", "age,weight\n1,1\n2,2\n3,3\n").refusal())
                .contains("'maturity: [...]', with a value for each age from 1 to 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            natural_mortalty: 0.2                         | Did you mean 'natural_mortality'?
            maturity: [0, 1]                              | has 2 values, but needs 3
            maturity: ogive.csv                           | names 'ogive.csv', but there is no such file
            maturity: {file: biology.csv, column: maturty} | Did you mean 'maturity'?
            catch_weight: biology.csv                     | could be any of {file: biology.csv, column: weight}
            years: {last: 2010}                           | must run forwards within 2000 to 2002
            fbar: [2, 5]                                  | must run forwards within 1 to 3
            surveys: {Nort: {timing: 0.5}}                | Did you mean 'North'?
            surveys: {North: {timing: 6}}                 | must be from 0 to 1
            surveys: {North: {measure: ssb}}              | unknown measure 'ssb'
            fleets: {trawl: {log_sd: 0.1}}                | there is no fleet 'trawl'
            """)
    void aBadSettingIsRefusedWithItsLine(String line, String message) {
        assertThat(scratch.with("survey.dat", LowestoftTest.SURVEYS)
                        .with("stock.yaml", "name: cod\n" + line)
                        .refusal())
                .startsWith("stock.yaml:2: ")
                .contains(message);
    }
}
