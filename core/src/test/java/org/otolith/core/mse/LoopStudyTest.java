package org.otolith.core.mse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.advice.points.Point;
import org.otolith.core.advice.points.PointAnalysis;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.StockPoints;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.mse.design.LoopOptions;
import org.otolith.core.mse.design.LoopStudy;
import org.otolith.core.mse.performance.Estimate;
import org.otolith.core.mse.performance.Period;
import org.otolith.core.mse.performance.RuleResult;
import org.otolith.core.mse.performance.Statistic;
import org.otolith.core.settings.InputException;
import org.otolith.core.simulation.conditioned.ObservedStock;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.StockData;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;

/** The study file of a closed loop: as it is written, and as it is refused. */
class LoopStudyTest {

    private static final String ICES = "rules: {r: {type: ices, target: 0.3, trigger: 9, blim: 5MORE}}";

    @ParameterizedTest
    @ValueSource(strings = {"example-stock", "example-whitefish"})
    void theDataAreReadAsTheyWereWritten(String stock) {
        StockData real = StockReader.read(Fixtures.STUDIES.resolve(stock)).data();
        StockData read = ObservedStock.FORM.read(Fixtures.yaml(Loops.data(real)).get("data"));
        assertThat(read.totalYield())
                .usingComparatorWithPrecision(1e-5 * real.totalYield()[0])
                .containsExactly(real.totalYield());
        assertThat(read.surveys()).isEqualTo(real.surveys());
        assertThat(read.fleets())
                .extracting(Fleet::precision)
                .isEqualTo(real.fleets().stream().map(Fleet::precision).toList());
        assertThat(Loops.data(read)).isEqualTo(Loops.data(real));
    }

    @Test
    @Tag("slow")
    void theUsualStudyHasFourRulesAndItsSuggestionsRun() {
        String text = LoopStudy.text(
                StockReader.read(Fixtures.STUDIES.resolve("example-stock")),
                new LoopOptions(null, 3, List.of(), new Overrides(1, 7L)));
        Study usual = StudyReader.read("s", text, Overrides.NONE);
        assertThat(usual.estimators()).containsExactly("no-fishing", "status-quo", "ices", "ices-perfect");
        assertThat(usual.totalFits()).isEqualTo(12);

        Study more = StudyReader.read("s", text.replaceAll("(?m)^( *)# ( *[a-z-]+:)", "$1$2"), Overrides.NONE);
        assertThat(Loops.performance(more).scenarios())
                .hasSize(4)
                .allSatisfy(scenario -> assertThat(scenario.rules()).hasSize(26));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ', assessment: sca'       |                  |                                        | mean 'scaa'
            ', assessment: {cv: 0.2}' |                  |                                        | key 'cv'
            ', max_decrease: 20'      |                  |                                        | write 20% as 0.2
            ', max_decrease: [1, 1.0]'|                  |                                        | lists a value twice
                                      | peels: 2         |                                        | no meaning in a study with 'rules'
                                      | years: 2         |                                        | from 3 to 200
                                      | forecast: {a: 1} |                                        | unknown key 'a'
                                      | factors: {se: 1} |                                        | is a column of the output
                                      |                  | survey_intervals: {sprung: 1}          | Did you mean 'spring'
                                      |                  | departure: {natural_mortality: 150}    | write 70% as 0.7
                                      |                  | future: {biology_years: {first: 1900}} | 1995 to 2024
            """)
    void badSettingsAreRefusedAtTheirLine(
            @Nullable String inRule, @Nullable String top, @Nullable String model, String words) {
        UnaryOperator<@Nullable String> given = text -> text == null ? "" : text;
        assertThatThrownBy(() -> Loops.study(
                        ICES.replace("MORE", given.apply(inRule)) + "\n" + given.apply(top), given.apply(model)))
                .isInstanceOf(InputException.class)
                .hasMessageMatching("(?s)loop.yaml:\\d+: .*")
                .hasMessageContaining(words);
    }

    @Test
    void eachKindOfStudyRefusesTheOthersOperatingModel() {
        assertThatThrownBy(() -> Loops.study("", "")).hasMessageContaining("Add 'rules'");
        assertThatThrownBy(
                        () -> Loops.study("rules: {i: {type: index, survey: spring}}", "survey_intervals: {spring: 0}"))
                .hasMessageContaining("this survey has ended");
        String open = Fixtures.text("short.yaml").replaceAll("(?m)^peels:.*$", ICES.replace("MORE", ""));
        assertThatThrownBy(() -> StudyReader.read("s", open, Overrides.NONE)).hasMessageContaining("otolith mse");
    }

    /**
     * The two simulations share the curves' bootstrap and the pool of years, and nothing else. The reference points' has 1,000
     * populations, so its error is smaller than the loop's.
     */
    @Test
    @Tag("slow")
    void withTheirErrorOnFTheShortcutAgreesWithTheReferencePoints() {
        StockFiles stock = StockReader.read(Fixtures.STUDIES.resolve("example-stock"));
        PointAnalysis analysis =
                StockPoints.of(stock, AssessmentOptions.NONE, 1L).analysis();
        PointAnalysis.EquilibriumRow row = analysis.curve().stream()
                .filter(each -> each.fbar() == 0.4)
                .findFirst()
                .orElseThrow();
        String text = Loops.text("""
                replicates: 500
                years: 200
                rules: {f: {type: constant-f, f: 0.4, assessment: {sd: 0.234, autocorrelation: 0.423, applied_to: f}}}
                """, "uncertainty: false")
                .replace("blim: 60000", "blim: " + analysis.points().value(Point.BLIM));

        RuleResult rule = Loops.performance(StudyReader.read("s", text, Overrides.NONE))
                .scenarios()
                .get(0)
                .rules()
                .get(0);

        Map.of(
                        Statistic.YEARLY_CATCH,
                        row.yield().median(),
                        Statistic.YEARLY_SSB,
                        row.ssb().median(),
                        Statistic.RISK1,
                        row.risk())
                .forEach((statistic, expected) -> {
                    Estimate found = rule.get(Period.LONG, statistic);
                    assertThat(found.value())
                            .as(statistic.id())
                            .isCloseTo(expected, within(3 * Math.sqrt(2) * found.error()));
                });
    }
}
