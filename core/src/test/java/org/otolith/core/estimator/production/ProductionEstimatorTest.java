package org.otolith.core.estimator.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.core.estimator.production.ProductionFixtures.fit;
import static org.otolith.core.estimator.production.ProductionFixtures.twoIndices;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.SharedFiles;
import org.otolith.core.diagnostics.Retrospective;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.InputException;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

class ProductionEstimatorTest {

    static Stream<String> methods() {
        return Stream.of("observation", "total", "niss", "kalman");
    }

    /** The values are those of a separate implementation. */
    @ParameterizedTest
    @CsvSource({
        "namibian-hake, 0.37010, 2822.93, 4.2687e-4, 0.12454, -15.940904",
        "sa-albacore, 0.31972, 243.366, 0.26420, 0.11037, -18.055545"
    })
    void observationErrorReachesTheReferenceFits(
            String stock, double r, double k, double q, double sd, double objective) throws IOException {
        Fit fit = fit("observation", ProductionFixtures.real(stock));
        assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
        assertThat(fit.objective()).isCloseTo(objective, within(1e-6));
        Map.of("r", r, "K", k, "q", q, "observation_sd", sd)
                .forEach((name, value) -> assertThat(fit.details().parameters().get(name))
                        .as(name)
                        .isCloseTo(value, withinPercentage(0.1)));
        assertThat(fit.details().aic().value()).isCloseTo(2 * objective + 8, within(1e-5));
    }

    /** SPiCT is another model, in continuous time and with error in the catch, so its 95% limits are all that can be asked. */
    @ParameterizedTest
    @ValueSource(strings = {"namibian-hake", "sa-albacore"})
    void msyLiesWithinTheLimitsOfSpict(String stock) throws IOException {
        String[] row =
                Files.readAllLines(SharedFiles.get("reference/stocks/" + stock + "/spict-reference.csv")).stream()
                        .filter(line -> line.startsWith("schaefer,MSY_det,"))
                        .findFirst()
                        .orElseThrow()
                        .split(",", -1);
        StockData data = ProductionFixtures.real(stock);
        methods()
                .forEach(method -> assertThat(
                                fit(method, data).estimates().get(Quantity.MSY).last())
                        .as(method)
                        .isBetween(Double.parseDouble(row[3]), Double.parseDouble(row[4])));
    }

    /** Least squares is exact. The state-space models keep process error at the floor, which moves them a little. */
    @ParameterizedTest
    @CsvSource({"observation, 0.001", "total, 0.001", "niss, 1", "kalman, 1"})
    void noiseFreeDataReturnTheTruthInEveryForm(String method, double percent) {
        for (String form : List.of("form: schaefer", "form: fox", "form: pella-tomlinson, shape: 3")) {
            Replicate stock = twoIndices(form + ", initial_depletion: 0.7,", 0, 0, 1);
            Fit fit = fit(method + ", sd_floor: 0.005, initial_depletion: estimated, " + form, stock.data());
            assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
            assertThat(fit.details().parameters().get("q[b]")).isCloseTo(3, withinPercentage(percent));
            assertThat(fit.details().warnings())
                    .isNotEmpty()
                    .allMatch(warning -> warning.contains("on its floor of 0.005"));
            stock.truth().forEach((quantity, truth) -> {
                assertThat(fit.estimates().get(quantity).years()).isEqualTo(truth.years());
                assertThat(fit.estimates().get(quantity).last())
                        .as("%s, %s", form, quantity)
                        .isCloseTo(truth.last(), withinPercentage(percent));
            });
        }
    }

    /**
     * Over 150 stocks, a root mean square has a standard error of 6%. The filter is told the index's precision: 24 values split
     * the variance so poorly that its errors are otherwise 1.3 to 1.4 times the standard errors, as the manual says.
     */
    @ParameterizedTest
    @CsvSource({"observation, 0", "total, 0.05", "'kalman, observation_sd: stated', 0.05"})
    void standardErrorsMatchTheScatterOfEstimates(String method, double processSd) {
        List<Quantity> quantities = List.of(Quantity.GROWTH_RATE, Quantity.BIOMASS, Quantity.DEPLETION);
        double[] squares = new double[quantities.size()];
        for (int seed = 0; seed < 150; seed++) {
            Replicate stock = twoIndices("", processSd, 0.05, seed);
            Fit fit = fit(method + ", indices: a", stock.data());
            for (int i = 0; i < squares.length; i++) {
                Quantity quantity = quantities.get(i);
                double error = Math.log(fit.estimates().get(quantity).last()
                        / stock.truth().get(quantity).last());
                squares[i] += Math.pow(
                                error
                                        / fit.details()
                                                .logStandardErrors()
                                                .get(quantity)
                                                .last(),
                                2)
                        / 150;
            }
        }
        assertThat(Arrays.stream(squares).map(Math::sqrt).boxed().toList())
                .allSatisfy(rms -> assertThat(rms).isBetween(0.7, 1.4));
    }

