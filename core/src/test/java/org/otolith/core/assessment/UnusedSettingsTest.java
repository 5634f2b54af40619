package org.otolith.core.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Fixtures;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.sensitivity.Sensitivity;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

class UnusedSettingsTest {

    private static final StockData STOCK =
            Fixtures.randomStock(5, 14, 6, false, 0.2).data();

    private static StockFiles stock(String settings) {
        return new StockFiles("test", STOCK, List.of(), List.of(), Fixtures.yaml("{peels: 0, " + settings + "}"));
    }

    private static Assessment assess(String settings, AssessmentOptions options) {
        return Assessment.of(stock(settings), options, label -> {});
    }

    private static AssessmentOptions everyOption(String... estimators) {
        return new AssessmentOptions(List.of(estimators), 0, new Span(3, 4), 2, 1, List.of(777.0));
    }

    private static List<String> named(List<String> messages) {
        return messages.stream()
                .filter(text -> text.contains(" does not apply to "))
                .map(text -> text.split(" ", 2)[0])
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            scaa                   |
            kaa-constant           |
            adapt                  |
            forward-vpa            |
            stepwise-vpa           | --jitters
            vpa                    | --bootstrap --jitters
            production-observation | --catch --fbar
            """)
    void eachFamilyNamesTheOptionsThatItCannotUse(String estimator, String options) {
        Assessment assessment = assess("", everyOption(estimator));
        assertThat(assessment.main().failed()).isFalse();
        assertThat(named(assessment.warnings()))
                .containsExactly(options == null ? new String[0] : options.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            estimators: production-observation, advice: {catches: 5}                   | 'advice'
            estimators: production-observation, harvest: {}                            | 'harvest'
            estimators: vpa, bootstrap: 5, jitters: 0                                  | 'bootstrap'
            estimators: vpa, bootstrap: 0, jitters: 2                                  | 'jitters'
            estimators: production-observation, seed: 4, jitters: 0                    | 'seed'
            estimators: production-observation, reference_points: {f_cv: 0.1}          | 'reference_points.f_cv'
            estimators: {name: adapt, plus_group_ratio: 2}                             | 'plus_group_ratio'
            jitters: 0, estimators: {name: scaa-treaty, draws: 500, recruitment_sd: 1} | 'draws'
            jitters: 0, estimators: {name: scaa-treaty, fleets: {fishery: {slope_sd: 1}}} | 'fleets.fishery.slope_sd'
            """)
    void aKeyWithNoEffectIsAWarning(String settings, String key) {
        assertThat(named(assess(settings, AssessmentOptions.NONE).warnings())).containsExactly(key);
    }

    @Test
    void whatOnlyAnEstimatorBesideTheFirstCannotUseIsANote() {
        Assessment assessment = assess("", everyOption("adapt", "production-observation"));
        assertThat(named(assessment.warnings())).isEmpty();
        assertThat(named(assessment.plainNotes())).containsExactly("--catch", "--fbar");
    }

    @Test
    void settingsUnderALabelAreNotLostInSilence() {
        assertThat(assess("estimators: {name: adapt, label: mine, powers: true}", everyOption("adapt"))
                        .warnings())
                .anyMatch(text ->
                        text.startsWith("adapt was fitted with its default settings") && text.contains("'mine'"));
    }

    @Test
    void otherCommandsNameTheKeysThatAreNotTheirs() {
        StockFiles stock = stock("bootstrap: 9, estimators: [adapt, vpa], advice: {catches: 5, biology_years: 2}");
        assertThat(Sensitivity.of(stock, AssessmentOptions.NONE).notes())
                .anyMatch(note -> note.endsWith("stock.yaml: 'peels', 'bootstrap', 'advice.catches'."))
                .anyMatch(note -> note.contains("only adapt is analysed"));
        assertThat(UnusedSettings.ofCrosstest(stock.assessment(), null, STOCK))
                .containsExactly(
                        "A cross-test does not use these settings of the assessment in stock.yaml: 'peels', 'advice'.");
    }
}
