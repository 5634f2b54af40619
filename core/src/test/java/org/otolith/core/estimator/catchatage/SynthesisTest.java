package org.otolith.core.estimator.catchatage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Derivatives;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.catchatage.inference.CohortStart;
import org.otolith.core.estimator.catchatage.inference.SolvedFishing;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.estimator.catchatage.mortality.LogisticCurve;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Objective;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;
import org.otolith.core.summary.PublishedFigures;
import org.otolith.core.summary.StudySummary;

class SynthesisTest {

    private static final Study ROCKFISH = StudyReader.read("rockfish", Fixtures.text("rockfish.yaml"), Overrides.NONE);
    private static final Synthesis SYNTHESIS = new Synthesis(Fixtures.yaml("{}"));

    /** A scenario's stock with every number observed exactly, and stated to be a sample of 400. */
    private static Replicate exact(int scenario, int replicate) {
        String model = ROCKFISH.scenarios()
                .get(scenario)
                .operatingModel()
                .toJson()
                .replaceAll(
                        "\"cv\": \"[\\d.]+\",\"centre\": \"mean\",\"total\": \"weight\",\"sample_size\": \"400\"",
                        "\"cv\": 0");
        Replicate stock = OperatingModels.read(Fixtures.yaml(model)).simulate(new RandomStreams(1, replicate));
        Fleet fleet = stock.data().fleets().get(0);
        Precision stated = new Precision(0.1, 400);
        StockData data = stock.data()
                .withSeries(
                        List.of(new Fleet("f", fleet.kill(), fleet.weight(), stated)),
                        List.of(Survey.atAge(
                                "s", 0, stock.data().surveys().get(0).index(), stated)));
        return new Replicate(replicate, data, stock.truth(), 0);
    }

    /** Scenarios 0 and 3 have the recruit survey at low and high F, 6 and 9 the dome, and 12 and 15 the asymptotic one. */
    @ParameterizedTest
    @ValueSource(ints = {0, 3, 6, 9, 12, 15})
    void noiseFreeDataReturnTheTruth(int scenario) {
        for (int replicate = 1; replicate <= 5; replicate++) {
            Replicate stock = exact(scenario, replicate);
            Fit fit = SYNTHESIS.fit(stock.data());
            assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
            assertThat(fit.estimates().get(Quantity.BIOMASS).at(15))
                    .isCloseTo(stock.truth().get(Quantity.BIOMASS).at(15), withinPercentage(0.5));
        }
    }

    @Property(tries = 12, seed = "24")
    void gradientThroughTheSolvedFishingMatchesFiniteDifferences(
            @ForAll @IntRange(max = 17) int scenario, @ForAll @IntRange(min = 1, max = 99) int replicate) {
        Bound model = bind(
                Fixtures.simulate(ROCKFISH.scenarios().get(scenario), replicate).data());
        Derivatives.assertGradient(
                model.searched(), Derivatives.jitter(CohortStart.USUAL.parameters(model.full(), null), replicate, 0.2));
    }

    @Test
    void gradientHoldsWhereTheCatchCannotBeTakenAndForEveryKindOfSurvey() {
        Bound model = bind(SurveyKinds.stock(1, 8, 6, true));
        double[] x = CohortStart.USUAL.parameters(model.full(), null);
        Derivatives.assertGradient(model.searched(), x);
        Arrays.setAll(x, i -> x[i] - (i < 14 ? 3 : 0));
        Derivatives.assertGradient(model.searched(), x);
        assertThat(IntStream.range(0, 8).anyMatch(model.searched()::isCapped)).isTrue();
    }

    /** At a perfect fit the curvature is the Hessian, plus the ridge on the eight selectivity parameters. */
    @Test
    void curvatureIsTheHessianAtAPerfectFit() {
        Bound model = bind(exact(9, 1).data());
        double[] x = CohortStart.USUAL.parameters(model.full(), null);
        assertThat(Minimiser.minimise(model.searched(), x).value()).isCloseTo(0, within(1e-9));
        List<String> names = List.copyOf(model.full().model.layout.named(x).keySet());
        Derivatives.assertCurvatureIsHessian(
                new Objective() {
                    @Override
                    public double evaluate(double[] point, double[] gradient) {
                        return model.searched().evaluate(point, gradient);
                    }

                    @Override
                    public void addCurvature(double[][] halfHessian) {
                        model.searched().addCurvature(halfHessian);
                        IntStream.range(0, halfHessian.length)
                                .filter(i -> names.get(i).contains("ing_"))
                                .forEach(i -> halfHessian[i][i] -= LogisticCurve.RIDGE);
                    }
                },
                x);
    }

    private static Bound bind(StockData data) {
        CatchAtAgeObjective full = SYNTHESIS.build(data, null);
        return new Bound(full, new SolvedFishing(full));
    }

    private record Bound(CatchAtAgeObjective full, SolvedFishing searched) {}

    @Test
    void theFittedCatchInWeightIsTheObservedOne() {
        StockData data = Fixtures.simulate(ROCKFISH.scenarios().get(10), 1).data();
        Table fitted = SYNTHESIS.fit(data).population().kill();
        double[] yield = data.withSeries(List.of(data.fleets().get(0).withKill(fitted)), List.of())
                .totalYield();
        assertThat(yield).containsExactly(data.totalYield(), within(1e-6));
    }

    /** Percent within 20% of the true biomass, by a separate implementation at 1,000 replicates. */
    @Test
    @Tag("slow")
    void theStudyAgreesWithASeparateImplementation() throws IOException {
        StudySummary summary = Fixtures.run(ROCKFISH);
        assertThat(Fixtures.besidePublished(summary)).hasSize(18).allMatch(PublishedFigures.Figure::agrees);
        assertThat(summary.problems()).containsKey(FitStatus.RAN_AWAY);
    }
}
