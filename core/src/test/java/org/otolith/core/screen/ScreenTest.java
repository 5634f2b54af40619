package org.otolith.core.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.core.screen.RandomStocks.changed;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.SampleStocks;
import org.otolith.core.SharedFiles;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.stock.SeriesKind;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

class ScreenTest {

    private static final StockData SOUND = SampleStocks.surveyed(1, true);
    private static final StockData SLIPPED =
            times(SOUND, SeriesKind.SURVEY, 1000, (year, age) -> year == 2008 && age == 2);

    private interface Cells {
        boolean hold(int year, int age);
    }

    private static StockData times(StockData data, SeriesKind kind, double factor, Cells cells) {
        return changed(data, kind, (table, year, age) -> table.at(year, age) * (cells.hold(year, age) ? factor : 1));
    }

    private static List<String> places(StockData data) {
        return Screen.findings(data).stream()
                .map(found -> found.place().label())
                .toList();
    }

    @Test
    void oneMistakeGivesOneWarningWithItsPowerOfTen() {
        assertThat(places(SOUND)).isEmpty();
        assertThat(Screen.findings(SLIPPED)).singleElement().satisfies(found -> {
            assertThat(found.power()).isEqualTo(3);
            assertThat(found.warning())
                    .contains("in 2008 at age 2", "1,000 times too large", "confirm 'survey 2008 age 2'");
        });
        assertThat(places(times(SOUND, SeriesKind.STOCK_WEIGHT, 1000, (year, age) -> year == 2014)))
                .containsExactly("stock_weight 2014");
        assertThat(Screen.findings(times(SOUND, SeriesKind.CATCH_WEIGHT, 2.2, (year, age) -> true)))
                .singleElement()
                .satisfies(found ->
                        assertThat(found.message()).contains("2.2 times larger than the stock weight", "pounds"));
    }

    @Test
    void aYearClassOfAnyStrengthIsNoSlipOnceItIsSeenTwice() {
        for (double strength : new double[] {0.01, 30, 1000}) {
            for (int born = 2010; born <= 2013; born++) {
                int cohort = born;
                Cells cells = (year, age) -> year - age == cohort;
                assertThat(places(times(
                                times(SOUND, SeriesKind.SURVEY, strength, cells), SeriesKind.CATCH, strength, cells)))
                        .as("%s times, born in %d", strength, born)
                        .isEmpty();
            }
        }
    }

    @Test
    void anIndexOfRecruitsThatChangesItsUnitIsOneSlip() {
        Survey survey = SOUND.surveys().get(0);
        Span first = new Span(1, 1);
        Table recruits = Table.of(SOUND.years(), first, survey.index().valuesOn(SOUND.years(), first));
        StockData data =
                SOUND.withSeries(SOUND.fleets(), List.of(Survey.atAge("young", 0, recruits, survey.precision())));
        assertThat(places(times(data, SeriesKind.SURVEY, 1000, (year, age) -> year >= 2010)))
                .containsExactly("young 2010 age 1");
    }

    @Test
    void aCollapseOverSomeYearsIsNoSlip() {
        assertThat(places(changed(
                        SOUND,
                        SeriesKind.CATCH,
                        (table, year, age) -> table.at(year, age) * (year < 2008 ? 1 : year == 2008 ? 0.1 : 0.01))))
                .isEmpty();
    }

    @Test
    void valuesOutOfRangeAreNamed() {
        Survey survey = SOUND.surveys().get(0);
        assertThat(Screen.warnings(Screen.findings(SOUND.withSeries(
                        SOUND.fleets(), List.of(Survey.atAge("spring", 4, survey.index(), survey.precision()))))))
                .singleElement()
                .asString()
                .contains("spring has a timing of 4");
        assertThat(Screen.findings(times(SOUND, SeriesKind.MATURITY, 100, (year, age) -> true))
                        .get(0)
                        .message())
                .contains("maturity is above 1", "percentage");
    }

    @Test
    void anAssessmentWarnsUntilTheValueIsConfirmedAndFitsItAsGiven() {
        Assessment doubted = assess("survey 2008 age 3");
        assertThat(doubted.warnings()).anyMatch(warning -> warning.contains("in 2008 at age 2"));
        assertThat(doubted.data().surveys()).isEqualTo(SLIPPED.surveys());
        for (String place : List.of("survey 2008 age 2", "Survey 2008")) {
            Assessment confirmed = assess(place);
            assertThat(confirmed.dataWarnings()).isEmpty();
            assertThat(confirmed.plainNotes())
                    .anyMatch(note -> note.contains("confirmed as right") && note.contains(place));
        }
    }

    private static Assessment assess(String confirmed) {
        return Assessment.of(
                new StockFiles(
                        "cod",
                        SLIPPED,
                        List.of(),
                        List.of(),
                        Fixtures.yaml("{peels: 0, jitters: 0, confirmed: [" + confirmed + "]}")),
                AssessmentOptions.NONE,
                label -> {});
    }

    @Property(tries = 60, seed = "1")
    void anyValuesAreScreenedWithoutError(@ForAll long seed) {
        Random random = new Random(seed);
        double[] odd = {0, Double.NaN, 1e-300, 1e100, Double.MAX_VALUE, Double.MIN_VALUE, 1};
        StockData data = (random.nextBoolean() ? SOUND : SampleStocks.withoutAges()).peel(random.nextInt(12));
        for (SeriesKind kind : SeriesKind.values()) {
            double share = Math.pow(random.nextInt(4) / 3.0, 2);
            data = changed(
                    data,
                    kind,
                    (table, year, age) ->
                            random.nextDouble() < share ? odd[random.nextInt(odd.length)] : table.at(year, age));
        }
        assertThat(Screen.warnings(Screen.findings(data)))
                .hasSizeLessThanOrEqualTo(Screen.MOST_SHOWN + 1)
                .noneMatch(warning -> warning.contains("NaN") || warning.contains("Infinity"));
    }

    /** Georges Bank haddock has year classes a thousand times apart, and northern cod a collapse and a moratorium. */
    @Test
    void realStrongYearClassesAndCollapsesAreNoSlips() {
        for (String stock : List.of("gb-haddock", "asap-gb-haddock-2021", "nscod", "nea-mackerel", "us-herring")) {
            assertThat(places(
                            StockReader.read(SharedFiles.get("stocks/" + stock)).data()))
                    .as(stock)
                    .isEmpty();
        }
        assertThat(Screen.findings(
                        StockReader.read(SharedFiles.get("stocks/northern-cod")).data()))
                .noneMatch(found -> found.place().age() == null);
    }
}
