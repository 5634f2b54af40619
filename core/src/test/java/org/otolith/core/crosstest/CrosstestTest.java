package org.otolith.core.crosstest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.SharedFiles;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.InputException;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class CrosstestTest {

    private static final StockFiles EXAMPLE = StockReader.read(Fixtures.STUDIES.resolve("example-stock"));
    private static final String TEXT = text(EXAMPLE);
    private static final Study STUDY = read(TEXT);
    private static final MethodAssessment ASSESSED = assessment(EXAMPLE).main();

    private static String text(StockFiles stock) {
        return Crosstest.study(stock.name(), stock.data(), stock.assessment(), CrosstestOptions.NONE);
    }

    private static Study read(String text) {
        return StudyReader.read("study.yaml", text, Overrides.NONE);
    }

    private static Assessment assessment(StockFiles stock) {
        return Assessment.of(stock, new AssessmentOptions(List.of(), 0, null, 0, 0, List.of()), label -> {});
    }

    private static Replicate noiseFree(String text) {
        return Fixtures.simulate(
                read(text.replaceAll("(?m)^( *(catch_)?sd): .*$", "$1: 0"))
                        .scenarios()
                        .get(0),
                1);
    }

    private static Table simulated(StockData data, FittedSeries series) {
        return series.isCatch()
                ? data.fleets().stream()
                        .filter(fleet -> fleet.name().equals(series.name()))
                        .map(Fleet::kill)
                        .findFirst()
                        .orElse(Table.of(data.years(), data.ages(), data.totalKill()))
                : data.surveys().stream()
                        .filter(survey -> survey.name().equals(series.name()))
                        .findFirst()
                        .orElseThrow()
                        .index();
    }

    /** The study holds six digits of each number, and a cohort passes through a dozen of them. */
    private static void assertRepeatsTheFit(String text, MethodAssessment assessed) {
        Replicate exact = noiseFree(text);
        assertThat(assessed.fit().details().series()).isNotEmpty();
        for (FittedSeries series : assessed.fit().details().series()) {
            Table table = simulated(exact.data(), series);
            double[] observed = series.observed().valuesOn(table.years(), table.ages());
            double[] predicted = series.predicted().valuesOn(table.years(), table.ages());
            double[] expected = IntStream.range(0, observed.length)
                    .mapToDouble(i -> observed[i] > 0 ? predicted[i] : observed[i])
                    .toArray();
            assertClose(table.values(), expected);
        }
        assertThat(exact.truth().keySet()).isEqualTo(assessed.estimates().keySet());
        exact.truth()
                .forEach((quantity, truth) -> assertClose(
                        truth.values(), assessed.estimates().get(quantity).values()));
    }

    private static void assertClose(double[] actual, double[] expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.length; i++) {
            if (Double.isNaN(expected[i])) {
                assertThat(actual[i]).isNaN();
            } else {
                assertThat(actual[i]).isCloseTo(expected[i], withinPercentage(0.01));
            }
        }
    }

    private static void assertFitsTheSchema(String text) {
        JsonNode tree =
                new ObjectMapper().valueToTree(new Load(LoadSettings.builder().build()).loadFromString(text));
        assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                        .getSchema(Fixtures.text("study.schema.json"))
                        .validate(tree))
                .isEmpty();
    }

    @Test
    void noiseFreeDataAreTheFitsPredictionsWithTheStocksGaps() {
        assertThat(EXAMPLE.data().totalKill()).contains(Double.NaN);
        assertRepeatsTheFit(TEXT, ASSESSED);
        assertFitsTheSchema(TEXT);
    }

    /** Between them: a survey past the catch, an index of spawning biomass, missing years, no survey, and no ages. */
    @ParameterizedTest
    @ValueSource(strings = {"nscod", "nea-mackerel", "nsher", "vpa-frasyr-pma", "namibian-hake"})
    void soAreThoseOfRealStocks(String name) {
        StockFiles stock = StockReader.read(SharedFiles.get("stocks/" + name));
        Assessment fitted = assessment(stock);
        String text = "name: x\nestimators: " + fitted.main().name() + "\nfactors: {case: {as-fitted: {}}}\n"
                + ModelWriter.write(fitted.data(), fitted.main(), new ArrayList<>());

        assertRepeatsTheFit(text, fitted.main());
        assertFitsTheSchema(text);
    }

    /** Over n cells, the root mean square of standard normal residuals has a standard error of 1 / √(2n). */
    @Test
    void residualsHaveTheFitsSpreadAtEachAge() {
        OperatingModel model = OperatingModels.read(STUDY.scenarios().get(0).operatingModel());
        List<StockData> draws = IntStream.rangeClosed(1, 200)
                .mapToObj(i -> model.simulate(new RandomStreams(3, i)).data())
                .toList();
        for (FittedSeries series : ASSESSED.fit().details().series()) {
            Span years = series.observed().years();
            IntStream.rangeClosed(
                            series.observed().ages().first(),
                            series.observed().ages().last())
                    .forEach(age -> {
                        double[] residuals = draws.stream()
                                .map(data -> new FittedSeries(
                                        "", false, simulated(data, series), series.predicted(), series.logSd()))
                                .flatMapToDouble(drawn -> IntStream.rangeClosed(years.first(), years.last())
                                        .mapToDouble(year -> drawn.residual(year, age)))
                                .filter(Double::isFinite)
                                .toArray();
                        int n = residuals.length;
                        assertThat(Arrays.stream(residuals).sum() / n).isCloseTo(0, within(4 / Math.sqrt(n)));
                        assertThat(Math.sqrt(Vectors.dot(residuals, residuals, n) / n))
                                .isCloseTo(1, within(4 / Math.sqrt(2 * n)));
                    });
        }
    }

    @Test
    void theLimitsThatAreCountedAreThoseThatAssessShows() {
        Estimator scaa = Estimators.read(Fixtures.yaml(
                STUDY.scenarios().get(0).methods().get(0).settings().toJson()));
        Fit fit = ReplicateFits.of(new Replicate(1, EXAMPLE.data(), ASSESSED.estimates(), 0), List.of(scaa), 0)
                .fits()
                .get(0)
                .get(0);

        assertThat(ASSESSED.limits()).containsKeys(Quantity.SSB, Quantity.FBAR);
        ASSESSED.limits().forEach((quantity, limits) -> {
            assertThat(fit.figure(quantity.id() + "_low"))
                    .isEqualTo(limits.low().last());
            assertThat(fit.figure(quantity.id() + "_high"))
                    .isEqualTo(limits.high().last());
        });
    }

    @Test
    void saysWhichEstimatorsAreLeftOutAndWhy() {
        assertThat(STUDY.estimators()).startsWith("scaa").contains("adapt").doesNotContain("production-total");
        assertThat(STUDY.notes())
                .containsPattern("Left out for want of the catch in weight in every year[^.]*production-total");
    }

    /** About half of its searches on these data run to their limit, and would take most of the time. */
    @Test
    void leavesOutAnEstimatorWhoseTrialFitsAreTooSlow() {
        Study study = read(text(StockReader.read(SharedFiles.get("stocks/nscod"))));

        assertThat(study.notes()).containsPattern("did not converge[^.]*: synthesis");
        assertThat(study.estimators()).contains("scaa", "kaa-blocks", "adapt").doesNotContain("synthesis");
    }

    @Test
    void keepsFleetsAndAwkwardNames() {
        StockData whole = Fixtures.randomStock(4, 15, 5, true, 0.1).data();
        Fleet fleet = whole.fleets().get(0);
        Function<Double, Table> part = share -> Table.of(
                whole.years(),
                whole.ages(),
                Arrays.stream(fleet.kill().values()).map(kill -> share * kill).toArray());
        Table effort = Table.filled(whole.years(), new Span(2, 2), 7);
        StockData split = whole.withSeries(
                List.of(
                        new Fleet("$net", part.apply(0.25), fleet.weight(), Precision.UNSTATED, effort),
                        new Fleet("trål: \"#1\"", part.apply(0.75), fleet.weight(), Precision.lognormal(0.2))),
                whole.surveys());

        Study study = read(Crosstest.study("<script>\n$x", split, null, CrosstestOptions.NONE));
        List<Fleet> fleets =
                Fixtures.simulate(study.scenarios().get(0), 1).data().fleets();

        assertThat(study.title()).isEqualTo("Cross-test of <script>\n$x");
        assertThat(fleets).extracting(Fleet::name).containsExactly("_$net", "trål: \"#1\"");
        assertThat(fleets.get(1).kill().at(2000, 4) / fleets.get(0).kill().at(2000, 4))
                .isCloseTo(3, within(1e-9));
        assertThat(fleets.get(0).effort()).isEqualTo(effort);
        assertThat(fleets.get(1).precision().logSd()).isEqualTo(0.2);
    }

    @Test
    void refusesABuilderWithNoPopulationAndAnAdditionThatCannotBeFitted() {
        StockData stock = Fixtures.randomStock(4, 15, 5, true, 0.1).data();

        assertThatThrownBy(() -> Crosstest.study(
                        "s", stock, null, new CrosstestOptions("production-observation", List.of(), Overrides.NONE)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("production-observation", "--estimator");
        assertThatThrownBy(() -> Crosstest.study(
                        "s",
                        EXAMPLE.data(),
                        null,
                        new CrosstestOptions("adapt", List.of("production-total"), Overrides.NONE)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("production-total cannot be fitted to this stock");
    }

    @Test
    void eachFleetReportsWhatAFitByFleetExpectsOfIt() {
        StockFiles whitefish = StockReader.read(Fixtures.STUDIES.resolve("example-whitefish"));
        MethodAssessment assessed = assessment(whitefish).main();
        Replicate exact = noiseFree(text(whitefish));
        for (FittedSeries series : assessed.fit().details().series()) {
            assertClose(
                    simulated(exact.data(), series).values(),
                    series.predicted()
                            .combine(series.observed(), (expected, seen) -> seen > 0 ? expected : 0)
                            .values());
        }
        assertClose(
                exact.truth().get(Quantity.SSB).values(),
                assessed.estimates().get(Quantity.SSB).values());
    }
}
