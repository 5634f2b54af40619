package org.otolith.core.estimator.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.ConfigurationFile;
import org.otolith.core.estimator.statespace.configuration.ConfigurationWriter;
import org.otolith.core.estimator.statespace.configuration.Observed;
import org.otolith.core.estimator.statespace.model.ObservationTerms;
import org.otolith.core.estimator.statespace.model.ProcessTerms;
import org.otolith.core.estimator.statespace.model.States;
import org.otolith.core.estimator.statespace.model.Trajectory;
import org.otolith.core.laplace.Laplace;
import org.otolith.core.laplace.Term;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** Each option of the model, at a point that is no optimum. */
class OptionsTest {

    static List<String> options() {
        return """
                plus_group: true
                plus_group: false, numbers_variances: separate
                fishing: {correlation: independent, states: [none, 1, 2, 3, 3], variances: separate}
                fishing: {correlation: equal, variances: [1, 2, 2, 2, 2]}
                fishing: {correlation: ar1, states: [key-2, key-0, key-1, key-1, key-0]}
                fishing: {correlation: separable}
                fishing: {correlation: separable, states: shared}
                fishing: {correlation: parallel}
                recruitment: ricker
                recruitment: beverton-holt
                recruitment: constant, recruitment_breaks: [2004, 2007]
                catch: {scaling: {2003: shared, 2004: [none, a, a, b, b], 2005: [a, a, a, none, none]}}
                catch: {correlation: ar1, distances: [1, 2, 2, 3]}, surveys: {trawl: {correlation: ar1, variances: separate}}
                catch: {correlation: ar1}, fishing: {states: [none, 1, none, 2, 2]}
                catch: {correlation: unstructured}, surveys: {trawl: {correlation: unstructured}}
                catch: {variance_link: shared, scaling: {2003: shared}}, surveys: {trawl: {variance_link: [1, 1, none, 2]}}
                surveys: {trawl: {variance_link: shared, correlation: ar1, power: shared, plus_group: true}}
                surveys: {trawl: {power: [1, 1, 2, none], plus_group: true, catchability: [a, b, b, none]}}
                catch: {weights: {2002: 4, 2004: [1, none, 0.5, 2, 3]}, variance_link: shared}
                catch: {weights: {2002: 0.1, 2004: [0.2, none, 0.5, 0.1, 0.3]}, weights_are: variances}
                surveys: {trawl: {weights: {2004: [0.2, none, 0.5, 2]}, correlation: ar1}, eggs: {weights: {2002: 3}}}
                surveys: {eggs: {power: shared}}
                surveys: {eggs: {measure: catch}}
                surveys: {eggs: {measure: fishable-biomass, power: shared}}
                surveys: {eggs: {measure: biomass}}
                surveys: {eggs: {measure: total-numbers}}
                surveys: {eggs: {measure: fbar}}
                """.lines().toList();
    }

    private static Start start(Configuration model, States states) {
        Start start = new Start(model, states, null);
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(start.theta, k -> start.theta[k] + random.nextDouble(-0.1, 0.1));
        return start;
    }

    @ParameterizedTest
    @MethodSource("options")
    void theGradientIsThatOfFiniteDifferences(String settings) {
        for (int firstAge : settings.startsWith("recruitment") ? new int[] {0, 1, 3} : new int[] {1}) {
            Configuration model = SmallStock.model(settings, firstAge);
            States states = new States(model);
            Start start = start(model, states);
            Laplace laplace =
                    new Laplace(Solution.likelihood(model, states, new ProcessTerms(model, states), null), start.u);
            assertThat(laplace.evaluate(start.theta, 1e-10)).isFinite();
            double[] gradient = laplace.gradient().clone();
            for (int k = 0; k < gradient.length; k++) {
                double[] moved = start.theta.clone();
                moved[k] += 1e-5;
                double up = laplace.evaluate(moved, 1e-10);
                moved[k] -= 2e-5;
                assertThat(gradient[k])
                        .as(model.parameters.get(k).name())
                        .isCloseTo(
                                (up - laplace.evaluate(moved, 1e-10)) / 2e-5,
                                within(2e-6 * (1 + Math.abs(gradient[k]))));
            }
        }
    }

