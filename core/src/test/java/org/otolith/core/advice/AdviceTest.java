package org.otolith.core.advice;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.population.Population;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

class AdviceTest {

    private static final Span YEARS = new Span(2001, 2006);
    private static final Span AGES = new Span(1, 3);

    /** A stock in which every age is alike, until a test changes that: weight 2 in the stock and 3 in the catch. */
    private static final class Stock {
        boolean plusGroup = true;
        double natural = 0.2;
        double fishingFirst;
        double naturalFirst;
        double[] maturity = {1, 1, 1};
        double[] catchWeight = {3, 3, 3};
        final double[] fishing = Table.filled(YEARS, AGES, 0.5).values();
        final double[] numbers = Table.repeating(YEARS.endingAt(2007), AGES, new double[] {100, 60, 40})
                .values();
        final List<Fleet> otherFleets = new ArrayList<>();

        Advice advice(String settings) {
            Table kill = Table.filled(YEARS, AGES, 10);
            List<Fleet> fleets = new ArrayList<>(otherFleets);
            fleets.add(new Fleet("a", kill, Table.repeating(YEARS, AGES, catchWeight), Precision.UNSTATED));
            Biology biology = new Biology(
                    Table.filled(YEARS, AGES, natural),
                    Table.filled(YEARS, AGES, 2),
                    Table.repeating(YEARS, AGES, maturity),
                    Table.filled(YEARS, AGES, fishingFirst),
                    Table.filled(YEARS, AGES, naturalFirst));
            return Advice.of(
                    new StockData(
                            YEARS, AGES, plusGroup, biology, fleets, List.of(), new Reporting(AGES, new Span(2, 3))),
                    new Population(Table.of(YEARS.endingAt(2007), AGES, numbers), kill, Table.of(YEARS, AGES, fishing)),
                    AdviceSettings.read(Fixtures.yaml(settings)));
        }
    }

