package org.otolith.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Fixtures;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.selectivity.SelectivityReader;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;

class ModelPartsTest {

    private static final int DRAWS = 2000;
    private static final String MODEL = """
            type: age-structured
            years: {first: 1, last: 3}
            ages: {first: 1, last: 3}
            natural_mortality: 0.2
            weight: [1, 2, 4]
            maturity: 1
            initial_numbers: [500, 100]
            recruitment: 1000
            fishing: 0.3
            selectivity: {type: constant, at_age: 1}
            kill: {cv: 0}
            survey: {catchability: 1, cv: 0}
            """;

    /** The model above with these lines in place of its own; a key with no value is removed. */
    private static OperatingModel model(String... lines) {
        String yaml = MODEL;
        for (String line : lines) {
            yaml = yaml.replaceAll("(?m)^" + line.substring(0, line.indexOf(':')) + ":.*\n", "")
                    + (line.endsWith(":") ? "" : line + "\n");
        }
        return OperatingModels.read(Fixtures.yaml(yaml));
    }

    private static Replicate first(String... lines) {
        return model(lines).simulate(new RandomStreams(1, 1));
    }

    private static Table index(Replicate replicate) {
        return replicate.data().surveys().get(0).index();
    }

    private static void assertMoments(OperatingModel model, ToDoubleFunction<Replicate> value, double mean, double sd) {
        DescriptiveStatistics draws = new DescriptiveStatistics(IntStream.rangeClosed(1, DRAWS)
                .mapToDouble(number -> value.applyAsDouble(model.simulate(new RandomStreams(1, number))))
                .toArray());
        assertThat(draws.getMean()).isCloseTo(mean, within(4 * sd / Math.sqrt(DRAWS)));
        assertThat(draws.getStandardDeviation()).isCloseTo(sd, withinPercentage(12));
    }

    @Test
    void randomRecruitmentAndFishingKeepTheirMeanAndCv() {
        OperatingModel model = model(
                "recruitment: {mean: 1000, cv: 0.6}",
                "fishing: {mean: 0.3, cv: 0.5}",
                "initial_numbers: unfished",
                "fbar_ages: {first: 2}");
        assertMoments(model, stock -> stock.truth().get(Quantity.RECRUITMENT).at(2), 1000, 600);
        assertMoments(model, stock -> stock.truth().get(Quantity.FBAR).at(2), 0.3, 0.15);
        // The plus group is a sum of independent year classes, whose survival falls geometrically.
        double s = Math.exp(-0.2);
        assertMoments(
                model, stock -> index(stock).at(1, 3), 1000 * s * s / (1 - s), 600 * s * s / Math.sqrt(1 - s * s));
    }

    @Property(tries = 20, seed = "1")
    void anUnfishedStockWithSteadyRecruitmentStaysAsItIs(
            @ForAll @DoubleRange(min = 0.01, max = 1) double natural, @ForAll boolean plusGroup) {
        Series biomass = first(
                        "ages: {first: 1, last: 3, plus_group: " + plusGroup + "}",
                        "natural_mortality: [0.7, 0.4, " + natural + "]",
                        "initial_numbers: unfished",
                        "fishing: 0")
                .truth()
                .get(Quantity.BIOMASS);
        assertThat(biomass.at(4)).isCloseTo(biomass.at(1), withinPercentage(1e-9));
    }

    @Test
    void followsAnFMatrixAndRaisesTheIndexToItsPower() {
        Table index = index(first(
                "selectivity:",
                "fishing: {at_age: [[0.1, 0.2, 0.3], [0.4, 0.5, 0.6], 0]}",
                "survey: {catchability: 3, cv: 0, power: [1, 0.5, 2]}"));
        assertThat(index.at(3, 2)).isCloseTo(3 * Math.sqrt(1000 * Math.exp(-0.6)), withinPercentage(1e-10));
        assertThat(index.at(1, 3)).isCloseTo(3e4, withinPercentage(1e-10));
    }

    @Test
    void theTotalIsLognormalAndTheAgesAreMultinomial() {
        OperatingModel model =
                model("survey: {catchability: 1, cv: 0.5, centre: mean, total: weight, sample_size: 50}");
        assertMoments(model, stock -> Vectors.dot(index(stock).values(), new double[] {1, 2, 4}, 3), 2400, 1200);
        double share = 500.0 / 1600;
        assertMoments(
                model,
                stock -> index(stock).at(1, 2)
                        / Arrays.stream(index(stock).values(), 0, 3).sum(),
                share,
                Math.sqrt(share * (1 - share) / 50));
        Precision stated =
                model.simulate(new RandomStreams(1, 1)).data().surveys().get(0).precision();
        assertThat(stated.logSd()).isCloseTo(Math.sqrt(Math.log(1.25)), within(1e-12));
        assertThat(stated.sampleSize()).isEqualTo(50);
    }