    /** The likelihood and the simulation are written apart, so each checks the other. */
    @ParameterizedTest
    @MethodSource("options")
    void theLikelihoodOfIndependentCellsIsThatOfTheirFittedValues(String settings) {
        Configuration model = SmallStock.model(settings, 1);
        States states = new States(model);
        Start start = start(model, states);
        Trajectory stock = new Trajectory(model, start.theta, start.u);
        List<Term> terms = new ArrayList<>();
        double expected = 0;
        for (Observed series : model.series) {
            ObservationTerms observations = new ObservationTerms(model, states, series);
            for (int year = 2001; series.errors == Observed.Errors.INDEPENDENT && year <= 2011; year++) {
                observations.add(year, terms);
                for (int column : series.columns) {
                    if (series.value(year, column) > 0) {
                        double sd = stock.logSd(series, year, column);
                        double z = Math.log(series.value(year, column) / stock.expected(series, year, column)) / sd;
                        expected += 0.5 * z * z + Math.log(sd * Math.sqrt(2 * Math.PI));
                    }
                }
            }
        }
        assertThat(new Laplace(states.model(start.theta.length, terms), start.u).joint(start.theta))
                .isCloseTo(expected, within(1e-8));
    }

    /** If the simulation draws from the likelihood's own process, g rises by half the sum of the squared deviates. */
    @ParameterizedTest
    @MethodSource("options")
    void theProcessIsSimulatedAsItIsFitted(String settings) {
        Configuration model = SmallStock.model(settings, 2);
        DoubleSupplier normal = new RandomStreams(1, 1).normal("process");
        double[] squares = {0};
        double noisy = processTerms(model, () -> {
            double deviate = normal.getAsDouble();
            squares[0] += deviate * deviate;
            return deviate;
        });
        assertThat(noisy - processTerms(model, () -> 0)).isCloseTo(squares[0] / 2, within(1e-7));
    }

    private static double processTerms(Configuration model, DoubleSupplier normal) {
        States states = new States(model);
        Start start = start(model, states);
        Trajectory stock = new Trajectory(model, start.theta, start.u);
        stock.redraw(normal);
        ProcessTerms process = new ProcessTerms(model, states);
        List<Term> terms = new ArrayList<>();
        for (int year = 2001; year <= 2011; year++) {
            process.add(year, terms);
            for (int a = 0; a < 5; a++) {
                start.u[states.logNumbers(year, model.ages.first() + a)] = Math.log(stock.numbers(year)[a]);
                if (model.fishing.isFished(a)) {
                    start.u[states.logFishing(year, model.fishing.stateOfAge[a])] = Math.log(stock.fishing(year)[a]);
                }
            }
        }
        return new Laplace(states.model(start.theta.length, terms), start.u).joint(start.theta);
    }

    /** With N = 100, F = 0.3 and M = 0.2 at each of five ages, all weights 2, q = 1 and a survey at 0.6 of the year. */
    @ParameterizedTest
    @CsvSource({
        "spawning-biomass, 886.9204", // 5 · 100 · 2 · exp(−0.2 · 0.3 − 0.3 · 0.2)
        "catch, 236.0816", // 5 · 100 · 2 · 0.3 / 0.5 · (1 − exp(−0.5))
        "fishable-biomass, 155.7602", // 100 · 2 · exp(−0.25)
        "biomass, 740.8182", // 5 · 100 · 2 · exp(−0.3)
        "total-numbers, 370.4091",
        "fbar, 0.3"
    })
    void anIndexWithoutAgesMeasuresWhatItSays(String measure, double expected) {
        StockData data = SmallStock.withFirstAge(1);
        DoubleFunction<Table> all = value -> Table.filled(data.years(), data.ages(), value);
        Configuration model = SmallStock.model("surveys: {eggs: {measure: " + measure + "}}", 1);
        Trajectory stock = new Trajectory(model, new double[model.parameters.size()], new double[11 * 9]);
        stock.setBiology(
                new Biology(all.apply(0.2), all.apply(2), all.apply(1), all.apply(0.2), all.apply(0.3)), all.apply(2));
        stock.setNumbers(2005, new double[] {100, 100, 100, 100, 100});
        stock.setFishing(2005, new double[] {0.3, 0.3, 0.3, 0.3, 0.3});
        assertThat(stock.expected(model.series.get(2), 2005, 0)).isCloseTo(expected, within(1e-4));
    }

    @ParameterizedTest
    @MethodSource("options")
    void theWrittenFileGivesTheSameModel(String settings) {
        Configuration model = SmallStock.model(settings, 1);
        String text = ConfigurationWriter.text(ConfigurationWriter.settings(model));
        ConfigurationFile file = new ConfigurationFile("model.cfg", text, model.data);
        Configuration again = new Configuration(Fixtures.yaml(file.settings().toJson()), file.data());
        assertThat(again.parameters).isEqualTo(model.parameters);
        assertThat(ConfigurationWriter.text(ConfigurationWriter.settings(again)))
                .isEqualTo(text);
        assertThat(file.notes()).isEmpty();
    }
}
