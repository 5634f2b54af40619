package org.otolith.core.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;

/** Made-up fits to a truth of 100, in two scenarios, whose ranking can be worked out on paper. */
class RankingTest {

    private static final int REPLICATES = 101;
    private static final String MODEL = """
            name: ranked
            limits: true
            ranking: {built_with: a}
            headline: ssb
            estimators: [{name: vpa, label: a}, {name: vpa, label: b}]
            factors: {case: {easy: 0.1, hard: 0.2}}
            operating_model: {years: {first: 1, last: 9}, ages: {first: 1, last: 6}, natural_mortality: 0.2, weight: 1, maturity: 1,
              initial_numbers: 50, recruitment: 100, fishing: 0.3, selectivity: {type: constant, at_age: 1}, kill: {cv: $case},
              survey: {catchability: 1, cv: 0.1}}
            """;
    private static final Study STUDY = StudyReader.read("s", MODEL, new Overrides(REPLICATES, null));

    /** An error in percent by scenario and replicate, from 0; NaN for a failed fit. */
    private interface Errors {
        double at(int scenario, int replicate);
    }

    /** Each fit's limits are 30.5 either side of its estimate. */
    private static FitSource fits(Errors a, Errors b, int inSecondScenario) {
        DoubleFunction<Map<Quantity, Series>> ssb = value -> Map.of(Quantity.SSB, new Series(9, new double[] {value}));
        DoubleFunction<List<Fit>> fit = error -> List.of(
                Double.isNaN(error)
                        ? Fit.failed(FitStatus.ERROR)
                        : new Fit(FitStatus.CONVERGED, 0, 0, 1, ssb.apply(100 + error), null, null)
                                .withFigures(Map.of("ssb_low", 69.5 + error, "ssb_high", 130.5 + error)));
        return (scenario, action) -> IntStream.range(0, scenario == 0 ? REPLICATES : inSecondScenario)
                .forEach(i -> action.accept(new ReplicateFits(
                        i + 1,
                        ssb.apply(100),
                        0,
                        List.of(fit.apply(a.at(scenario, i)), fit.apply(b.at(scenario, i))))));
    }

    private static StudySummary summary(Errors a, Errors b) {
        return StudySummary.of(STUDY, fits(a, b, REPLICATES));
    }

    private static String verdict(StudySummary summary) {
        return String.join(" ", Verdict.of(summary, summary.rankings().get(0)));
    }

    /** The median of n values that are uniform over a range R has the standard error R / (2 √n), here about 5. */
    @Test
    void aSmallButConstantLeadIsSeenBecauseReplicatesArePaired() {
        StudySummary summary = summary((s, i) -> i, (s, i) -> i + 1);
        Ranking.Score second = summary.rankings().get(0).places().get(1).typical();

        assertThat(second.error()).isCloseTo(51, within(1e-4));
        assertThat(second.standardError()).isCloseTo(5, within(0.75));
        assertThat(second.gap()).isCloseTo(1, within(1e-4));
        assertThat(second.gapStandardError()).isCloseTo(0, within(1e-4));
        assertThat(verdict(summary))
                .contains("a has the lowest typical error", "more than Monte Carlo error", "a has a home advantage");
    }

    @Test
    void theSameLeadIsATieWhereTheErrorsAreUnrelated() {
        assertThat(verdict(summary((s, i) -> i, (s, i) -> i * 37 % REPLICATES + 1)))
                .contains("it cannot be told apart from b");
    }

    @Test
    void theWorstCaseHasItsOwnLeader() {
        StudySummary summary = summary((s, i) -> s == 0 ? 2 : -40, (s, i) -> s == 0 ? 25 : 30);
        StringWriter csv = new StringWriter();
        RankingTable.write(summary, csv);

        assertThat(csv.toString().lines().skip(1))
                .containsExactly(
                        "ssb,a,101,0.000,1,21.000,0.000,0.000,0.000,true,2,40.000,0.000,10.000,0.000,false,hard",
                        "ssb,b,101,0.000,2,27.500,0.000,6.500,0.000,false,1,30.000,0.000,0.000,0.000,true,hard");
        assertThat(verdict(summary))
                .contains("b has the best worst case: an error of 30.0% in hard", "No estimator copes with hard");
    }

    /** Without its 60 failures, b's median error would be 20. */
    @Test
    void failingOnTheHardReplicatesDoesNotWin() {
        StudySummary summary = summary((s, i) -> i, (s, i) -> i > 40 ? Double.NaN : i);

        assertThat(summary.rankings().get(0).places())
                .extracting(Ranking.Place::label)
                .containsExactly("a", "b");
        assertThat(Comparison.of(summary)).containsPattern("b +easy +fails +fails +59.4");
        assertThat(verdict(summary((s, i) -> Double.NaN, (s, i) -> Double.NaN)))
                .startsWith("No estimator can be trusted");
    }

    @Test
    void aPartialRunRanksWholeReplicatesAndClaimsNothingFromAFew() {
        StudySummary summary = StudySummary.of(STUDY, fits((s, i) -> i, (s, i) -> i + 50, 4));

        assertThat(summary.rankings().get(0).places().get(0).typical().error()).isCloseTo(1.5, within(1e-4));
        assertThat(verdict(summary)).contains("too few to tell");
        assertThat(StudySummary.of(STUDY, fits((s, i) -> i, (s, i) -> i, 0)).rankings())
                .isEmpty();
    }

    /** Errors of 0 to 30 are within the limits: 31 of 101. */
    @Test
    void coverageIsCountedAndTheLimitsAreListed() {
        FitSource fits = fits((s, i) -> i, (s, i) -> i, REPLICATES);
        StringWriter summary = new StringWriter();
        StringWriter each = new StringWriter();
        ResultTables.writeSummary(StudySummary.of(STUDY, fits), summary);
        ResultTables.writeFits(StudySummary.of(STUDY, fits), fits, each);

        assertThat(summary.toString())
                .contains("within_20,limits_given,limits_coverage,limits_coverage_se\n", ",101,30.693,4.530\n");
        assertThat(each.toString()).contains("_truth,ssb_high,ssb_low\n", ",130.5000,69.50000\n");
    }
}
