package org.otolith.core.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;
import org.otolith.core.study.Scenario;

class DiagnosticsTest {

    private static final Estimator CONSTANT = Fixtures.estimator("{name: kaa-constant}");
    private static final Scenario SCENARIO = Fixtures.walleyeScenario("high,constant,,0.25,0.25,ratio");
    private static final StockData DATA = Fixtures.simulate(SCENARIO, 1).data();
    private static final Fit FIT = CONSTANT.fit(DATA, FitRequest.PLAIN.with(FitRequest.Detail.STANDARD_ERRORS));

    /** The model is the true one here, so both should find the spread that fresh replicates show. */
    @Test
    void deltaMethodAndBootstrapMatchTheSpreadOverReplicates() {
        SummaryStatistics logs = new SummaryStatistics();
        IntStream.rangeClosed(1, 400)
                .forEach(number -> logs.addValue(Math.log(
                        CONSTANT.fit(Fixtures.simulate(SCENARIO, number).data())
                                .estimates()
                                .get(Quantity.SSB)
                                .last())));
        Bootstrap bootstrap = Bootstrap.of(CONSTANT, DATA, FIT, 400, 1);
        ConfidenceLimits limits = bootstrap.limits().get(Quantity.SSB);

        assertThat(FIT.details().logStandardErrors().get(Quantity.SSB).last())
                .isCloseTo(logs.getStandardDeviation(), withinPercentage(20));
        assertThat(Math.log(limits.high().last() / limits.low().last()) / (2 * 1.96))
                .isCloseTo(logs.getStandardDeviation(), withinPercentage(20));
        assertThat(bootstrap.failed()).isZero();
        assertThat(Bootstrap.of(CONSTANT, DATA, FIT, 400, 1)).isEqualTo(bootstrap);
    }

    @Test
    void lognormalLimitsAreSymmetricInTheLog() {
        ConfidenceLimits limits =
                ConfidenceLimits.lognormal(new Series(2000, new double[] {100}), new Series(2000, new double[] {0.5}));
        assertThat(limits.low().last()).isCloseTo(37.5318, within(1e-3));
        assertThat(limits.high().last()).isCloseTo(266.4408, within(1e-3));
    }

    /** Returns a fit made up by the function, to check the arithmetic around it. */
    private record Scripted(BiFunction<StockData, FitRequest, Fit> script) implements Estimator {
        @Override
        public Optional<String> unmetRequirement(StockData data) {
            return Optional.empty();
        }

        @Override
        public Fit fit(StockData data, FitRequest request) {
            return script.apply(data, request);
        }

        @Override
        public double cost(StockData data) {
            return 1;
        }
    }

    /** Always predicting 4 for 8 and 2 is out by ln 2 each time; persistence, from 2 and from 1, by ln 4 and ln 2. */
    @Test
    void maseComparesPredictionsOfHiddenValuesWithPersistence() {
        Span years = new Span(1, 5);
        Survey index = new Survey(
                "s",
                Survey.Measure.BIOMASS,
                0,
                StockData.ALL_AGES,
                true,
                Table.of(years, StockData.ALL_AGES, new double[] {3, 1, Double.NaN, 2, 8}),
                Precision.UNSTATED);
        Estimator always4 = new Scripted((data, request) -> {
            Table seen = data.surveys().get(0).index();
            if (request.start() != null) {
                assertThat(seen.at(seen.years().last(), 0))
                        .as("the value to predict is hidden")
                        .isNaN();
            }
            Table four = Table.filled(seen.years(), seen.ages(), 4);
            return FIT.with(new FitDetails(
                    Map.of(),
                    Map.of(),
                    List.of(new FittedSeries("s", false, seen, four, four)),
                    Map.of(),
                    FitDetails.Aic.NONE,
                    List.of(),
                    List.of()));
        });

        StockData stock = StockData.withoutAges(years, new double[5], List.of(index));
        List<Hindcast> hindcasts = Hindcast.of(always4, stock, always4.fit(stock), 3);

        assertThat(hindcasts).singleElement().extracting(Hindcast::predictions).isEqualTo(2);
        assertThat(hindcasts.get(0).mase()).isCloseTo(2.0 / 3, within(1e-12));
    }

    @Test
    void jitteredStartsAreCountedByWhereTheyEnd() {
        assertThat(Jitter.of(CONSTANT, DATA, FIT, 6, 1))
                .extracting(Jitter::same, Jitter::better)
                .containsExactly(6, 0);
        double[] offsets = {0, -1, 3, Double.NaN};
        Estimator varied = new Scripted((data, request) -> {
            double offset = offsets[request.jitter().replicate() - 1];
            return Double.isNaN(offset)
                    ? Fit.failed(FitStatus.NOT_CONVERGED)
                    : new Fit(FitStatus.CONVERGED, FIT.objective() + offset, 0, 1, Map.of(), null, null);
        });
        assertThat(Jitter.of(varied, DATA, FIT, 4, 1)).isEqualTo(new Jitter(4, 3, 1, 1, FIT.objective() - 1));
    }

    /** For least squares with equal weights, AIC = n ln(2π RSS / n) + n + 2 (p + 1). */
    @Test
    void aicIsTheTextbookOne() {
        assertThat(FIT.details().aic().value())
                .isCloseTo(410 * Math.log(2 * Math.PI * FIT.objective() / 410) + 410 + 2 * (68 + 1), within(1e-8));
    }
}
