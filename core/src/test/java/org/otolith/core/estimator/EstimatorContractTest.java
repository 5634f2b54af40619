package org.otolith.core.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.core.Fixtures;
import org.otolith.core.SampleStocks;
import org.otolith.core.diagnostics.Retrospective;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.registry.Estimators;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** What every registered estimator must do. A new one fails here until {@link #subject} gives it a stock. */
class EstimatorContractTest {

    private static final String SHORT_CHAINS = ", chains: 2, warm_up: 20, draws: 20";

    /** An estimator, the stock that suits it, and for a selection rule its candidates. */
    record Subject(Estimator estimator, StockData data, List<Estimator> candidates) {

        /** Short chains do not mix, so a candidate's fit is marked as converged. */
        FitRequest request(StockData stock) {
            return FitRequest.PLAIN
                    .with(FitRequest.Detail.STANDARD_ERRORS)
                    .among(candidates.stream()
                            .map(one -> new CandidateFit(
                                    one, Retrospective.fit(one, stock, 0).get(0)))
                            .map(rival -> rival.fit().status() == FitStatus.POORLY_MIXED
                                    ? new CandidateFit(
                                            rival.estimator(), rival.fit().with(FitStatus.CONVERGED))
                                    : rival)
                            .toList());
        }

        Fit fit(StockData stock) {
            return estimator.fit(stock, request(stock));
        }
    }

    static Stream<String> names() {
        return Estimators.all().stream().map(EstimatorEntry::name);
    }

    private static Subject subject(String name, int firstAge) {
        return switch (name) {
            case "scaa",
                    "state-space",
                    "kaa-constant",
                    "kaa-blocks",
                    "kaa-nonadditive",
                    "synthesis",
                    "vpa",
                    "adapt",
                    "stepwise-vpa",
                    "forward-vpa" -> new Subject(named(name), SampleStocks.surveyed(firstAge, true), List.of());
            case "scaa-treaty", "scaa-adhoc" -> new Subject(named(name), SampleStocks.twoFleets(firstAge), List.of());
            case "scaa-informative", "scaa-objective", "scaa-dl1", "scaa-dl2", "scaa-dl4", "scaa-asp" ->
                new Subject(named(name + SHORT_CHAINS), SampleStocks.forSampling(firstAge), List.of());
            case "production-observation", "production-total", "production-kalman", "production-niss" ->
                new Subject(
                        named(name),
                        firstAge == 1 ? SampleStocks.withoutAges() : SampleStocks.surveyed(firstAge, true),
                        List.of());
            case "select-rmse", "select-dic", "select-retrospective" ->
                new Subject(
                        named(name.equals("select-retrospective") ? name + ", peels: 2" : name),
                        SampleStocks.forSampling(firstAge),
                        List.of(
                                named("scaa-treaty"),
                                named(
                                        name.equals("select-dic")
                                                ? "scaa-informative" + SHORT_CHAINS
                                                : "scaa-dl1, variances: fixed")));
            default -> throw new AssertionError("The estimator '" + name + "' has no fixture in this test.");
        };
    }

    private static Estimator named(String settings) {
        return Fixtures.estimator("{name: " + settings + "}");
    }

    @ParameterizedTest
    @MethodSource("names")
    void answersAlikeEachTimeAndStatesACost(String name) {
        Subject subject = subject(name, 1);
        StockData data = subject.data();
        assertThat(subject.estimator().unmetRequirement(data)).isEmpty();
        assertThat(subject.estimator().cost(data)).isPositive().isFinite();
        Fit first = subject.fit(data);
        assertAnswers(first, data);

        FitRequest request = subject.request(data);
        FitRequest jittered = new FitRequest(first, new RandomStreams(1, 1), request.detail(), request.rivals());
        assertThat(subject.estimator().fit(data, jittered))
                .isEqualTo(subject.estimator().fit(data, jittered));
        assertThat(subject.estimator().fit(data, request))
                .as("after other fits")
                .isEqualTo(first);
    }

    @ParameterizedTest
    @MethodSource("names")
    void eachPeelEndsAYearEarlier(String name) {
        Subject subject = subject(name, 1);
        StockData data = subject.data();
        List<Fit> fits = Retrospective.fit(subject.estimator(), data, 2, peel -> subject.request(data.peel(peel)));
        for (int peel = 0; peel <= 2; peel++) {
            assertAnswers(fits.get(peel), data.peel(peel));
            assertThat(biomass(fits.get(peel)).years().last())
                    .isEqualTo(biomass(fits.get(0)).years().last() - peel);
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void theFirstAgeNeedNotBeOne(String name) {
        for (int firstAge : new int[] {0, 3}) {
            Subject subject = subject(name, firstAge);
            assertThat(subject.estimator().unmetRequirement(subject.data())).isEmpty();
            Fit fit = subject.fit(subject.data());
            assertAnswers(fit, subject.data());
            if (fit.population() != null) {
                assertThat(fit.population().numbers().ages()).isEqualTo(new Span(firstAge, firstAge + 5));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void unusableDataGetAReasonAndCountAsAFailedFit(String name) {
        Subject subject = subject(name, 1);
        StockData data = subject.data();
        for (StockData unusable : List.of(
                data.peel(data.years().size() - 1),
                SampleStocks.withCatch(data, cell -> true, 0),
                SampleStocks.withCatch(data, cell -> true, Double.NaN))) {
            Fit fit = Retrospective.fit(subject.estimator(), unusable, 0, peel -> subject.request(unusable))
                    .get(0);
            if (subject.candidates().isEmpty()) {
                assertThat(subject.estimator().unmetRequirement(unusable))
                        .get()
                        .asString()
                        .isNotBlank()
                        .doesNotEndWith(".");
                assertThat(fit.status()).isEqualTo(FitStatus.UNUSABLE_DATA);
            } else {
                assertThat(fit.status().failed()).as("with no candidate left").isTrue();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void missingCellsAndZerosGetAFiniteAnswerOrAReason(String name) {
        Subject subject = subject(name, 1);
        StockData data = subject.data();
        int ages = data.ages().size();
        for (double value : new double[] {Double.NaN, 0}) {
            Map<String, StockData> flawed = Map.of(
                    "some catches", SampleStocks.withCatch(data, cell -> cell % 13 == 5, value),
                    "some indices and effort",
                            SampleStocks.withEffort(
                                    SampleStocks.withIndex(data, cell -> cell % 7 == 0, value),
                                    year -> year == 4,
                                    value),
                    "the last year's catch",
                            SampleStocks.withCatch(
                                    data, cell -> cell / ages == data.years().size() - 1, value),
                    "every index", SampleStocks.withIndex(data, cell -> true, value));
            flawed.forEach((cells, stock) -> {
                Optional<String> need = subject.estimator().unmetRequirement(stock);
                if (need.isPresent()) {
                    assertThat(need.get()).isNotBlank();
                    return;
                }
                Fit fit = subject.fit(stock);
                assertThat(fit.status()).isNotEqualTo(FitStatus.ERROR);
                if (hasAnswer(fit)) {
                    assertFinite(fit, value + " in " + cells);
                }
            });
        }
    }

    private static boolean hasAnswer(Fit fit) {
        return fit.status().isAssessment() || fit.status() == FitStatus.POORLY_MIXED;
    }

    private static Series biomass(Fit fit) {
        return fit.estimates().get(Quantity.BIOMASS);
    }

    private static void assertAnswers(Fit fit, StockData data) {
        assertThat(hasAnswer(fit))
                .as("an answer, but the status is %s", fit.status())
                .isTrue();
        assertThat(biomass(fit).years().contains(data.years())).isTrue();
        assertThat(Arrays.stream(biomass(fit).values())).allMatch(value -> value > 0);
        assertFinite(fit, "sound data");
    }

    private static void assertFinite(Fit fit, String data) {
        assertThat(fit.estimates()).containsKey(Quantity.BIOMASS);
        fit.estimates()
                .forEach((quantity, series) -> assertThat(Arrays.stream(series.values()))
                        .as("%s with %s", quantity, data)
                        .allMatch(value -> Double.isFinite(value) && value >= 0));
    }
}