    private static ReferencePoint point(Advice advice, String name) {
        return advice.referencePoints().stream()
                .filter(point -> point.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static CatchOption option(Advice advice, String name) {
        return advice.options().stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Y = w F / Z has the slope w M / Z², a tenth of w / M where Z = √10 M; and S = w / (1 − e^−Z). */
    @Property(tries = 30, seed = "1")
    void agesThatAreAllAlikeGiveTheClosedForms(@ForAll @DoubleRange(min = 0.02, max = 0.3) double natural) {
        Stock stock = new Stock();
        stock.natural = natural;
        Advice advice = stock.advice("{}");
        assertThat(point(advice, "F0.1").perRecruit().fbar()).isCloseTo(natural * (Math.sqrt(10) - 1), within(1e-10));
        assertThat(point(advice, "F40%").perRecruit().fbar())
                .isCloseTo(-log(1 - (1 - exp(-natural)) / 0.4) - natural, within(1e-10));
        assertThat(point(advice, "Fmax").absence()).contains("no peak");
        assertThat(advice.curve()).hasSize(101).allSatisfy(at -> {
            assertThat(at.yield()).isCloseTo(3 * at.fbar() / (at.fbar() + natural), within(1e-10));
            assertThat(at.ssb()).isCloseTo(2 / (1 - exp(-at.fbar() - natural)), within(1e-10));
        });
    }

    /** With weight in the plus group alone, Y = w e^−2Z F / Z, which peaks where M / (F Z) = 2. */
    @Test
    void fmaxIsThePeak() {
        Stock stock = new Stock();
        stock.catchWeight = new double[] {1e-14, 1e-14, 3};
        assertThat(point(stock.advice("{}"), "Fmax").perRecruit().fbar())
                .isCloseTo((-0.2 + Math.sqrt(0.04 + 0.4)) / 2, within(1e-10));
    }

    /** Only age 3 spawns, so its share of unfished spawning is e^−2.5F; and with M = 0, Y = w (1 − e^−3F). */
    @Test
    void noPlusGroupNoNaturalMortalityAndFishingBeforeSpawning() {
        Stock stock = new Stock();
        stock.plusGroup = false;
        stock.natural = 0;
        stock.fishingFirst = 0.5;
        stock.maturity = new double[] {0, 0, 1};
        Advice advice = stock.advice("{spr_percent: 35.5, intermediate_year: false}");
        assertThat(point(advice, "F35.5%").perRecruit().fbar()).isCloseTo(-log(0.355) / 2.5, within(1e-10));
        assertThat(point(advice, "F0.1").perRecruit().fbar()).isCloseTo(log(10) / 3, within(1e-10));
        assertThat(point(advice, "Fmax").perRecruit()).isNull();
        assertThat(option(advice, "F = 0").outcome().nextSsb()).isCloseTo(2 * 60, within(1e-10));
    }

    @Test
    void pointsThatDoNotExistSayWhy() {
        Stock stock = new Stock();
        assertThat(point(stock.advice("{spr_percent: 10}"), "F10%").absence()).contains("stays above 10%");
        stock.maturity = new double[3];
        assertThat(point(stock.advice("{}"), "F30%").absence()).contains("No age");
        stock.natural = 0;
        Advice immortal = stock.advice("{}");
        assertThat(immortal.referencePoints())
                .allSatisfy(point -> assertThat(point.absence()).contains("for ever"));
        assertThat(immortal.curve()).isEmpty();
        assertThat(immortal.options()).extracting(CatchOption::name).containsExactly("F = 0", "Status quo");
    }

    /** With all ages alike, the total follows N′ = N e^−Z + R. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theForecastFollowsTheTotal(boolean intermediate) {
        Stock stock = new Stock();
        stock.fishingFirst = 0.1;
        stock.naturalFirst = 0.25;
        Advice advice = stock.advice("{intermediate_year: " + intermediate + "}");
        double total = intermediate ? 200 * exp(-0.7) + 100 : 200;
        assertThat(advice.adviceYear()).isEqualTo(intermediate ? 2008 : 2007);
        assertThat(advice.intermediateYear() != null).isEqualTo(intermediate);
        assertThat(advice.options())
                .extracting(CatchOption::name)
                .containsExactly("F = 0", "Status quo", "F0.1", "F30%", "F40%");
        assertThat(advice.options()).extracting(CatchOption::outcome).allSatisfy(outcome -> {
            double z = outcome.fbar() + 0.2;
            double spawning = 2 * exp(-0.1 * outcome.fbar() - 0.05);
            assertThat(outcome.yield()).isCloseTo(3 * total * outcome.fbar() / z * (1 - exp(-z)), within(1e-9));
            assertThat(outcome.ssb()).isCloseTo(total * spawning, within(1e-9));
            assertThat(outcome.ssbChangePercent()).isCloseTo(100 * (exp(-z) + 100 / total - 1), within(1e-9));
        });
    }

    /** With M = 0 the catch is 600 (1 − e^−F). */
    @Test
    void givenCatchesAreSolvedForOrSaidToBeTooLarge() {
        Stock stock = new Stock();
        stock.natural = 0;
        Advice advice = stock.advice("{intermediate_year: false, catches: [0, 300, 601]}");
        assertThat(option(advice, "Catch 0").outcome().fbar()).isZero();
        assertThat(option(advice, "Catch 300").outcome().fbar()).isCloseTo(log(2), within(1e-10));
        assertThat(option(advice, "Catch 601").absence()).contains("cannot be taken", "595.957");
    }

    @Test
    void theLastRecruitmentsAreLeftOutOfTheMeanAndReplacedByIt() {
        Stock stock = new Stock();
        stock.numbers[6] = 400;
        stock.numbers[12] = 1e6;
        stock.numbers[15] = 50;
        stock.numbers[18] = 7;
        String settings = "{recruitment_years: 2, recruitment_replaced: ";
        Advice advice = stock.advice(settings + "1}");
        assertThat(advice.basis().recruitmentYears()).isEqualTo(new Span(2003, 2004));
        assertThat(advice.intermediateYear().ssb()).isCloseTo(2 * (200 + 60 + 40), within(1e-9));
        assertThat(stock.advice(settings + "0}").intermediateYear().ssb()).isCloseTo(2 * (7 + 60 + 40), within(1e-9));
        assertThat(stock.advice(settings + "2}").intermediateYear().ssb())
                .isCloseTo(2 * (200 + 240 + 40), within(1e-9));
    }

    @Test
    void fleetsCountByTheirKill() {
        Stock stock = new Stock();
        stock.otherFleets.add(
                new Fleet("b", Table.filled(YEARS, AGES, 30), Table.filled(YEARS, AGES, 7), Precision.UNSTATED));
        assertThat(stock.advice("{}").basis().ages().get(0).catchWeight()).isCloseTo(6, within(1e-12));
    }

    @Test
    void aClosedLastYearGivesNoSelectivityAndAStatusQuoOfZero() {
        Stock stock = new Stock();
        Arrays.fill(stock.fishing, 15, 18, 0);
        stock.fishing[6] = 0.2;
        Advice advice = stock.advice("{}");
        assertThat(advice.basis().ages().get(0).selectivity()).isCloseTo(0.4 / 0.5, within(1e-12));
        assertThat(option(advice, "Status quo").outcome().yield()).isZero();
        assertThat(String.join(" ", advice.notes())).contains("2003, 2004, 2005", "no fishing");
        assertThat(stock.advice("{status_quo_years: 2}").basis().statusQuoFbar())
                .isEqualTo(0.25);
    }

    @Test
    void anInfiniteFIsPassedOverUnlessThereIsNoOther() {
        Stock stock = new Stock();
        stock.fishing[17] = Double.POSITIVE_INFINITY;
        Advice advice = stock.advice("{}");
        assertThat(advice.basis().statusQuoFbar()).isEqualTo(0.5);
        assertThat(advice.notes()).singleElement().asString().contains("age 3 in 2006");
        assertThatThrownBy(() -> stock.advice("{selectivity_years: 1}")).hasMessageContaining("F at age 3 is infinite");
        Arrays.fill(stock.fishing, 0);
        assertThatThrownBy(() -> stock.advice("{}")).hasMessageContaining("no selectivity");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {spr_percent: 0.4}        | write 40% as 40
            {catch: 5}                | 'catches'
            {catches: [-1]}           | 0 or more
            {recruitment_skipped: 6}  | leaves none
            {recruitment_replaced: 3} | only 2 year classes
            """)
    void badSettingsAreRefused(String settings, String words) {
        assertThatThrownBy(() -> new Stock().advice(settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void theSettingsUsedReadBackTheSame() {
        AdviceSettings settings = AdviceSettings.read(Fixtures.yaml("{catches: [12000, 0.5], biology_years: 5}"));
        assertThat(AdviceSettings.read(Fixtures.yaml(settings.used().toString().replace("=", ": "))))
                .isEqualTo(settings);
    }
}
