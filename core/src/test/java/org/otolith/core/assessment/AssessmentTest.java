package org.otolith.core.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Fixtures;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.diagnostics.Hindcast;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.population.Quantity;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

class AssessmentTest {

    private static final StockData STOCK =
            Fixtures.randomStock(5, 18, 6, true, 0.2).data();

    private static Assessment assess(StockData data, String settings, AssessmentOptions options) {
        return Assessment.of(
                new StockFiles("test", data, List.of(), List.of(), Fixtures.yaml(settings)), options, label -> {});
    }

    private static StockData withZeros() {
        double[] kill = STOCK.totalKill();
        Arrays.fill(kill, 12, 18, 0);
        kill[41] = 0;
        double[] index = STOCK.surveys().get(0).index().values();
        index[5] = 0;
        index[11] = 0;
        return STOCK.withSeries(
                List.of(STOCK.fleets().get(0).withKill(Table.of(STOCK.years(), STOCK.ages(), kill))),
                List.of(STOCK.surveys().get(0).withIndex(Table.of(STOCK.abundanceYears(), STOCK.ages(), index))));
    }

    @Test
    void theRuleForZerosIsStatedCountedAndChangeable() {
        Assessment omitted = assess(withZeros(), "{peels: 0, jitters: 0}", AssessmentOptions.NONE);
        assertThat(omitted.notes())
                .contains("Zeros were left out of lognormal likelihoods (zeros: omit): 1 in fishery, 2 in survey.");
        assertThat(omitted.main().estimates().get(Quantity.FBAR).at(1992)).isZero();

        StockData replaced = assess(withZeros(), "{peels: 0, jitters: 0, zeros: half-smallest}", AssessmentOptions.NONE)
                .data();
        double smallest = IntStream.rangeClosed(1992, 2008)
                .mapToDouble(year -> STOCK.surveys().get(0).index().at(year, 7))
                .min()
                .orElseThrow();
        assertThat(replaced.surveys().get(0).index().at(1990, 7)).isEqualTo(smallest / 2);
        assertThat(replaced.fleets().get(0).kill().at(1992, 3))
                .as("a year with no catch stays so")
                .isZero();
    }

    @Test
    void optionsComeBeforeTheFileAndKeepItsEstimatorSettings() {
        Assessment assessment = assess(
                STOCK,
                "{peels: 4, jitters: 0, estimators: [scaa, {name: kaa-blocks, block_years: 9}]}",
                new AssessmentOptions(List.of("kaa-blocks", "adapt"), 2, new Span(3, 5), null, null, List.of(1000.0)));

        assertThat(assessment.methods()).extracting(MethodAssessment::label).containsExactly("kaa-blocks", "adapt");
        assertThat(assessment.main().fit().details().settings()).containsEntry("block_years", "9");
        assertThat(assessment.settings()).containsEntry("peels", "2").containsEntry("fbar", "3-5");
        assertThat(assessment.main().peels())
                .extracting(peel -> peel.get(Quantity.SSB).years().last())
                .containsExactly(2007, 2006);
        assertThat(assessment.main().advice().options())
                .last()
                .extracting(option -> Math.round(option.outcome().yield()))
                .isEqualTo(1000L);
    }

    @Test
    void estimatesEndWithTheDataAndLieWithinTheirLimits() {
        Survey survey = STOCK.surveys().get(0);
        StockData noExtraYear = STOCK.withSeries(
                STOCK.fleets(), List.of(survey.withIndex(survey.index().upTo(2007))));
        StringWriter csv = new StringWriter();
        AssessmentTables.writeEstimates(assess(noExtraYear, "{peels: 0, jitters: 0}", AssessmentOptions.NONE), csv);

        List<String> lines = csv.toString().lines().toList();
        assertThat(lines.get(0))
                .startsWith(
                        "year,ssb,ssb_low,ssb_high,biomass,biomass_low,biomass_high,fbar,fbar_low,fbar_high,recruitment,recruitment_low,recruitment_high");
        assertThat(lines).hasSize(1 + 18);
        for (String line : lines.subList(1, lines.size())) {
            double[] cells = Arrays.stream(line.split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            IntStream.of(1, 4, 7, 10)
                    .forEach(column ->
                            assertThat(cells[column]).isStrictlyBetween(cells[column + 1], cells[column + 2]));
        }
    }

    @Test
    void aVpaGetsBootstrapLimits() {
        // In this stock the oldest age is fished like those below it, as the default rule assumes.
        StockData stock = Fixtures.randomStock(3, 18, 6, true, 0.2).data();
        MethodAssessment adapt = assess(stock, "{estimators: adapt, peels: 0, bootstrap: 50}", AssessmentOptions.NONE)
                .main();
        ConfidenceLimits limits = adapt.limits().get(Quantity.SSB);
        assertThat(adapt.limitsMethod()).isEqualTo("residual bootstrap, 50 resamples");
        assertThat(adapt.estimates().get(Quantity.SSB).at(2007))
                .isStrictlyBetween(limits.low().at(2007), limits.high().at(2007));
        // A VPA converges backwards, so its early years hardly depend on the surveys.
        assertThat(limits.high().at(1992) / limits.low().at(1992))
                .isLessThan(limits.high().at(2007) / limits.low().at(2007));
    }

    @Test
    void aProductionModelOnDataAtAgeGetsHindcastsAndBootstrapLimits() {
        StockData walleye = Fixtures.simulate(Fixtures.walleyeScenario("high,constant,,0.05,0.25,ratio"), 1)
                .data();
        MethodAssessment method = assess(
                        walleye,
                        "{estimators: production-total, peels: 2, jitters: 0, bootstrap: 20}",
                        AssessmentOptions.NONE)
                .main();
        ConfidenceLimits limits = method.limits().get(Quantity.BIOMASS);
        assertThat(method.hindcasts())
                .singleElement()
                .extracting(Hindcast::predictions)
                .isEqualTo(2);
        assertThat(limits.high().at(20)).isGreaterThan(1.05 * limits.low().at(20));
    }

    @Test
    void aFitThatRanAwaySaysSoFirstAndGivesNoAdvice() {
        StockData shape = Fixtures.randomStock(7, 12, 5, false, 0).data();
        StockData flatSurvey = shape.withSeries(
                shape.fleets(),
                List.of(shape.surveys().get(0).withIndex(Table.filled(shape.abundanceYears(), shape.ages(), 3))));
        Assessment assessment = assess(
                flatSurvey, "{estimators: {name: forward-vpa, catchability_flat_from: 6}}", AssessmentOptions.NONE);

        assertThat(assessment.main().failed()).isTrue();
        assertThat(AssessmentText.of(assessment))
                .startsWith("WARNING forward-vpa: The fit did not end well (ran-away).")
                .doesNotContain("Catch options");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {peel: 3}                                          | test.yaml:1: unknown key 'peel'. Did you mean 'peels'?
            {estimators: sca}                                  | Did you mean 'scaa'?
            {estimators: {name: scaa, catch_sd: -1}}           | 'catch_sd' is -1
            {estimators: {name: scaa, selectivity_flat_from: 40}} | scaa cannot be fitted to this stock: it needs 'selectivity_flat_from' to be one of the ages 2 to 7.
            {zeros: drop}                                      | Choose from: omit, half-smallest.
            """)
    void badSettingsAreRefusedBeforeAnyFit(String settings, String message) {
        assertThatThrownBy(() -> assess(STOCK, settings, AssessmentOptions.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