    @Test
    void nissHasTheStandardErrorsOfTheFilterWhereNoiseIsSmall() {
        StockData data = twoIndices("", 0.05, 0.05, 1).data();
        Map<Quantity, Series> errors = fit("niss", data).details().logStandardErrors();
        assertThat(fit("kalman", data).details().logStandardErrors())
                .hasSize(7)
                .allSatisfy((quantity, filter) ->
                        assertThat(errors.get(quantity).last()).isCloseTo(filter.last(), withinPercentage(5)));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aMissingYearIsPredictedAndAZeroIsTakenAsMissing(String method) {
        StockData data = twoIndices("", 0.03, 0.05, 1).data();
        Fit blank = fit(method, ProductionFixtures.withValue(data, 24, Double.NaN));
        FittedSeries series = blank.details().series().get(0);
        assertThat(series.residual(24, 0)).isNaN();
        assertThat(series.predicted().at(24, 0))
                .isCloseTo(data.surveys().get(0).index().at(24, 0), withinPercentage(20));
        assertThat(blank.details().series().get(1).predicted().years()).isEqualTo(new Span(8, 25));
        Fit zero = fit(method, ProductionFixtures.withValue(data, 24, 0));
        assertThat(zero.objective()).isEqualTo(blank.objective());
        assertThat(zero.details().warnings()).anyMatch(warning -> warning.contains("is 0 in 1 of its years"));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void jitteredStartsTakeAnotherWayToTheSameMinimum(String method) {
        StockData data = twoIndices("", 0.05, 0.1, 2).data();
        Estimator estimator = Fixtures.estimator("{name: production-" + method + "}");
        Fit plain = estimator.fit(data);
        Fit jittered =
                estimator.fit(data, new FitRequest(null, new RandomStreams(1, 1), FitRequest.Detail.FITTED_VALUES));
        assertThat(jittered.objective())
                .isCloseTo(plain.objective(), within(1e-4))
                .isNotEqualTo(plain.objective());
        assertThat(plain.details()).isNull();
        assertThat(jittered.details().logStandardErrors()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aBoundIsAStatusThatKeepsItsEstimates(String method) {
        Fit fit = fit(
                method + ", r_bounds: [0.05, 0.2]", twoIndices("", 0, 0.05, 1).data());
        assertThat(fit.status()).isEqualTo(FitStatus.ON_BOUND);
        assertThat(fit.estimates().get(Quantity.GROWTH_RATE).last()).isCloseTo(0.2, within(1e-6));
        assertThat(fit.details().warnings().get(0)).contains("r is on its bound", "r_bounds");
        assertThat(fit.details().settings())
                .containsEntry("r_bounds", "[0.05, 0.2]")
                .containsEntry("sd_floor", "0.03");
    }

    /** Twenty years at a catch just under MSY hold this stock at its unstable equilibrium, where J = 1 + r (1 − 2 B/K) is 1.6. */
    @Test
    void aStockOnTheEdgeOfCollapseIsFoundAndFlagged() {
        Replicate stock = OperatingModels.read(Fixtures.yaml("""
                {type: biomass-dynamic, years: {first: 1, last: 24}, r: 1, depletion: 0.2, indices: {catchability: 1, sd: 0},
                 catch: [0, 300, 400, 350, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160]}
                """)).simulate(new RandomStreams(1, 1));
        Fit fit = fit("observation", stock.data());
        assertThat(fit.status()).isEqualTo(FitStatus.UNSTABLE);
        assertThat(fit.estimates().get(Quantity.GROWTH_RATE).last()).isCloseTo(1, within(1e-3));
        assertThat(fit.details().warnings().get(0)).contains("edge of collapse");
    }

    /** Any stock that is in equilibrium with a constant catch fits a constant index. */
    @ParameterizedTest
    @MethodSource("methods")
    void dataWithoutContrastDoNotConverge(String method) {
        StockData data = OperatingModels.read(Fixtures.yaml("""
                {type: biomass-dynamic, years: {first: 1, last: 20}, r: 0.4, catch: 100, carrying_capacity: 1000,
                 initial_depletion: 0.5, indices: {catchability: 1, sd: 0}}
                """))
                .simulate(new RandomStreams(1, 1))
                .data();
        assertThat(fit(method + ", initial_depletion: estimated", data).status())
                .isIn(FitStatus.SINGULAR, FitStatus.ON_BOUND);
    }

    @Test
    void statedPrecisionIsUsedOnlyIfAskedFor() {
        StockData data = twoIndices("", 0, 0.1, 1).data();
        StockData unstated = data.withSeries(
                data.fleets(),
                data.surveys().stream()
                        .map(s -> new Survey(s.name(), s.measure(), 0, s.ages(), true, s.index(), Precision.UNSTATED))
                        .toList());
        assertThat(fit("kalman", unstated).objective())
                .isEqualTo(fit("kalman", data).objective());
        assertThat(fit("kalman, observation_sd: stated", data)
                        .details()
                        .parameters()
                        .get("observation_sd[b]"))
                .isCloseTo(0.2, within(1e-12));
        assertThat(Fixtures.estimator("{name: production-niss, observation_sd: stated}")
                        .unmetRequirement(unstated))
                .get()
                .asString()
                .contains("stated precision");
    }

    @Test
    void aicHasTheSameBasisOnlyForTheSameObservations() {
        StockData data = twoIndices("", 0.05, 0.1, 1).data();
        String basis = fit("observation", data).details().aic().basis();
        assertThat(fit("niss, form: fox", data).details().aic().basis()).isEqualTo(basis);
        assertThat(fit("kalman, indices: a", data).details().aic().basis()).isNotEqualTo(basis);
        assertThat(fit("total", data).details().aic()).isEqualTo(FitDetails.Aic.NONE);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void dataAtAgeAreWeighedAndFitted(String method) {
        Replicate walleye = Fixtures.noiseFree("status-quo,constant,,0,0,ratio");
        StockData data = walleye.data();
        List<Fit> fits = Retrospective.fit(Fixtures.estimator("{name: production-" + method + "}"), data, 2);
        assertThat(fits).noneMatch(fit -> fit.status().failed());
        assertThat(fits.get(0).estimates().get(Quantity.BIOMASS).years())
                .isEqualTo(walleye.truth().get(Quantity.BIOMASS).years());
        double weighed = IntStream.rangeClosed(1, 10)
                .mapToDouble(age -> data.surveys().get(0).index().at(21, age)
                        * data.biology().weight().at(21, age))
                .sum();
        assertThat(fit(method, data).details().series().get(0).observed().at(21, 1))
                .isCloseTo(weighed, within(1e-9));
    }

    @Test
    void saysWhatIsLacking() {
        StockData data = twoIndices("", 0, 0.1, 1).data();
        Estimator estimator = Fixtures.estimator("{name: production-kalman}");
        double[] catches = new double[24];
        assertThat(estimator.unmetRequirement(StockData.withoutAges(data.years(), catches, data.surveys())))
                .get()
                .asString()
                .contains("some catch");
        catches[4] = Double.NaN;
        assertThat(estimator.unmetRequirement(StockData.withoutAges(data.years(), catches, data.surveys())))
                .get()
                .asString()
                .contains("5 lacks some or all of it");
        assertThat(estimator.unmetRequirement(data.withSeries(data.fleets(), List.of())))
                .get()
                .asString()
                .contains("a survey");
        assertThat(estimator.unmetRequirement(data.peel(19))).get().asString().contains("its 5 parameters, and has 5");
        assertThat(Fixtures.estimator("{name: production-total, indices: c}").unmetRequirement(data))
                .get()
                .asString()
                .contains("[a, b]");
        assertThat(fit("observation, k_bounds: [1, 1.5]", data).status()).isEqualTo(FitStatus.NO_START);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            niss, order: printed                           | unknown key 'order'
            kalman, order: printed, biomass: smoothed      | no smoother
            kalman, r_bounds: [0.5, 0.1]                   | a lower and an upper bound
            kalman, r_bounds: [0.1, 2]                     | from 0.001 to 1.9
            total, initial_depletion: estimate             | the word 'estimated'
            total, initial_depletion_bounds: [0.1, 1]      | is fixed
            observation, sd_floor: 0                       | from 0.005 to 1
            """)
    void badSettingsAreRefused(String settings, String words) {
        assertThatThrownBy(() -> Fixtures.estimator("{name: production-" + settings + "}"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
