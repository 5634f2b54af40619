package org.otolith.core.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otolith.core.live.LiveFixtures.EARLY;
import static org.otolith.core.live.LiveFixtures.NOW;
import static org.otolith.core.live.LiveFixtures.WHOLE;
import static org.otolith.core.live.LiveFixtures.send;

import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.diagnostics.Influence;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.Residuals;
import org.otolith.core.live.LiveAssessment.Advised;
import org.otolith.core.population.Quantity;

class ReviewTest {

    private static final FitOutcome FIRST = FitOutcome.of(EARLY, 1);

    private final LiveStock stock = new LiveStock(EARLY, NOW);
    private final LiveAssessment previous = new Review(stock, null, Expectations.NONE, List.of()).of(FIRST, NOW);
    private final Review review = new Review(stock, previous, stored(), List.of());

    private Expectations stored() {
        StringWriter csv = new StringWriter();
        Expectations.of(FIRST.assessment(), stock.catalogue()).write(csv);
        return Expectations.read(csv.toString());
    }

    @Test
    void aCorrectionsSurpriseIsItsResidualInThePreviousFit() {
        FittedSeries autumn = FIRST.assessment().main().fit().details().series().stream()
                .filter(one -> one.name().equals("autumn"))
                .findFirst()
                .orElseThrow();
        send(
                stock,
                "autumn,2010,2,"
                        + autumn.predicted().at(2010, 2)
                                * Math.exp(2.5 * autumn.logSd().at(2010, 2)));
        RowChange change = review.rowsOf(2).get(0);
        assertThat(change.surprise()).isCloseTo(2.5, within(1e-5));
        assertThat(change.before()).isEqualTo(autumn.observed().at(2010, 2));
        assertThat(change.slip()).isNull();
    }

    @Test
    void theCausesOfAChangeInAdviceMultiplyToIt() {
        Advised then = new Advised(2020, 0.3, 1000, 5000, Map.of("fmsy", 0.3, "blim", 2000.0), "At Fmsy.", "");
        Advised now = new Advised(2021, 0.165, 440, 4000, Map.of("fmsy", 0.33, "blim", 2500.0), "Reduced.", "");
        LiveAssessment.Shift revision = new LiveAssessment.Shift("ssb", null, 2019, 6000, 2019, 5400, -10.0);

        // 0.9 × (0.8 / 0.9) × 1.1 × 0.5 = 0.44, which leaves nothing for the last cause.
        assertThat(AdviceChange.explain(then, now, revision))
                .containsExactly(
                        "The advised catch went from 1,000 for 2020 to 440 for 2021 (-56%).",
                        "-10.0%: the estimate of SSB in 2019 went from 6,000 to 5,400.",
                        "-11.1%: apart from that revision, the forecast of SSB in the advice year went from 4,500 to 4,000.",
                        "+10.0%: Fmsy went from 0.300 to 0.330.",
                        "-50%: the share of Fmsy that the rule allows went from 1.00 to 0.500.",
                        "Blim went from 2,000 to 2,500.");
        assertThat(AdviceChange.explain(then, new Advised(2021, 0, 0, 900, then.points(), "Closed.", ""), revision))
                .containsExactly(
                        "The advised catch went from 1,000 for 2020 to 0 for 2021.",
                        "Before: At Fmsy.",
                        "Now: Closed.");
        assertThat(previous.advice().weight())
                .isEqualTo(FIRST.assessment()
                        .main()
                        .sheet()
                        .scenarios()
                        .advised()
                        .orElseThrow()
                        .outcome()
                        .yield()
                        .median());
    }

    /** The example is simulated with lognormal errors, so its next years' surprises should be of about unit size. */
    @Test
    void honestNewYearsAreNoSurpriseAndShiftTheEstimates() {
        stock.apply(LiveFixtures.rowsAfter(WHOLE.data(), 2015), "rest", NOW);
        List<RowChange> rows = review.rowsOf(2);
        double[] squares = rows.stream()
                .filter(row -> "fit".equals(row.basis()))
                .mapToDouble(row -> row.surprise() * row.surprise())
                .toArray();
        assertThat(squares.length).isGreaterThan(60);
        assertThat(Math.sqrt(Arrays.stream(squares).average().orElseThrow())).isBetween(0.5, 1.5);
        LiveAssessment next = review.of(FitOutcome.of(stock.at(2).snapshot(), 2), NOW);
        assertThat(next.flags()).noneMatch(flag -> flag.kind().equals("unit-slip"));
        double before = FIRST.assessment().main().estimates().get(Quantity.SSB).at(2016);
        double after = Assessment.of(WHOLE, AssessmentOptions.NONE, label -> {})
                .main()
                .estimates()
                .get(Quantity.SSB)
                .at(2016);
        assertThat(next.changes().shifts())
                .contains(new LiveAssessment.Shift("ssb", null, 2016, before, 2016, after, 100 * (after / before - 1)))
                .anyMatch(shift -> shift.quantity().equals("fbar"))
                .anyMatch(shift -> shift.quantity().equals("catch") && shift.year() > shift.yearBefore());
    }

    @Test
    void fishForThousandsAndTonnesForKilogramsAreFlagged() {
        send(
                stock,
                "catch,2016,3," + 1000 * WHOLE.data().fleets().get(0).kill().at(2016, 3)
                        + "\nstock_weight,2016,3,0.0008\nmaturity,2016,2,0.2");
        assertThat(Doubts.slips(review.rowsOf(2)))
                .extracting(LiveAssessment.Flag::message)
                .containsExactlyInAnyOrder(
                        "catch 2016 age 3 is about 1000 times too large. Are the units right? If the data are right, confirm 'catch 2016 age 3'.",
                        "stock_weight 2016 age 3 is about 1000 times too small. Are the units right? If the data are right, confirm 'stock_weight 2016 age 3'.");
    }

    @Test
    void aFailedFitAndALargeRhoAreFlagged() {
        LiveAssessment failed = review.of(FIRST.failing(FitStatus.UNUSABLE_DATA, "It needs a survey."), NOW);
        assertThat(failed.failed()).isTrue();
        assertThat(failed.flags().get(0))
                .isEqualTo(new LiveAssessment.Flag(
                        "failed-fit", "Version 1 has no usable fit (unusable-data). It needs a survey."));
        assertThat(flagsAtRho(0.21)).containsExactly("rho");
        assertThat(flagsAtRho(-0.16)).containsExactly("rho");
        assertThat(flagsAtRho(0.19)).isEmpty();
    }

    private List<String> flagsAtRho(double rho) {
        Assessment real = FIRST.assessment();
        MethodAssessment main = real.main();
        MethodAssessment biased = new MethodAssessment(
                "scaa",
                "scaa",
                main.fit(),
                main.estimates(),
                Map.of(),
                "",
                List.of(),
                Map.of(Quantity.SSB, rho),
                List.of(),
                null,
                null,
                List.of(),
                null,
                Influence.NONE,
                Residuals.NONE);
        Assessment assessment = new Assessment("cod", real.data(), List.of(), List.of(), Map.of(), List.of(biased));
        return review.of(new FitOutcome("cod", 1, 0, FitStatus.CONVERGED, "", assessment), NOW).flags().stream()
                .map(LiveAssessment.Flag::kind)
                .toList();
    }
}
