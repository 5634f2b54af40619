package org.otolith.core.estimator.catchatage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Derivatives;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.catchatage.inference.CohortStart;
import org.otolith.core.estimator.catchatage.inference.OldestHarvest;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.estimator.catchatage.observation.Catchability;
import org.otolith.core.estimator.catchatage.observation.SurveyWeight;
import org.otolith.core.estimator.cohort.CohortAnalysis;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

class CatchAtAgeDerivativesTest {

    private static final List<String> PRESETS = List.of(
            "{name: kaa-constant, survey_weight: 0.3}",
            "{name: kaa-constant, fully_selected_ages: [3, 4], catchability_flat_from: 3}",
            "{name: kaa-blocks, block_years: 3, survey_weight: 2}",
            "{name: kaa-nonadditive, survey_weight: 0.5}");

    @Property(tries = 60, seed = "1")
    void gradientMatchesFiniteDifferences(
            @ForAll long seed,
            @ForAll @IntRange(min = 3, max = 12) int years,
            @ForAll @IntRange(min = 3, max = 8) int ages,
            @ForAll boolean plusGroup,
            @ForAll @IntRange(max = 3) int preset) {
        StockData data = Fixtures.withGapsAndSecondSurvey(
                Fixtures.randomStock(seed, years, ages, plusGroup, 0.3).data(), true);
        CatchAtAgeObjective objective = ((KillAtAge) Fixtures.estimator(PRESETS.get(preset))).build(data, null);
        // A jitter this large takes total mortality past the point where the series gives way to the closed form.
        Derivatives.assertGradient(
                objective, Derivatives.jitter(CohortStart.USUAL.parameters(objective, null), seed, 0.8));
    }

    @Property(tries = 40, seed = "2")
    void curvatureIsTheHessianAtAPerfectFit(
            @ForAll long seed,
            @ForAll @IntRange(min = 8, max = 12) int years,
            @ForAll @IntRange(min = 4, max = 8) int ages,
            @ForAll boolean plusGroup,
            @ForAll boolean blocks) {
        StockData data = Fixtures.withGapsAndSecondSurvey(
                Fixtures.randomStock(seed, years, ages, plusGroup, 0).data(), true);
        assertCurvature(
                data,
                blocks
                        ? "{name: kaa-blocks, block_years: 4, catchability_flat_from: 3, survey_weight: 2}"
                        : PRESETS.get(0));
    }

    @Test
    void nonadditiveCurvatureIsTheHessianAtAPerfectFit() {
        assertCurvature(
                Fixtures.noiseFree("high,nonadditive,0.3,0.25,0.25,ratio").data(), PRESETS.get(3));
    }

    private static void assertCurvature(StockData data, String settings) {
        CatchAtAgeObjective objective = ((KillAtAge) Fixtures.estimator(settings)).build(data, null);
        double[] x = CohortStart.USUAL.parameters(objective, null);
        assertThat(Minimiser.minimise(objective, x).value()).isLessThan(1e-14);
        Derivatives.assertCurvatureIsHessian(objective, x);
    }

    /** The study's survey has a catchability of 1.589e-5 at both of the oldest ages. Pope's equation is good to about 1% here. */
    @Test
    void anExactSurveyGivesTheShareOfTheOldestFishThatIsKilled() {
        StockData data = Fixtures.noiseFree("high,constant,,0.05,0.25,ratio").data();
        Span oldest = new Span(9, 10);
        Table index = data.surveys().get(0).index();
        Span years = data.years().endingAt(index.years().last() - 1);
        double killed = Arrays.stream(data.fleets().get(0).kill().valuesOn(years, oldest))
                .sum();
        double alive = Arrays.stream(index.valuesOn(years, oldest)).sum() / 1.589e-5;

        assertThat(new OldestHarvest(new Catchability(null)).of(data)).isCloseTo(killed / alive, withinPercentage(1));
        assertThat(new OldestHarvest(new Catchability(10)).of(data)).isEqualTo(CohortAnalysis.USUAL_HARVEST);
    }

    /** Radomski et al. 2005, "Experimental design". */
    @ParameterizedTest
    @CsvSource({"0.05, 0.25, 0.04", "0.25, 0.5, 0.25", "0, 0.25, 0.001", "0.25, 0, 1000", "0, 0, 1"})
    void surveyWeightIsThePapers(double killCv, double surveyCv, double lambda) {
        Table any = Table.of(new Span(1, 1), new Span(1, 1), new double[] {1});
        double weight = SurveyWeight.read(Fixtures.yaml("{survey_weight: ratio}"))
                .of(
                        new Fleet("f", any, any, Precision.lognormal(killCv)),
                        Survey.atAge("s", 0, any, Precision.lognormal(surveyCv)));
        assertThat(weight).isCloseTo(lambda, withinPercentage(1e-10));
    }
}
