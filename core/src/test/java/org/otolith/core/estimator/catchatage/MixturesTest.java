package org.otolith.core.estimator.catchatage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.otolith.core.Derivatives;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.catchatage.inference.CohortStart;
import org.otolith.core.estimator.catchatage.inference.Inference;
import org.otolith.core.estimator.catchatage.inference.PosteriorInference;
import org.otolith.core.estimator.catchatage.inference.SolvedFishing;
import org.otolith.core.estimator.catchatage.inference.VarianceSearch;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SoftBounds;
import org.otolith.core.estimator.catchatage.mortality.DriftingFishing;
import org.otolith.core.estimator.catchatage.mortality.EstimatedMortality;
import org.otolith.core.estimator.catchatage.mortality.Knots;
import org.otolith.core.estimator.catchatage.mortality.SeparableFishing;
import org.otolith.core.estimator.catchatage.observation.CatchAtAgeLikelihood;
import org.otolith.core.estimator.catchatage.observation.Catchability;
import org.otolith.core.estimator.catchatage.observation.LognormalSurvey;
import org.otolith.core.estimator.catchatage.recruitment.StockRecruitPrior;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.RecruitmentCurve;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.StockData;

/** Mixtures of parts that no preset offers, fitted to stocks whose truth is known. */
class MixturesTest {

    private static final double KILL_SD = 0.1;
    private static final double SURVEY_SD = 0.25;

    /** The stock's recruits are α G exp(−β G) with a log s.d. of 0.2. Its F rises tenfold, so that G covers the curve. */
    private static final OperatingModel STOCK = OperatingModels.read(Fixtures.yaml("""
            years: {first: 1, last: 30}
            ages: {first: 1, last: 7}
            natural_mortality: 0.25
            weight: [0.2, 0.5, 0.9, 1.3, 1.7, 2, 2.3]
            maturity: [0, 0.3, 0.8, 1, 1, 1, 1]
            initial_numbers: [800, 600, 450, 350, 250, 600]
            recruitment: {curve: ricker, alpha: 2, beta: 0.0004, sd: 0.2, earlier: 1000}
            fishing: [%s]
            selectivity: {type: constant, at_age: [0.1, 0.4, 0.8, 1, 1, 1, 1]}
            kill: {cv: %s}
            survey: {catchability: 0.1, cv: %s}
            """.formatted(
                    IntStream.range(0, 30)
                            .mapToObj(y -> String.valueOf(0.08 + 0.025 * y))
                            .collect(Collectors.joining(", ")),
                    KILL_SD,
                    SURVEY_SD)));

    private static final CatchAtAge DRIFTING_WITH_RICKER = mixture(VarianceSearch::fit, model -> {
        Knots years = new Knots(model.grid.years() - 1, 10);
        Knots ages = new Knots(model.grid.ages() - 2, 1);
        model.addMortality(
                new DriftingFishing(model, years, ages, estimated("fishing_sd"), ResidualWeight.known(0.02)));
        model.parts.add(new StockRecruitPrior(
                model,
                RecruitmentCurve.RICKER,
                0,
                SoftBounds.Range.aboutOne("productivity", 1000),
                SoftBounds.Range.aboutOne("density_dependence", 1000),
                estimated("recruitment_sd")));
        addObservations(model);
    });

    private static final CatchAtAge SEPARABLE_WITH_VARIANCES = mixture(VarianceSearch::fit, model -> {
        model.addMortality(new SeparableFishing(model, Integer.MAX_VALUE, List.of(5, 6, 7)));
        addObservations(model);
    });

    private static ResidualWeight estimated(String name) {
        return ResidualWeight.of(name, Double.NaN, 0.5);
    }

    private static void addObservations(ModelBuilder model) {
        CatchAtAgeLikelihood.addTo(model, Map.of(model.data.ages(), estimated("catch_sd")));
        LognormalSurvey.addAll(model, new Catchability(1), survey -> Map.of(survey.ages(), estimated("survey_sd")));
    }

