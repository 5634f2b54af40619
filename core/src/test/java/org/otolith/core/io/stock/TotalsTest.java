package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.core.io.stock.Sample.CATCH;
import static org.otolith.core.io.stock.Sample.NETS;
import static org.otolith.core.io.stock.Sample.SURVEY;
import static org.otolith.core.io.stock.Sample.TRAWL;
import static org.otolith.core.io.stock.Sample.acrossYears;
import static org.otolith.core.io.stock.Sample.byAge;
import static org.otolith.core.io.stock.Sample.byYear;
import static org.otolith.core.io.stock.Sample.followAdvice;
import static org.otolith.core.io.stock.Sample.lowestoft;
import static org.otolith.core.io.stock.Sample.row;
import static org.otolith.core.io.stock.Sample.rows;
import static org.otolith.core.io.stock.Sample.sum;
import static org.otolith.core.io.stock.Sample.table;
import static org.otolith.core.io.stock.Sample.tonnes;
import static org.otolith.core.io.stock.Sample.warnings;
import static org.otolith.core.io.stock.Sample.wide;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Survey;

/** Totals and copies count once, and totals that disagree with the catch at age are reported. */
class TotalsTest {

    private final Scratch scratch = Sample.stock();

    @AfterEach
    void removeFiles() {
        scratch.close();
    }

    static Stream<String> totalsAreNotCounted() {
        String fleets = "fleet,year,1,2,3,4,5\n" + rows("trawl,", TRAWL) + rows("nets,", NETS);
        String agesDown = "age," + acrossYears(year -> year) + "\n"
                + byAge(age -> age + "," + acrossYears(year -> CATCH.at(year, age)));
        String longBody = "year,age,n\n" + byYear(year -> byAge(age -> year + "," + age + "," + CATCH.at(year, age)));
        return Stream.of(
                        Stream.of("Total", "All gears", "Yhteens\u00e4", "", "99")
                                .map(name -> fleets + rows(name + ",", CATCH)),
                        Stream.of(fleets + rows("copy,", NETS)),
                        Stream.of("Total", "Sum", "All ages", "Alle", "", "1+", "99", "6", "0")
                                .map(name -> "year,1,2,3,4,5," + name + "\n"
                                        + byYear(year -> year + "," + row(CATCH, year) + "," + sum(CATCH, year))),
                        Stream.of("TOTALNUM", "Alle", "", "1+")
                                .map(name -> agesDown + name + "," + acrossYears(year -> sum(CATCH, year))),
                        Stream.of("all", "Total", "NA", "-1", "99")
                                .map(name -> longBody + byYear(year -> year + "," + name + "," + sum(CATCH, year))),
                        Stream.of("Total 2001-2008", "Alle", "")
                                .map(name -> wide(CATCH) + name + ","
                                        + row(
                                                (year, age) -> RawTable.each(Sample.YEARS)
                                                        .mapToDouble(y -> CATCH.at(y, age))
                                                        .sum(),
                                                0)),
                        Stream.of("year,age,trawl,nets,both\n"
                                + byYear(year -> byAge(age -> year + "," + age + "," + TRAWL.at(year, age) + ","
                                        + NETS.at(year, age) + "," + CATCH.at(year, age)))))
                .flatMap(texts -> texts);
    }

    @ParameterizedTest
    @MethodSource
    void totalsAreNotCounted(String text) {
        assertThat(scratch.with("catch.csv", text).data().totalKill())
                .isEqualTo(table(CATCH).values());
        assertThat(warnings(scratch)).doesNotContain("differ", "not used");
    }

    @Test
    void subtotalsAndFilesOfTotalsAreNotFleets() throws IOException {
        Files.delete(scratch.folder().resolve("catch.csv"));
        scratch.with("catch_trawl.csv", wide(TRAWL))
                .with("catch_nets.csv", wide(NETS))
                .with("catch_lines.csv", wide(SURVEY))
                .with("catch_commercial.csv", wide(CATCH))
                .with("catch_all.csv", wide((year, age) -> CATCH.at(year, age) + SURVEY.at(year, age)));
        assertThat(scratch.data().fleets()).extracting(Fleet::name).containsExactly("lines", "nets", "trawl");
    }

    @Test
    void aTotalWithMoreThanItsFleetsIsUsedInTheirPlace() {
        RawTable.Cell more = (year, age) -> 2 * CATCH.at(year, age);
        scratch.with(
                "catch.csv",
                "fleet,year,1,2,3,4,5\n" + rows("trawl,", TRAWL) + rows("nets,", NETS) + rows("Total,", more));
        assertThat(scratch.data().totalKill()).isEqualTo(table(more).values());
        assertThat(warnings(scratch)).contains("named as a total, but differs from the sum of trawl, nets");
    }

