package org.otolith.core.estimator.vpa.backward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.vpa.model.IndexForm;
import org.otolith.core.estimator.vpa.model.IndexSquares;
import org.otolith.core.estimator.vpa.model.Indices;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Objective;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;

/** The study of Chen et al. 2008, against the figures of a separate implementation. */
class CodStudyTest {

    private static final Study STUDY = StudyReader.read("cod.yaml", Fixtures.text("cod.yaml"), Overrides.NONE);
    private static final Scenario SAMPLE_OF_1000 = STUDY.scenarios().get(0);
    private static final List<Replicate> REPLICATES = simulate();

    private static List<Replicate> simulate() {
        OperatingModel model = OperatingModels.read(SAMPLE_OF_1000.operatingModel());
        return IntStream.rangeClosed(1, STUDY.size().replicates())
                .mapToObj(
                        number -> model.simulate(new RandomStreams(STUDY.size().seed(), number)))
                .toList();
    }

    private static Estimator labelled(String label) {
        return SAMPLE_OF_1000.methods().stream()
                .filter(method -> method.label().equals(label))
                .map(method -> Estimators.read(method.settings()))
                .findFirst()
                .orElseThrow();
    }

    private static double biomassRatio(Estimator estimator, StockData data) {
        Fit fit = estimator.fit(data);
        assertThat(fit.status().failed()).isFalse();
        return fit.estimates().get(Quantity.BIOMASS).at(1995)
                / REPLICATES.get(0).truth().get(Quantity.BIOMASS).last();
    }

    @ParameterizedTest
    @CsvSource({
        "adapt, 1.45, 0.48",
        "stepwise-vpa, 1.06, 0.16",
        "adapt-mean-f, 1.46,",
        "stepwise-mean-f, 1.21,",
        "adapt-powers, 1.01,"
    })
    void lastYearBiomassIsOffAsMuchAsInTheSeparateImplementation(String label, double ratio, Double pee) {
        Estimator estimator = labelled(label);
        double[] ratios = REPLICATES.stream()
                .mapToDouble(replicate -> biomassRatio(estimator, replicate.data()))
                .toArray();
        assertThat(Arrays.stream(ratios).average().orElseThrow()).isCloseTo(ratio, within(0.05));
        if (pee != null) {
            assertThat(Math.sqrt(Arrays.stream(ratios)
                            .map(r -> (r - 1) * (r - 1))
                            .average()
                            .orElseThrow()))
                    .isCloseTo(pee, within(0.05));
        }
    }

    /** No error in the index, and a catch of N e^(−M/2) (1 − e^−F). */
    private static StockData noiseFree() {
        Setting model = SAMPLE_OF_1000.operatingModel();
        StockData exact = OperatingModels.read(Fixtures.yaml(model.toJson().replace("\"cv\": \"0.2\"", "\"cv\": 0")))
                .simulate(new RandomStreams(1, 1))
                .data();
        double[] power = model.get("survey").get("power").numbers(exact.ages(), "age", Range.POSITIVE);
        List<Setting> fishing = model.get("fishing").get("at_age").items();
        double[] kill = exact.surveys().get(0).index().values();
        Arrays.setAll(
                kill,
                cell -> Math.pow(kill[cell], 1 / power[cell % 11])
                        * Math.exp(-0.1)
                        * (1
                                - Math.exp(-fishing.get(cell / 11)
                                        .items()
                                        .get(cell % 11)
                                        .number())));
        return exact.withSeries(
                List.of(exact.fleets().get(0).withKill(Table.of(exact.years(), exact.ages(), kill))), exact.surveys());
    }

    @ParameterizedTest
    @ValueSource(strings = {"stepwise-vpa", "adapt-powers"})
    void withoutNoiseAMethodThatAllowsForThePowersIsExact(String label) {
        assertThat(biomassRatio(labelled(label), noiseFree())).isCloseTo(1, within(1e-6));
    }

    /**
     * A search stops within 1e-10 of the least sum of squares, which leaves the ratio good to about the root of that. For every
     * printed digit it goes on, with most of the sum subtracted.
     */
    @Test
    void withoutNoiseAProportionalIndexIsStillBiased() {
        StockData data = noiseFree();
        Adapt adapt = (Adapt) labelled("adapt");
        assertThat(biomassRatio(adapt, data)).isCloseTo(1.389319, within(1e-5));

        double most = 0.999 * adapt.fit(data).objective();
        Indices indices = new Indices(data);
        TuningRules.Prepared prepared = adapt.prepare(data, indices, FitRequest.PLAIN);
        IndexSquares squares = new IndexSquares(prepared.vpa, indices, new IndexForm(null, 1, null));
        Objective rest = new Objective() {
            @Override
            public double evaluate(double[] x, double[] gradient) {
                return squares.evaluate(x, gradient) - most;
            }

            @Override
            public void addCurvature(double[][] halfHessian) {
                squares.addCurvature(halfHessian);
            }
        };
        Minimiser.minimise(rest, squares.start(prepared.start), squares.bounds());
        Series biomass = prepared.vpa
                .population()
                .quantities(data.biology(), data.reporting())
                .get(Quantity.BIOMASS);
        assertThat(biomass.at(1995)
                        / REPLICATES.get(0).truth().get(Quantity.BIOMASS).last())
                .isCloseTo(1.389319, within(5e-7));
    }

    @Test
    void aPeelDoesNotUseTheKnownNumbersOfItsLastYear() {
        StockData peel = REPLICATES.get(0).data().peel(3);
        Survey known = peel.surveys().get(1);
        StockData without = peel.withSeries(
                peel.fleets(),
                List.of(peel.surveys().get(0), known.withIndex(known.index().upTo(1991))));
        assertThat(known.index().at(1992, 13)).isPositive();
        assertThat(labelled("adapt").fit(peel).estimates())
                .isEqualTo(labelled("adapt").fit(without).estimates());
    }
}
