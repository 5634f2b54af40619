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
import static org.otolith.core.io.stock.Sample.row;
import static org.otolith.core.io.stock.Sample.rows;
import static org.otolith.core.io.stock.Sample.sum;
import static org.otolith.core.io.stock.Sample.table;
import static org.otolith.core.io.stock.Sample.warnings;
import static org.otolith.core.io.stock.Sample.wide;

import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/** Headers, years, ages and units as reports and spreadsheets write them. */
class TableDialectsTest {

    private final Scratch scratch = Sample.stock();

    @AfterEach
    void removeFiles() {
        scratch.close();
    }

    static Stream<String> marks() {
        String body = rows("", CATCH);
        Stream<String> plusGroups = Stream.of(
                        "+gp",
                        "+",
                        "plus",
                        "Plus group",
                        "5+gp",
                        "+5",
                        ">=5",
                        "\u22655",
                        ">4",
                        "5 and older",
                        "5+*",
                        "older")
                .map(plus -> "year,1,2,3,4," + plus + "\n" + body);
        Stream<String> years = Stream.of(
                        "2008*",
                        "2008**",
                        "2008 (prov.)",
                        "2008p",
                        "2008\u00b9",
                        "2008 1)",
                        "2008[a]",
                        "*2008",
                        "2008\u2020")
                .map(year -> wide(CATCH).replace("2008", year) + "* Provisional,2009\n");
        return Stream.concat(plusGroups, years);
    }

    static Stream<String> layouts() {
        String body = rows("", CATCH);
        String agesDown = byAge(age -> age + "," + acrossYears(year -> CATCH.at(year, age)));
        String longBody = byYear(year -> byAge(age -> year + "," + age + "," + CATCH.at(year, age)));
        return Stream.of(
                "Year,Catch at age,,,,\n,1,2,3,4,5+\n" + body,
                "Table 3\nYear,Age\n,1,2,3,4,5\n" + body,
                "Year,Catch,,,,,Total\n,Age,,,,,\n,1,2,3,4,5,\n"
                        + byYear(year -> year + "," + row(CATCH, year) + "," + sum(CATCH, year)),
                "Numbers,Age\nYear,1,2,3,4,5\n" + body,
                ("Table 1 Catch at age\nYEAR," + acrossYears(year -> year) + "\nAGE\n" + agesDown).replace(',', ' '),
                "age,1,2,3,4,5\nyear,,,,,\n" + body,
                "Year/Age,1 yr,2 yr,3 yr,4 yr,5+\n" + body,
                "Age,Year\n," + acrossYears(year -> year) + "\n" + agesDown.replace("\n5,", "\n+gp,"),
                "Year,Trawl,,,,,Nets,,,,\n,1,2,3,4,5,1,2,3,4,5\n"
                        + byYear(year -> year + "," + row(TRAWL, year) + "," + row(NETS, year)),
                ",Trawl,Trawl,Trawl,Trawl,Trawl,Nets,Nets,Nets,Nets,Nets\nYear,1,2,3,4,5,1,2,3,4,5\n"
                        + byYear(year -> year + "," + row(TRAWL, year) + "," + row(NETS, year)),
                "year,age,Catch,\n,,Trawl,Nets\n"
                        + byYear(year ->
                                byAge(age -> year + "," + age + "," + TRAWL.at(year, age) + "," + NETS.at(year, age))),
                "fleet,year,1,2,3,4,5\ntrawl" + rows(",", TRAWL) + "nets" + rows(",", NETS),
                "year,age,n\n" + byYear(year -> year + byAge(age -> "," + age + "," + CATCH.at(year, age))),
                "year,age,n\n" + longBody.replace(",5,", ",+gp,"),
                "year,age,n\n" + longBody.replace(".0\n", "*\n"),
                "Season,1,2,3,4,5\n" + byYear(year -> year + "/0" + (year - 1999) + "," + row(CATCH, year)),
                "year,1,2,3,4,5\n" + byYear(year -> year + "\u2013" + (year + 1) + "," + row(CATCH, year)),
                "age," + acrossYears(year -> "X" + year + ".0" + (year - 1999)) + "\n" + agesDown,
                "age," + acrossYears(year -> year + (year == 2008 ? "*" : "")) + "\n" + agesDown,
                "year,1,2,3,4,5\n" + byYear(year -> year + ".5," + row(CATCH, year)),
                "date,1,2,3,4,5\n" + byYear(year -> year + "-01-01," + row(CATCH, year)),
                "year,1,2,3,4,5,units\n"
                        + byYear(year -> year + ","
                                + (year < 2005
                                        ? row(CATCH, year) + ",thousands"
                                        : row((y, age) -> 1000 * CATCH.at(y, age), year) + ",numbers")));
    }

