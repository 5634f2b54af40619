package org.otolith.core.advice.sheet;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Fixtures;
import org.otolith.core.advice.Advice;
import org.otolith.core.advice.AdviceSettings;
import org.otolith.core.advice.CatchOption;
import org.otolith.core.advice.Forecast;
import org.otolith.core.advice.Outlook;
import org.otolith.core.advice.Rounding;
import org.otolith.core.advice.SmallStock;
import org.otolith.core.advice.points.ReferencePoints;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;

class CatchScenariosTest {

    private static final String NOW = "intermediate_year: false";

    private final SmallStock stock = new SmallStock();

    private Outlook outlook(String settings) {
        return Outlook.of(stock.data(), stock.population(), AdviceSettings.read(Fixtures.yaml("{" + settings + "}")));
    }

    private CatchScenarios table(String settings, String points, FitErrors errors) {
        return CatchScenarios.of(
                outlook(settings), errors, ReferencePoints.agreed(stock.points("{" + points + "}")), List.of(), 1);
    }

    private CatchScenarios table(String settings, String points) {
        return table(settings, points, FitErrors.none(stock.ages()));
    }

    private static Scenario row(CatchScenarios table, String id) {
        return table.options().stream()
                .filter(option -> option.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private static double caught(double numbers, double f) {
        return numbers * f / (f + 0.2) * (1 - exp(-f - 0.2));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, 'catches: 90'",
        "0, 0.4, 'catches: 90, intermediate_f: 0.1'",
        "0, 0, 'catches: 90, intermediate_catch: 120'",
        "2, 1, 'catches: 90, intermediate_year: false, recruitment_replaced: 2'"
    })
    void withNoVarianceItIsTheDeterministicForecast(int firstAge, double fishingFirst, String settings) {
        stock.firstAge = firstAge;
        stock.fishingFirst = fishingFirst;
        CatchScenarios table = table(settings, "");
        Advice advice =
                Advice.of(stock.data(), stock.population(), outlook(settings).settings());

        Map.of("zero", "F = 0", "status_quo", "Status quo", "catch_90", "Catch 90")
                .forEach((id, name) -> {
                    CatchOption.Outcome expected = advice.options().stream()
                            .filter(option -> option.name().equals(name))
                            .findFirst()
                            .orElseThrow()
                            .outcome();
                    Scenario.Outcome outcome = row(table, id).outcome();
                    assertThat(new double[] {
                                outcome.fbar().median(),
                                outcome.yield().low(),
                                outcome.yield().high(),
                                outcome.ssb().median(),
                                outcome.nextSsb().low(),
                                outcome.nextSsb().high()
                            })
                            .containsExactly(
                                    new double[] {
                                        expected.fbar(),
                                        expected.yield(),
                                        expected.yield(),
                                        expected.ssb(),
                                        expected.nextSsb(),
                                        expected.nextSsb()
                                    },
                                    within(1e-9));
                });
        assertThat(table.year()).isEqualTo(advice.adviceYear());
    }

    @Test
    void aboveTheTriggerTheAdviceIsFmsy() {
        CatchScenarios table = table(
                "intermediate_f: 0.1, last_tac: 100, last_advice: 200", "fmsy: 0.3, msy_btrigger: 400, blim: 100");
        Scenario.Outcome advice = table.advised().orElseThrow().outcome();
        double numbers = 100 + 200 * exp(-0.3);
        double yield = 3 * caught(numbers, 0.3);

        assertThat(advice.fbar().median()).isEqualTo(0.3);
        assertThat(new double[] {
                    advice.yield().median(),
                    advice.landings(),
                    advice.discards(),
                    advice.discardsFbar(),
                    advice.nextSsb().median(),
                    advice.tacChange(),
                    advice.adviceChange(),
                    advice.risk()
                })
                .containsExactly(
                        new double[] {
                            yield,
                            yield * 2 / 3,
                            yield / 3,
                            0.15,
                            2 * (100 + numbers * exp(-0.5)),
                            yield - 100,
                            yield / 2 - 100,
                            0
                        },
                        within(1e-9));
        assertThat(row(table, "zero").outcome().yield().high()).isZero();
        assertThat(row(table, "zero").outcome().nextSsb().median())
                .isCloseTo(2 * (100 + numbers * exp(-0.2)), within(1e-9));
    }

    /** SSB is 400, and a year later 200 + 400 exp(−0.2 − F): 527 without fishing. */
    @Test
    void belowTheTriggerFIsReducedAndBelowBlimTheStockIsRebuilt() {
        String points = "fmsy: 0.4, fmsy_lower: 0.2, msy_btrigger: 800, blim: ";
        CatchScenarios reduced = table(NOW, points + 450);
        CatchScenarios rebuilt = table(NOW, points + 500);
        CatchScenarios closed = table(NOW, points + 600);

        assertThat(reduced.advised().orElseThrow().outcome().fbar().median()).isCloseTo(0.2, within(1e-12));
        assertThat(row(reduced, "fmsy_lower_reduced").outcome().fbar().median()).isCloseTo(0.1, within(1e-12));
        assertThat(rebuilt.advised().orElseThrow().outcome().fbar().median())
                .isCloseTo(-log(0.75) - 0.2, within(1e-12));
        assertThat(closed.advised().orElseThrow().outcome().yield().median()).isZero();
        assertThat(closed.advised().orElseThrow().outcome().risk()).isEqualTo(1);
        assertThat(row(closed, "blim").outcome()).isNull();
        assertThat(row(closed, "blim").note()).contains("without fishing, SSB is only 527");
    }

    @Test
    void whereFishingPrecedesSpawningFAndSsbAreSolvedTogether() {
        stock.fishingFirst = 0.5;
        double fbar = table(NOW, "fmsy: 0.4, msy_btrigger: 800")
                .advised()
                .orElseThrow()
                .outcome()
                .fbar()
                .median();

        assertThat(fbar).isCloseTo(0.4 * 400 * exp(-0.5 * fbar) / 800, within(1e-12));
    }

    @Test
    void aCatchThatTheStockCannotGiveKeepsItsRowOrIsRefused() {
        Scenario row = row(table("catches: 601, " + NOW, ""), "catch_601");

        assertThat(row.outcome()).isNull();
        assertThat(row.note()).contains("cannot be taken", "573.7");
        assertThat(table("", "").advised()).isEmpty();
        assertThatThrownBy(() -> table("intermediate_catch: 601", ""))
                .hasMessageContaining("'intermediate_catch' is more than the stock can give");
        assertThatThrownBy(() -> outlook("intermediate_catch: 6, intermediate_f: 1"))
                .hasMessageContaining("not both");
        assertThatThrownBy(() -> outlook("intermediate_f: 1, " + NOW)).hasMessageContaining("has no year to apply to");
    }

    @Property(tries = 30, seed = "1")
    void catchToFAndBackIsTheCatch(@ForAll @DoubleRange(max = 570) double wanted) {
        Forecast year = outlook("").first();

        assertThat(3 * caught(200, year.fbarTaking(wanted).orElseThrow())).isCloseTo(wanted, within(1e-9));
    }

    /** Without fishing, next year's SSB is 200 + 327.5 e^(0.3 z), which is below 200 + 327.5 e^−0.3 with the probability Φ(−1). */
    @Test
    void theRiskAndLimitsAreThoseOfTheFitsError() {
        CatchScenarios table = table(
                "recruitment_replaced: 0, catches: 100, " + NOW,
                "blim: " + (200 + 400 * exp(-0.5)),
                FitErrors.common(stock.ages(), 0.3, 0.2, 1));
        Scenario.Outcome unfished = row(table, "zero").outcome();

        assertThat(unfished.risk()).isCloseTo(0.1587, within(0.03));
        assertThat(unfished.ssb().high()).isCloseTo(400 * exp(1.96 * 0.3), withinPercentage(7));
        assertThat(row(table, "status_quo").outcome().fbar().high())
                .isCloseTo(0.5 * exp(1.96 * 0.2), withinPercentage(5));
        assertThat(row(table, "blim").outcome().risk()).isEqualTo(0.5);
        assertThat(row(table, "catch_100").outcome().yield().median()).isCloseTo(100, within(1e-9));
    }

    /** One of the eight recent year classes is of 20 fish and not 100, and only that leaves SSB below 500. */
    @Test
    void recruitsAreResampledAndSurvivalHasItsProcessError() {
        stock.numbers[3 * 4] = 20;
        String settings = "recruitment_replaced: 0, " + NOW;
        assertThat(row(table(settings, "blim: 500"), "zero").outcome().risk()).isEqualTo(0.125);

        stock.numbers[3 * 4] = 100;
        FitErrors process = new FitErrors(FitErrors.none(stock.ages()).draws(), List.of(9.0, 0.25, 0.0), "");
        assertThat(row(table(settings, "", process), "zero").outcome().nextSsb().high())
                .isCloseTo(200 + 200 * exp(-0.2) * (1 + exp(1.96 * 0.25)), withinPercentage(3));
    }

    @Test
    void statusUsesIcesTermsForTheLastThreeYears() {
        ReferencePoints points = ReferencePoints.agreed(
                stock.points("{fmsy: 0.2, fpa: 0.4, flim: 0.6, blim: 100, bpa: 150, msy_btrigger: 200}"));
        List<Status> status = Status.of(
                Map.of(
                        Quantity.FBAR,
                        new Series(2003, new double[] {9, 0.4, 0.6, 0.61}),
                        Quantity.SSB,
                        new Series(2005, new double[] {99, 100, 150})),
                points);

        assertThat(status.stream().filter(row -> row.point().endsWith("lim")).map(Status::words))
                .containsExactly(
                        "harvested sustainably",
                        "increased risk",
                        "harvested unsustainably",
                        "reduced reproductive capacity",
                        "increased risk",
                        "full reproductive capacity");
        assertThat(new AdviceSheet(points, status, null).summary())
                .isEqualTo("Fishing pressure in 2006 is above Fmsy, Fpa and Flim."
                        + " Spawning biomass in 2007 is below MSY Btrigger, and at Bpa, and above Blim.");
    }

    @Test
    void aProductionModelIsSetAgainstItsOwnPointsUnlessOthersAreAgreed() {
        Map<Quantity, Series> estimates = Map.of(
                Quantity.F_OVER_FMSY, new Series(2006, new double[] {1.2}),
                Quantity.EXPLOITATION, new Series(2006, new double[] {0.1}),
                Quantity.B_OVER_BMSY, new Series(2007, new double[] {0.7}));

        assertThat(Status.of(estimates, ReferencePoints.agreed(stock.points("{}"))).stream()
                        .map(row -> row.words() + " " + row.point()))
                .containsExactly("above Fmsy", "below Bmsy");
        assertThat(Status.of(estimates, ReferencePoints.agreed(stock.points("{fmsy: 0.15}"))).stream()
                        .map(Status::within))
                .containsExactly(true, false);
    }

    @ParameterizedTest
    @CsvSource({
        "0.35776, 0.36",
        "0.202, 0.20",
        "0.12665, 0.127",
        "1.168, 1.17",
        "9.546, 9.5",
        "584, 580",
        "-100, -100",
        "0.1, 0.100",
        "0, 0"
    })
    void roundingIsIcess(double value, String shown) {
        assertThat(Rounding.figure(value)).isEqualTo(shown);
    }
}
