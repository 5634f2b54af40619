package org.otolith.core.estimator.catchatage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.Whitefish;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.catchatage.inference.CatchStart;
import org.otolith.core.estimator.catchatage.inference.FleetPosterior;
import org.otolith.core.estimator.catchatage.inference.ModeSearch;
import org.otolith.core.estimator.catchatage.model.SdParameter;
import org.otolith.core.population.Quantity;
import org.otolith.core.settings.InputException;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;
import org.otolith.core.study.Scenario;

/** The presets after Linton 2007. */
class FleetScaaTest {

    private static final String REPORTED = "fleets: {gill net: {reported_share: 0.8}, trap net: {reported_share: 0.9}}";
    /** Exact data deserve great weight, beside which the bounds have none. */
    private static final String EXACT =
            "{name: scaa-treaty, recruitment: free, sample_size: 100000, catch_sd: 0.002, catchability_sd: 0.002, ";

    private static void assertBiomass(Fit fit, Replicate stock, double factor) {
        assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
        for (int year = 2001; year <= 2020; year++) {
            assertThat(fit.estimates().get(Quantity.BIOMASS).at(year))
                    .isCloseTo(factor * stock.truth().get(Quantity.BIOMASS).at(year), withinPercentage(0.5));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "selectivity: constant",
                "selectivity: quadratic, totals: gamma",
                "selectivity: dl1, inflection_sd: 0.01, totals_in: weight"
            })
    void exactDataFromTwoFleetsReturnTheTruth(String settings) {
        Replicate stock = Whitefish.exactTwoFleets();
        Fit fit = Fixtures.estimator(EXACT + settings + ", " + REPORTED + "}").fit(stock.data());
        assertBiomass(fit, stock, 1);
        assertThat(fit.population().byFleet().get(0).at(2008, 5)).isCloseTo(0.1 * 5.2, withinPercentage(0.5));
    }

    @Test
    void naturalMortalityIsFoundBesideTheKnownExtraPart() {
        Replicate stock = Whitefish.exactTwoFleets();
        Biology biology = stock.data().biology();
        StockData misled = stock.data()
                .withBiology(
                        biology.withNaturalMortality(biology.naturalMortality().map(rate -> rate + 0.1)));
        Fit fit = Fixtures.estimator(EXACT + "selectivity: constant, natural_mortality_sd: 2, " + REPORTED + "}")
                .fit(misled);
        assertBiomass(fit, stock, 1);
        assertThat(fit.population().naturalMortality().at(2005, 8)).isCloseTo(0.24 + 0.15, within(0.001));
    }

    @Test
    void anAdjustmentMakesUpForEffortThatWasRecordedInOtherUnits() {
        Replicate stock = Whitefish.exactTwoFleets();
        Fleet gill = stock.data().fleets().get(0);
        double[] effort = gill.effort().values();
        Arrays.setAll(effort, y -> y < 10 ? effort[y] : effort[y] / 3);
        Fleet recorded = new Fleet(
                gill.name(),
                gill.kill(),
                gill.weight(),
                gill.precision(),
                Table.of(gill.effort().years(), gill.effort().ages(), effort));
        StockData data =
                stock.data().withSeries(List.of(recorded, stock.data().fleets().get(1)), List.of());
        // Shares that are half the true ones double the stock.
        assertBiomass(
                Fixtures.estimator(
                                EXACT
                                        + "selectivity: constant, fleets: {gill net: {reported_share: 0.4, effort_adjustment: {2011: 3}}, trap net: {reported_share: 0.45}}}")
                        .fit(data),
                stock,
                2);
    }

    /** Doubling the emphasis on a lognormal part is dividing its standard deviation by √2, and on the ages doubling the sample. */
    @Test
    void emphasisActsAsPrecisionDoes() {
        StockData data = Whitefish.stock("treaty", 0, 2).data();
        Fit emphasised = Fixtures.estimator(
                        "{name: scaa-treaty, emphasis: {catch: 4, ages: 2, catchability: 0.25, natural_mortality: 4}}")
                .fit(data);
        Fit precise = Fixtures.estimator(
                        "{name: scaa-treaty, catch_sd: 0.05, sample_size: 400, catchability_sd: 0.4, natural_mortality_sd: 0.05}")
                .fit(data);
        assertThat(emphasised.estimates().get(Quantity.BIOMASS).last())
                .isCloseTo(precise.estimates().get(Quantity.BIOMASS).last(), withinPercentage(0.05));
    }

    @Test
    void theIteratedRecruitmentSdIsThatOfItsResiduals() {
        StockData data = Whitefish.stock("treaty", 0, 3).data();
        Fit iterated = Fixtures.estimator("{name: scaa-treaty}").fit(data);
        FleetPosterior held = ((FleetScaa) Fixtures.estimator("{name: scaa-treaty, recruitment_sd: "
                        + iterated.details().parameters().get("recruitment_sd") + "}"))
                .posterior(data);
        new ModeSearch(held, new CatchStart().parameters(held.objective, null)).run();
        SdParameter recruitment = held.deviations(SdParameter.Role.RECRUITMENT).get(0);
        assertThat(recruitment.count()).isEqualTo(19);
        assertThat(Math.sqrt(recruitment.squares() / 19)).isCloseTo(recruitment.sd(), withinPercentage(0.05));
    }