    @ParameterizedTest
    @MethodSource({"marks", "layouts"})
    void sameCatch(String text) {
        assertThat(scratch.with("catch.csv", text).data().totalKill())
                .isEqualTo(table(CATCH).values());
        assertThat(scratch.data().years()).isEqualTo(Sample.YEARS);
        assertThat(scratch.data().ages()).isEqualTo(Sample.AGES);
        assertThat(warnings(scratch).replaceAll(".*as separate fleets.*", "")).isEmpty();
    }

    @Test
    void aNameThatIsSpeltInTwoWaysIsOneSeriesOrAWarning() {
        String text = "fleet,year,1,2,3,4,5\n" + rows("dor\u00e9,", CATCH);
        for (String other : new String[] {"DOR\u00c9", "dore\u0301", "dor\u00e9.", "dor\u00e9*"}) {
            assertThat(scratch.with("catch.csv", text.replaceFirst("dor\u00e9", other))
                            .data()
                            .fleets())
                    .hasSize(1);
        }
        assertThat(warnings(scratch.with("catch.csv", text.replaceFirst("dor\u00e9", "droe"))))
                .contains("'droe', on line 2", "spell them alike");
    }

    @Test
    void aDecimalYearTimesASurvey() {
        scratch.with("survey.csv", "year,1,2,3,4,5\n" + byYear(year -> year + ".75," + row(SURVEY, year)));
        Survey survey = scratch.data().surveys().get(0);
        assertThat(survey.timing()).isEqualTo(0.75);
        assertThat(survey.index()).isEqualTo(table(SURVEY));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,1,2;01/02,1,2;02/03,1,2             | catch.csv:2: column 1 must hold a year, like 1982, 1982/83
            year,1,2;2001.25,1,2;2001.75,1,2         | a decimal year is read as the year that it falls in
            year,1,2;FY2001,1,2;FY2002,1,2           | catch.csv:2: column 1 must hold a year
            year,Catch at age,,;,,2,3;2001,1,2,3     | column 2 holds numbers
            year,0.5,1.5;2001,1,2;2002,1,2           | its heading, '0.5', is not an age
            year,quarter,1,2;2001,1,1,2;2001,2,1,2   | catch.csv:3: the values are split by 'quarter'
            year,sex,age,n;2001,F,1,2;2001,M,1,2     | the values are split by 'sex'
            year,length,n;2001,20,1;2001,25,2        | catch.csv:1: this table seems to be by length
            year,20,25,30;2001,1,2,3                 | by length
            Length (cm),2001,2002;20,1,2;21,2,3      | by length
            year,catch,year,cpue;2001,1,2002,2       | both headed 'year', and differ
            year,age,n,units;2001,1,5,t;2001,2,5,1000 | catch.csv:3: the unit changes from 't' to '1000'
            """)
    void whatIsAmbiguousIsRefusedWithItsCause(String text, String message) {
        assertThat(scratch.with("catch.csv", text.replace(';', '\n')).refusal())
                .startsWith("catch.csv")
                .contains(message);
    }

    static Stream<String> weightsInTwoUnits() {
        return Stream.of(
                "age,catch weight (kg),stock weight (g)\n" + byAge(age -> age + "," + age + "," + 500 * age),
                "age,catch_weight_kg,stock_weight_g\n" + byAge(age -> age + "," + age + "," + 500 * age),
                "age,catch weight,stock weight\n,kg,g\n" + byAge(age -> age + "," + age + "," + 500 * age),
                "slot,age,unit,data,units\n"
                        + byAge(age -> "catch.wt," + age + ",unique," + age + ",kg\nstock.wt," + age + ",unique,"
                                + 500 * age + ",g"));
    }

    @ParameterizedTest
    @MethodSource
    void weightsInTwoUnits(String text) {
        StockData data = scratch.with(
                        "biology.csv", "age,maturity (%),M\n" + byAge(age -> age + "," + 20 * age + ",0.2"))
                .with("fish.csv", text)
                .data();
        assertThat(data.biology().weight()).isEqualTo(table((year, age) -> 0.5 * age));
        assertThat(data.fleets().get(0).weight()).isEqualTo(table((year, age) -> age));
        assertThat(data.biology().maturity().at(2001, 2)).isEqualTo(0.4);
    }

    @Test
    void numberedRowsAreAgesOnlyWithAWarning() {
        String table = "," + acrossYears(year -> year) + "\n1," + acrossYears(year -> SURVEY.at(year, 1)) + "\n2,"
                + acrossYears(year -> NETS.at(year, 1));
        assertThat(warnings(scratch.with("survey.csv", table)))
                .contains("survey.csv: the numbered rows are taken as ages");
        assertThat(warnings(scratch.with("survey.csv", "age" + table))).doesNotContain("numbered rows");
        assertThat(scratch.with("survey.csv", "survey" + table).data().surveys())
                .extracting(Survey::name)
                .containsExactly("1", "2");
    }

    private static double stoppingAtThree(RawTable.Cell values, int year, int age, double gap) {
        if (year > 2004 || age < 3) {
            return values.at(year, age);
        }
        return age == 3 ? values.at(year, 3) + values.at(year, 4) + values.at(year, 5) : gap;
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, 0})
    void anUnmarkedEarlyPlusGroupIsAWarningThatSettlesIt(double gap) {
        scratch.with("catch.csv", wide((year, age) -> stoppingAtThree(CATCH, year, age, gap)));
        assertThat(warnings(scratch)).contains("catch.csv stops at age 3 in 2001 to 2004");
        assertThat(followAdvice(scratch).data().fleets().get(0).kill().at(2008, 3))
                .isEqualTo(CATCH.at(2008, 3) + CATCH.at(2008, 4) + CATCH.at(2008, 5));
        assertThat(warnings(scratch)).isEmpty();
    }

    @Test
    void aMarkedEarlyPlusGroupHoldsForAllYears() {
        String marked = "year,age,n\n"
                + byYear(year -> byAge(age -> year <= 2004 && age > 3
                        ? ""
                        : year + "," + age + (age == (year > 2004 ? 5 : 3) ? "+," : ",")
                                + stoppingAtThree(CATCH, year, age, 0)));
        double older = CATCH.at(2008, 3) + CATCH.at(2008, 4) + CATCH.at(2008, 5);
        Survey survey = scratch.with("survey.csv", marked).data().surveys().get(0);
        assertThat(survey.plusGroup()).isTrue();
        assertThat(survey.index().at(2008, 3)).isEqualTo(older);
        StockData data = scratch.with("catch.csv", marked).data();
        assertThat(data.ages()).isEqualTo(new Span(1, 3));
        assertThat(data.fleets().get(0).kill().at(2008, 3)).isEqualTo(older);
        assertThat(warnings(scratch)).contains("plus group 3+ in 2001 to 2004");
    }
}
