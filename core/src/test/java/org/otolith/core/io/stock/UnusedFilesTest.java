package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.core.io.stock.Sample.CATCH;
import static org.otolith.core.io.stock.Sample.NETS;
import static org.otolith.core.io.stock.Sample.byYear;
import static org.otolith.core.io.stock.Sample.followAdvice;
import static org.otolith.core.io.stock.Sample.lowestoft;
import static org.otolith.core.io.stock.Sample.row;
import static org.otolith.core.io.stock.Sample.table;
import static org.otolith.core.io.stock.Sample.tonnes;
import static org.otolith.core.io.stock.Sample.warnings;
import static org.otolith.core.io.stock.Sample.wide;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.stock.Survey;

/** A file that looks like data or settings is used, or is named in a warning or a refusal. */
class UnusedFilesTest {

    private final Scratch scratch = Sample.stock();

    @AfterEach
    void removeFiles() {
        scratch.close();
    }

    @Test
    void whatIsNoDataRaisesNothing() {
        scratch.with("README.txt", "years: 2001-2008\n")
                .with("notes.txt", "Aged by the lab in 2009.\n")
                .with("model.cfg", "$minAge\n1\n$maxAge\n5\n")
                .with("study.yaml", "years: 20\nestimators: [scaa]\n")
                .with("lf.dat", lowestoft("Landed fraction", "1 5", 1, year -> "1,1,1,1,1"));
        assertThat(warnings(scratch)).isEmpty();
    }

    @Test
    void aTableWithATimingIsASurveyUnderAnyName() {
        scratch.with("IBTS_Q1.csv", "year,timing,1,2,3,4,5\n" + byYear(year -> year + ",0.1," + row(NETS, year)));
        assertThat(scratch.data().surveys()).extracting(Survey::name).contains("IBTS_Q1");
    }

    @Test
    void theLineInTheWarningMakesATableASurvey() {
        assertThat(warnings(scratch.with("BTS (Q3).csv", wide(NETS))))
                .contains("BTS (Q3).csv looks like data but is not used");
        assertThat(followAdvice(scratch).data().surveys().get(0).index()).isEqualTo(table(NETS));
        assertThat(warnings(scratch)).doesNotContain("not used");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stock.yaml.txt   | natural_mortality: 0.35                | looks like a stock's settings
            stock.yaml.rtf   | {rtf1 ansi}                            | looks like a stock's settings
            stock (1).yaml   | name: cod                              | looks like a stock's settings
            settings.yml     | fbar: 2-4                              | looks like a stock's settings
            options.txt      | name: cod;surveys:;  a: {timing: 0.1}  | looks like a stock's settings
            stock.json       | {"fbar": "2-4"}                        | looks like a stock's settings
            effort.csv       | year,effort;2001,5;2002,6              | To use it as effort
            peso.csv         | age,peso;1,5;2,6                       | Name it under its quantity
            acoustic.txt     | 1 2 3;4 5 6;7 8 9                      | no table
            catch_nets.csv   | year,1,2;2001,x,2;2002,1,2             | is not a number
            data.ss          | 2001                                   | Stock Synthesis
            cod.dat          | #V3.30.22;2001 #_StartYr               | Stock Synthesis
            catch.RData      | RDX3                                   | R data file
            cod.dat          | # ages;5;# years;8;# catch;1 2 3       | ADMB
            population.csl   | @initialization                        | CASAL
            old.dat          | # ASAP VERSION 2.0;1                   | version other than 3
            survey_at_length.csv | year,20,21;2001,1,2                | by length
            """)
    void aFileThatIsNotUsedIsAWarningAndFollowsARefusal(String file, String text, String words) throws IOException {
        assertThat(warnings(scratch.with(file, text.replace(';', '\n')))).contains(file, words);
        assertThat(scratch.read().unusedFiles()).contains(file);
        Files.delete(scratch.folder().resolve("catch.csv"));
        if (!file.equals("effort.csv")) {
            assertThat(scratch.refusal()).doesNotStartWith("not refused").contains(file, words);
        }
    }

    @Test
    void aFolderOfSurveysIsNotPassedOverInSilence() throws IOException {
        Files.createDirectory(scratch.folder().resolve("surveys"));
        assertThat(warnings(scratch.with("surveys/a.csv", wide(NETS)))).contains("The folder surveys may hold data");
        assertThat(warnings(scratch.with("stock.yaml", "surveys: {a: {file: surveys/a.csv, timing: 0.2}}")))
                .isEmpty();
    }

    @Test
    void anIndexBesideACatchThatIsNotUsedIsReported() {
        scratch.with(
                "series.csv",
                "year,catch,cpue\n" + byYear(year -> year + "," + tonnes(CATCH, year) + "," + NETS.at(year, 1)));
        assertThat(warnings(scratch)).contains("series.csv also holds 'cpue'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 8 2\nYEAR CATCH LARVAE\n", "1 8 2\n'YEAR' 'VPA' 'LARVAE'\n", "1 8 2\n"})
    void anIcaIndexFileHoldsSpawningBiomass(String opening) {
        scratch.with(
                "larvae.dat",
                "Herring\n" + opening + byYear(year -> year + " 1000 " + (year == 2002 ? -1 : year - 2000)));
        Survey larvae =
                scratch.data().surveysOf(Survey.Measure.SPAWNING_BIOMASS).get(0);
        assertThat(larvae.name()).isEqualToIgnoringCase("larvae");
        assertThat(larvae.index().values()).containsExactly(1, Double.NaN, 3, 4, 5, 6, 7, 8);
        assertThat(warnings(scratch)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "Egg survey, SPAWNING_BIOMASS, false",
        "Acoustic total biomass, BIOMASS, true",
        "Commercial CPUE, SPAWNING_BIOMASS, true"
    })
    void aLowestoftSeriesWithoutAgesSaysWhatItMeasures(String name, Survey.Measure measure, boolean warned) {
        scratch.with(
                "fleet.dat",
                "Surveys\n101\n" + name + "\n2001 2008\n1 1 0.4 0.6\n-1 -1\n"
                        + byYear(year -> "1 " + NETS.at(year, 1)));
        assertThat(scratch.data().surveys().get(0).measure()).isEqualTo(measure);
        assertThat(scratch.read().notes())
                .anyMatch(note -> note.contains(name + " has no ages") && note.startsWith("Warning") == warned);
    }
}