    @Test
    void theAdHocFitDividesTheVarianceAsItsGridPointSays() {
        Fit fit = Fixtures.estimator("{name: scaa-adhoc}")
                .fit(Whitefish.stock("variances", 2, 1).data());
        double process = Math.pow(fit.estimates().get(Quantity.CATCHABILITY_SD).last(), 2);
        double share = fit.figure(FitStatistics.PROCESS_SHARE);
        assertThat(share).isBetween(0.1, 0.95).isCloseTo(Math.round(20 * share) / 20.0, within(1e-12));
        assertThat(process
                        / (process
                                + Math.pow(
                                        fit.estimates().get(Quantity.CATCH_SD).last(), 2)))
                .isCloseTo(share, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "treaty, 0, scaa-treaty",
        "variances, 1, scaa-adhoc",
        "selectivity, 0, scaa-dl1",
        "selectivity, 1, scaa-dl2",
        "selectivity, 0, scaa-dl4",
        "selectivity, 1, scaa-asp"
    })
    void modesAreFoundFromTheDataAlone(String study, int scenario, String name) {
        Scenario stocks = Whitefish.study(study).scenarios().get(scenario);
        Estimator estimator =
                Fixtures.estimator("{name: " + name + (study.equals("selectivity") ? ", variances: fixed}" : "}"));
        assertThat(IntStream.rangeClosed(1, 20)
                        .filter(replicate -> estimator
                                .fit(Fixtures.simulate(stocks, replicate).data())
                                .converged())
                        .count())
                .isGreaterThanOrEqualTo(19);
    }

    /** With precise data the posterior is close to normal, so its median is near the mode and its interval is the delta method's. */
    @Test
    void aNarrowPosteriorAgreesWithTheNormalApproximation() {
        StockData data = Whitefish.exactTwoFleets().data().peel(8);
        String settings =
                "{name: scaa-informative, sample_size: 20000, catch_sd: 0.02, catchability_sd: 0.02, " + REPORTED;
        FitRequest request = FitRequest.PLAIN.with(FitRequest.Detail.STANDARD_ERRORS);
        Fit sampled = Fixtures.estimator(settings + "}").fit(data, request);
        Fit mode = Fixtures.estimator(settings + ", variances: fixed}").fit(data, request);
        assertThat(sampled.status()).isEqualTo(FitStatus.CONVERGED);
        double error = mode.details().logStandardErrors().get(Quantity.BIOMASS).at(2012);
        double centre = mode.estimates().get(Quantity.BIOMASS).at(2012);
        assertThat(Math.log(sampled.estimates().get(Quantity.BIOMASS).at(2012) / centre) / error)
                .isCloseTo(0, within(0.3));
        assertThat(Math.log(sampled.details()
                                        .intervals()
                                        .high()
                                        .get(Quantity.BIOMASS)
                                        .at(2012)
                                / centre)
                        / error)
                .isCloseTo(1.96, within(0.5));
        assertThat(Math.log(sampled.details()
                                        .intervals()
                                        .low()
                                        .get(Quantity.BIOMASS)
                                        .at(2012)
                                / centre)
                        / error)
                .isCloseTo(-1.96, within(0.5));
    }

    @Test
    void aChainGivesTheSameAnswerEachTimeAndFailsIfItIsTooShortToMix() {
        StockData data = Whitefish.stock("variances", 0, 1).data();
        Estimator brief = Fixtures.estimator("{name: scaa-informative, chains: 2, warm_up: 20, draws: 20}");
        Fit fit = brief.fit(data);
        assertThat(fit.status()).isEqualTo(FitStatus.POORLY_MIXED);
        assertThat(fit.status().failed()).isTrue();
        assertThat(fit.figures())
                .containsKeys(
                        FitStatistics.EFFECTIVE_SIZE, FitStatistics.R_HAT, FitStatistics.DIVERGENCES, FitStatistics.DIC)
                .isEqualTo(brief.fit(data).figures());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            selectivity: dl3                       | unknown selectivity
            bounds: {rise_age: [5, 2]}             | a lower bound and then a higher one
            reported_share: {early: 0.8}           | is not a year
            fleets: {nets: {recruitment: ricker}}  | recruitment
            emphasis: {cath: 2}                    | catch
            """)
    void refusesABadSetting(String setting, String message) {
        assertThatThrownBy(() -> Fixtures.estimator("{name: scaa-treaty, " + setting + "}"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void saysWhatItLacks() {
        StockData data = Whitefish.stock("treaty", 0, 1).data();
        Fleet gill = data.fleets().get(0);
        assertThat(Fixtures.estimator("{name: scaa-treaty, fleets: {gillnet: {sample_size: 50}}}")
                        .unmetRequirement(data))
                .get()
                .asString()
                .contains("'gillnet'", "gill net, trap net");
        assertThat(Fixtures.estimator("{name: scaa-dl1}")
                        .unmetRequirement(data.withSeries(
                                List.of(new Fleet("nets", gill.kill(), gill.weight(), gill.precision())), List.of())))
                .contains("a fleet's effort, or a survey");
    }
}