    private static CatchAtAge mixture(Inference inference, Consumer<ModelBuilder> parts) {
        return new CatchAtAge(CohortStart.USUAL, inference) {
            @Override
            void addParts(ModelBuilder model) {
                parts.accept(model);
            }

            @Override
            int fishingParameters(StockData data) {
                return data.years().size() * data.ages().size();
            }

            @Override
            Optional<String> ownRequirement(StockData data) {
                return needIndex(data);
            }

            @Override
            Map<String, String> settings(StockData data) {
                return Map.of();
            }

            @Override
            public double cost(StockData data) {
                return parameterCount(data);
            }
        };
    }

    private static Replicate replicate(int number) {
        return STOCK.simulate(new RandomStreams(13, number));
    }

    @Property(tries = 6, seed = "13")
    void gradientsMatchFiniteDifferences(@ForAll @IntRange(min = 1, max = 999) int number) {
        for (CatchAtAge mixture : List.of(DRIFTING_WITH_RICKER, SEPARABLE_WITH_VARIANCES)) {
            CatchAtAgeObjective objective = mixture.build(replicate(number).data(), null);
            Derivatives.assertGradient(
                    objective, Derivatives.jitter(CohortStart.USUAL.parameters(objective, null), number, 0.3));
        }
    }

    @Test
    void driftingFishingWithARickerCurveFindsTheStockAndTheScatterAboutTheCurve() {
        assertThat(meanParameter(recovering(DRIFTING_WITH_RICKER), "recruitment_sd"))
                .isCloseTo(0.2, withinPercentage(15));
    }

    @Test
    void separableFishingWithEstimatedVariancesFindsTheStockAndBothErrors() {
        List<Fit> fits = recovering(SEPARABLE_WITH_VARIANCES);
        assertThat(meanParameter(fits, "catch_sd")).isCloseTo(KILL_SD, withinPercentage(10));
        assertThat(meanParameter(fits, "survey_sd")).isCloseTo(SURVEY_SD, withinPercentage(10));
    }

    /** Fits ten stocks, each of which must converge with its last spawning biomass within four standard errors of the truth. */
    private static List<Fit> recovering(Estimator mixture) {
        return IntStream.rangeClosed(1, 10)
                .mapToObj(MixturesTest::replicate)
                .map(stock -> {
                    Fit fit = mixture.fit(stock.data(), FitRequest.PLAIN.with(FitRequest.Detail.STANDARD_ERRORS));
                    assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
                    double error = Math.log(fit.estimates().get(Quantity.SSB).at(30)
                            / stock.truth().get(Quantity.SSB).at(30));
                    double standardError =
                            fit.details().logStandardErrors().get(Quantity.SSB).at(30);
                    assertThat(standardError).isLessThan(0.15);
                    assertThat(Math.abs(error)).isLessThan(4 * standardError);
                    return fit;
                })
                .toList();
    }

    private static double meanParameter(List<Fit> fits, String name) {
        return fits.stream()
                .mapToDouble(fit -> fit.details().parameters().get(name))
                .average()
                .orElseThrow();
    }

    @Test
    void mixturesThatCannotWorkAreRefused() {
        Consumer<ModelBuilder> separable = model -> model.addMortality(new SeparableFishing(model, 30, List.of()));
        Consumer<ModelBuilder> natural = model -> model.addMortality(
                new EstimatedMortality(model, SoftBounds.Range.aboutOne("M", 2), ResidualWeight.known(1)));
        Consumer<ModelBuilder> observed = MixturesTest::addObservations;
        assertRefused(SolvedFishing::fit, separable.andThen(observed), "needs LogisticFishing");
        assertRefused(VarianceSearch::fit, separable.andThen(natural).andThen(observed), "no other mortality");
        assertRefused(VarianceSearch::fit, separable.andThen(observed).andThen(natural), "no other mortality");
        assertRefused(
                new PosteriorInference(PosteriorInference.Variances.FIXED, 2, 20, 20, 1),
                separable.andThen(observed),
                "needs FleetCatch");
    }

    private static void assertRefused(Inference inference, Consumer<ModelBuilder> parts, String reason) {
        assertThatIllegalStateException()
                .isThrownBy(() -> mixture(inference, parts).fit(replicate(1).data()))
                .withMessageContaining(reason);
    }
}