    @Test
    void aTotalAgeInALowestoftFileIsLeftOut() throws IOException {
        Files.delete(scratch.folder().resolve("catch.csv"));
        scratch.with("cn.dat", lowestoft("Catch", "1 6", 1, year -> row(CATCH, year) + "," + sum(CATCH, year)));
        assertThat(scratch.data().totalKill()).isEqualTo(table(CATCH).values());
        assertThat(warnings(scratch.with("cn.dat", lowestoft("Catch", "1 4", 1, year -> row(CATCH, year)))))
                .contains("If it holds older fish");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total", "Sum", "Total (t)", "tonnes"})
    void theOnlyColumnOfACatchFileIsTheCatch(String heading) {
        try (Scratch plain = new Scratch()) {
            plain.with("catch.csv", "Year," + heading + "\n2001,4\n2002,6\n")
                    .with("cpue.csv", "Year," + heading + "\n2001,2\n2002,1\n");
            assertThat(plain.data().totalYield()).containsExactly(4, 6);
            assertThat(plain.data().surveys().get(0).index().values()).containsExactly(2, 1);
        }
    }

    @Test
    void tonnageIsComparedWithTheSumsOfProducts() {
        assertThat(warnings(scratch.with(
                        "caton.dat", lowestoft("Catch in weight", "1 5", 5, year -> "" + tonnes(CATCH, year)))))
                .isEmpty();
        scratch.with(
                "caton.dat", lowestoft("Catch", "1 5", 5, year -> "" + tonnes(CATCH, year) * (year > 2006 ? 1.5 : 1)));
        assertThat(warnings(scratch))
                .contains("caton.dat differs from the sums of products", "2007 to 2008", "1.50 times");
        assertThat(warnings(followAdvice(scratch))).isEmpty();
    }

    @Test
    void aTotalBesideTheAgesIsComparedToo() {
        scratch.with(
                "catch.csv",
                "year,1,2,3,4,5,total\n" + byYear(year -> year + "," + row(CATCH, year) + "," + tonnes(CATCH, year)));
        assertThat(warnings(scratch)).isEmpty();
        scratch.with(
                "catch.csv",
                "year,1,2,3,4,5,total\n"
                        + byYear(year ->
                                year + "," + row(CATCH, year) + "," + sum(CATCH, year) * (year == 2003 ? 2 : 1)));
        assertThat(warnings(scratch)).contains("differ from the sums of the values beside them in 2003");
    }

    @Test
    void earlyYearsWithoutAgesAreAWarning() {
        scratch.with(
                "catch.csv",
                "year,1,2,3,4,5,total\n1999,,,,,,900\n2000,,,,,,800\n"
                        + byYear(year -> year + "," + row(CATCH, year) + "," + sum(CATCH, year)));
        assertThat(warnings(scratch)).contains("no ages for 1999 to 2000");
        assertThat(warnings(followAdvice(scratch))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"catch_anglers.csv", "landings_anglers.csv", "discards.csv"})
    void removalsWithoutAgesAreAWarning(String file) {
        scratch.with(file, "year,tonnes\n" + byYear(year -> year + "," + 0.1 * tonnes(CATCH, year)));
        assertThat(warnings(scratch)).contains(file, "no ages", "10% of the weight");
        assertThat(warnings(followAdvice(scratch))).isEmpty();
    }

    @Test
    void aFleetWithoutAgesInALongTableIsAWarning() {
        scratch.with(
                "catch.csv",
                "fleet,year,age,n\n"
                        + byYear(year -> "anglers," + year + ",,50\n"
                                + byAge(age -> "trawl," + year + "," + age + "," + TRAWL.at(year, age))));
        assertThat(warnings(scratch)).contains("series 'anglers' has no ages");
    }

    @Test
    void yearsThatOneFleetLacksAreAWarning() {
        String nets = rows("nets,", (year, age) -> year < 2003 ? Double.NaN : NETS.at(year, age))
                .replaceFirst("nets,2008.*\n", "");
        scratch.with("catch.csv", "fleet,year,1,2,3,4,5\n" + rows("trawl,", TRAWL) + nets);
        assertThat(warnings(scratch)).contains("series 'nets' has no numbers at age for 2001 to 2002, 2008");
    }

    @Test
    void proportionsAreNotTakenForNumbersInSilence() {
        assertThat(warnings(scratch.with("catch.csv", wide((year, age) -> CATCH.at(year, age) / sum(CATCH, year)))))
                .contains("adds up to 1 in every year");
    }

    static Stream<String> aRepeatedSurveyIsFittedOnce() {
        return Stream.of(
                wide(SURVEY),
                wide(SURVEY).replaceFirst("2008.*\n", ""),
                "year,index\n" + byYear(year -> year + "," + sum(SURVEY, year)),
                "Surveys\n101\nAutumn\n2001 2008\n1 1 0.4 0.6\n1 4\n"
                        + byYear(year -> "10 " + row((y, age) -> 10 * SURVEY.at(y, age), year))
                                .replace(',', ' '));
    }

    @ParameterizedTest
    @MethodSource
    void aRepeatedSurveyIsFittedOnce(String text) {
        assertThat(scratch.with("tuning.txt", text).data().surveys())
                .extracting(Survey::name)
                .containsExactly("survey");
        assertThat(warnings(scratch)).contains("in tuning.txt", "same", "is left out");
    }

    @Test
    void aSurveyInOtherUnitsOrSummedFromOthersIsReported() {
        assertThat(warnings(scratch.with("survey_b.csv", wide((year, age) -> 1000 * SURVEY.at(year, age)))))
                .contains("but for a constant factor");
        scratch.with(
                "survey_b.csv",
                "survey,year,1,2,3,4,5\n" + rows("north,", TRAWL) + rows("south,", NETS) + rows("both,", CATCH));
        assertThat(scratch.data().surveys()).extracting(Survey::name).containsExactly("survey", "north", "south");
    }
}