    @Test
    void zeroCountsAreReplacedExceptInAYearWithoutCatch() {
        Table kill = first(
                        "fishing: [0.3, 0, 0.3]",
                        "selectivity: {type: constant, at_age: [0, 1, 0]}",
                        "kill: {cv: 0, sample_size: 9, zero_count: 0.5}")
                .data()
                .fleets()
                .get(0)
                .kill();
        double total = 500 * 0.3 / 0.5 * (1 - Math.exp(-0.5));
        assertThat(Arrays.copyOf(kill.values(), 6))
                .containsExactly(new double[] {0.05 * total, 0.9 * total, 0.05 * total, 0, 0, 0}, within(1e-10));
    }

    @Test
    void canEndInTheLastYearWithCatchAndDeclareTheOldestNumbers() {
        Replicate stock = first(
                "recruitment: [1, 2, 3]",
                "survey: {catchability: 1, cv: 0, extra_year: false}",
                "report_extra_year: false",
                "known_oldest_numbers: true");
        assertThat(stock.truth().values()).extracting(Series::years).containsOnly(new Span(1, 3));
        assertThat(index(stock).years()).isEqualTo(new Span(1, 3));
        assertThat(stock.data()
                        .surveysOf(Survey.Measure.KNOWN_NUMBERS)
                        .get(0)
                        .index()
                        .values())
                .containsExactly(new double[] {100, 600 * Math.exp(-0.5)}, within(1e-10));
    }

    /** The curves of Bence et al. 1993 over their maxima, from a separate implementation. */
    @ParameterizedTest
    @CsvSource({
        "recruit, 1 0.2000 0.0169 0.0013 0.0001 0 0 0 0",
        "dome, 0.1645 0.4684 0.8185 0.9818 1 0.9210 0.7207 0.4275 0.1881",
        "asymptotic, 0.1994 0.6479 0.9315 0.9901 0.9987 0.9998 1 1 1"
    })
    void theRockfishStudyHasThePapersCurves(String survey, String expected) {
        Setting setting = Fixtures.yaml(Fixtures.text("rockfish.yaml"))
                .get("factors")
                .get("survey")
                .get(survey);
        double[] curve = SelectivityReader.readCurve(setting, new Span(5, 13));
        double peak = Vectors.largestMagnitude(curve);
        assertThat(curve[5]).isEqualTo(1);
        assertThat(Arrays.stream(curve).map(value -> value / peak).toArray())
                .containsExactly(
                        Stream.of(expected.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(5e-5));
        if (survey.equals("recruit")) {
            assertThat(peak).isCloseTo(143_503, within(0.5));
        }
    }

    @Test
    void theRockfishStudyHasThePapersCases() {
        Study study = StudyReader.read("rockfish.yaml", Fixtures.text("rockfish.yaml"), Overrides.NONE);
        assertThat(study.scenarios()).hasSize(18);
        assertThat(study.factors()).containsExactly("survey", "fishing", "survey_cv");
        assertThat(Fixtures.simulate(study.scenarios().get(0), 1)
                        .truth()
                        .get(Quantity.BIOMASS)
                        .years())
                .isEqualTo(new Span(1, 15));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            initial_numbers: unfishd             | Did you mean 'unfished'?
            recruitment: [1, 2, 3]               | has 3 values, but needs 4
            recruitment: {mean: 5}               | lacks the key 'cv'
            fishing: {at_age: [1, 1, 1]}         | Remove 'selectivity'
            kill: {cv: 0, total: weight}         | Add 'sample_size'
            kill: {cv: 0, sample_size: 0}        | from 1 to 100,000
            kill: {cv: 0, centre: mode}          | Choose from: median, mean
            fbar_ages: {first: 2, last: 4}       | from 2 to 3
            selectivity: {type: double-logistic, rising: {intercept: -99, slope: 40}, falling: {intercept: 0, slope: 0}, reference_age: 1} | nearer its peak
            """)
    void refusesWhatCannotBeSimulated(String line, String hint) {
        assertThatThrownBy(() -> model(line)).isInstanceOf(InputException.class).hasMessageContaining(hint);
    }
}
