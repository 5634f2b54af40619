package org.otolith.core.estimator.vpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** What the VPAs do with imperfect data, and what they report. */
class VpaContractTest {

    private static final FitRequest DETAILED = FitRequest.PLAIN.with(FitRequest.Detail.STANDARD_ERRORS);
    private static final StockData NOISY = new KnownStock(11, 20, 6, true, false).withEverySurvey(0.2);

    private static Estimator named(String settings) {
        return Fixtures.estimator("{name: " + settings + "}");
    }

    private static double[] numbers(Fit fit) {
        return fit.population().numbers().values();
    }

    private static double lastSsb(Fit fit) {
        return fit.estimates().get(Quantity.SSB).last();
    }

    @ParameterizedTest
    @ValueSource(strings = {"vpa", "adapt", "stepwise-vpa", "forward-vpa"})
    void fleetsAreSummed(String name) {
        Fleet fleet = NOISY.fleets().get(0);
        Span young = new Span(1, 2);
        Fleet first = fleet.withKill(KnownStock.changed(fleet.kill(), cell -> cell % 6 < 2, kill -> 0));
        Fleet second =
                fleet.withKill(Table.of(NOISY.years(), young, fleet.kill().valuesOn(NOISY.years(), young)));
        assertThat(numbers(named(name).fit(NOISY.withSeries(List.of(first, second), NOISY.surveys()))))
                .containsExactly(numbers(named(name).fit(NOISY)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"vpa", "adapt", "stepwise-vpa", "forward-vpa"})
    void aWarmOrJitteredStartEndsInTheSamePlace(String name) {
        Estimator estimator = named(name);
        Fit cold = estimator.fit(NOISY);
        assertThat(cold.status()).isEqualTo(FitStatus.CONVERGED);
        assertThat(cold.details()).isNull();
        Fit warm = estimator.fit(NOISY, FitRequest.PLAIN.from(cold));
        Fit fromPeel = estimator.fit(NOISY, FitRequest.PLAIN.from(estimator.fit(NOISY.peel(2))));
        Fit jittered = estimator.fit(NOISY, new FitRequest(cold, new RandomStreams(1, 1), FitRequest.Detail.ESTIMATES));
        assertThat(warm.evaluations()).isLessThan(cold.evaluations()).isLessThan(jittered.evaluations());
        for (Fit fit : List.of(warm, fromPeel, jittered)) {
            assertThat(lastSsb(fit)).isCloseTo(lastSsb(cold), withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"vpa", "adapt", "stepwise-vpa", "forward-vpa"})
    void missingCatchFollowsItsRule(String name) {
        StockData gappy = KnownStock.withKill(NOISY, cell -> cell / 6 == 4 || cell / 6 == 5, Double.NaN);
        Table kill = NOISY.fleets().get(0).kill();
        Fit fit = named(name).fit(gappy, DETAILED);
        assertThat(fit.population().kill().at(2005, 3))
                .isCloseTo((2 * kill.at(2004, 3) + kill.at(2007, 3)) / 3, within(1e-9));
        assertThat(fit.details().warnings())
                .anyMatch(warning -> warning.matches("Missing catch.*interpolated.*: 12\\."));
        assertThat(named(name + ", missing_catch: zero")
                        .fit(gappy)
                        .population()
                        .fishing()
                        .at(2005, 3))
                .isZero();
        assertThat(named(name + ", missing_catch: refuse").unmetRequirement(gappy))
                .get()
                .asString()
                .contains("every year");
        assertThat(named(name)
                        .unmetRequirement(StockData.withoutAges(new Span(1, 3), new double[] {1, 2, 3}, List.of())))
                .contains("a catch at age");
    }

    @ParameterizedTest
    @ValueSource(strings = {"adapt", "stepwise-vpa", "forward-vpa"})
    void blankAndZeroIndexValuesAreLeftOutAndPredicted(String name) {
        StockData exact = new KnownStock(11, 20, 6, true, false).withEverySurvey(0);
        // The last year is blank, as in a hindcast, except for the recruits' only value.
        StockData gappy = KnownStock.withIndex(
                KnownStock.withIndex(exact, cell -> cell > 120, value -> Double.NaN), cell -> cell == 20, value -> 0);
        FitDetails details = named(name).fit(gappy, DETAILED).details();
        Table index = exact.surveys().get(0).index();
        Table predicted = details.series().get(0).predicted();
        assertThat(predicted.at(2021, 3)).isCloseTo(index.at(2021, 3), withinPercentage(1e-3));
        assertThat(predicted.at(2004, 3)).isCloseTo(index.at(2004, 3), withinPercentage(1e-3));
        assertThat(details.warnings()).contains("Index values of zero, which were left out: 1.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"adapt", "stepwise-vpa"})
    void aLastYearWithoutCatchIsFitted(String name) {
        KnownStock truth = new KnownStock(2, 14, 6, false, false, 13);
        assertThat(numbers(named(name).fit(truth.withEverySurvey(0))))
                .containsExactly(truth.numbers().values(), within(0.1));
    }

    @Test
    void adaptReportsItsSettingsParametersAndAic() {
        Fit fit = named("adapt").fit(NOISY, DETAILED);
        FitDetails details = fit.details();
        // Age 2 is the most caught, and 5 is the oldest true age.
        assertThat(details.settings())
                .containsEntry("reference_ages", "3 to 4")
                .containsEntry("estimated_ages", "1, 2, 3, 4")
                .containsKeys(
                        "catch_equation",
                        "missing_catch",
                        "oldest_age",
                        "plus_group_rule",
                        "plus_group_ratio",
                        "partial_recruitment",
                        "catchability_flat_from",
                        "powers");
        // Four cohorts, the next recruits, and a catchability for each of 11 columns.
        assertThat(details.parameters()).hasSize(16);
        assertThat(details.parameters().get("catchability[eggs]"))
                .isCloseTo(KnownStock.CATCHABILITY, withinPercentage(15));
        assertThat(details.series())
                .extracting(FittedSeries::name)
                .containsExactly("spring", "young", "trawl", "eggs", "count");
        int values = 11 * 21;
        assertThat(details.aic().value())
                .isCloseTo(values * Math.log(2 * Math.PI * fit.objective() / values) + values + 2 * 17, within(1e-9));
        assertThat(details.series().get(0).logSd().at(2001, 1)).isCloseTo(0.2, within(0.03));
    }

    @ParameterizedTest
    @ValueSource(strings = {"adapt", "forward-vpa"})
    void standardErrorsMatchTheSpreadOverRepeatedSurveys(String name) {
        KnownStock truth = new KnownStock(11, 15, 6, true, false);
        DescriptiveStatistics estimates = new DescriptiveStatistics();
        DescriptiveStatistics stated = new DescriptiveStatistics();
        for (int replicate = 0; replicate < 150; replicate++) {
            Fit fit = named(name).fit(truth.withEverySurvey(0.1), replicate < 10 ? DETAILED : FitRequest.PLAIN);
            estimates.addValue(Math.log(lastSsb(fit)));
            if (replicate < 10) {
                stated.addValue(
                        fit.details().logStandardErrors().get(Quantity.SSB).last());
            }
        }
        // The standard deviation of 150 values is itself good to 6%.
        assertThat(stated.getMean()).isCloseTo(estimates.getStandardDeviation(), withinPercentage(20));
    }

    @Test
    void stepwiseListsItsRegressionsAndSaysWhatItDidNotUse() {
        StockData squared = KnownStock.withIndex(
                new KnownStock(11, 20, 6, true, false).withEverySurvey(0), cell -> true, value -> value * value);
        FitDetails.Listing table =
                named("stepwise-vpa").fit(squared, DETAILED).details().tables().get(0);
        // 2 ln 0.01 = −9.210.
        assertThat(table.rows()).hasSize(5).contains(List.of("spring", "3", "19", "-9.210", "2.000", "0.000", "1.00"));
        assertThat(named("stepwise-vpa").fit(NOISY, DETAILED).details().warnings())
                .anyMatch(warning -> warning.startsWith("The index 'eggs' was not used"));
    }

    @Test
    void stepwiseTrustsThePreciseSurveyOverTheNoisyOne() {
        KnownStock truth = new KnownStock(4, 20, 6, false, false);
        StockData data = truth.with(
                truth.survey("noisy", Survey.Measure.NUMBERS_AT_AGE, 0, new Span(1, 6), false, 0.5),
                truth.survey("precise", Survey.Measure.NUMBERS_AT_AGE, 0.5, new Span(1, 6), false, 0.002));
        assertThat(named("stepwise-vpa").fit(data).population().numbers().at(2020, 2))
                .isCloseTo(truth.numbers().at(2020, 2), withinPercentage(1));
    }

    @Test
    void stepwiseFlagsAnIndexThatSaysNothing() {
        SplittableRandom random = new SplittableRandom(1);
        Fit fit = named("stepwise-vpa")
                .fit(KnownStock.withIndex(NOISY, cell -> cell % 6 == 0, value -> random.nextDouble(1, 2)), DETAILED);
        assertThat(fit.status()).isEqualTo(FitStatus.UNSTABLE);
        assertThat(fit.details().warnings().get(0)).contains("slope is too near zero", "age 1 in 2021");
    }

    @ParameterizedTest
    @CsvSource({"stepwise-vpa, UNSTABLE", "adapt, ON_BOUND", "forward-vpa, ON_BOUND"})
    void anIndexThatAsksForFewerFishThanWereCaughtIsFlagged(String name, FitStatus status) {
        KnownStock truth = new KnownStock(11, 20, 6, false, false);
        StockData data =
                truth.with(truth.survey("winter", Survey.Measure.NUMBERS_AT_AGE, 0, new Span(1, 6), false, 0.01));
        data = KnownStock.withIndex(data, cell -> cell >= 120, value -> Double.NaN);
        Fit fit = named(name).fit(KnownStock.withIndex(data, cell -> cell == 114, value -> value / 50), DETAILED);
        assertThat(fit.status()).isEqualTo(status);
        assertThat(fit.details().warnings().get(0)).contains("fish than were caught");
        assertThat(fit.population().fishing().at(2020, 1)).isCloseTo(5, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            vpa, terminal_f: [0.1, 0.2]                        | one for each of the 5 ages 1 to 5
            vpa, last_recruitment: {year: 2019, numbers: 1e6}  | for the last year with catch, 2020
            vpa, last_recruitment: {year: 2020, numbers: 1}    | to supply that year's catch
            adapt, oldest_age: known                           | known numbers at age 5
            adapt, reference_ages: {first: 3, last: 5}         | within the ages 1 to 4
            adapt, powers: {first: 0, last: 2}                 | within the ages 1 to 6
            stepwise-vpa, estimated_ages: {first: 1, last: 6}  | within the ages 1 to 5
            forward-vpa, catchability_flat_from: 9             | one of the ages 1 to 6
            """)
    void saysWhichSettingDoesNotSuitTheStock(String settings, String phrase) {
        assertThat(named(settings).unmetRequirement(NOISY)).get().asString().contains(phrase);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            vpa, terminal_f: 0.3, terminal_years: 2                 | either given or a mean
            vpa, catch_equation: baranof                            | Did you mean 'baranov'?
            vpa, oldest_age: given-f                                | lacks the key 'oldest_f'
            adapt, oldest_age: mean, oldest_f: 0.3                  | goes only with
            adapt, oldest_age: plus-group, plus_group_rule: forward | cannot be carried forward
            stepwise-vpa, powers: true                              | unknown key 'powers'
            """)
    void refusesSettingsThatCannotWork(String settings, String hint) {
        assertThatThrownBy(() -> named(settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(hint);
    }

    @ParameterizedTest
    @ValueSource(strings = {"adapt", "stepwise-vpa", "forward-vpa"})
    void aTunedMethodNeedsASurvey(String name) {
        assertThat(named(name).unmetRequirement(NOISY.withSeries(NOISY.fleets(), List.of())))
                .get()
                .asString()
                .contains("survey");
    }
}
