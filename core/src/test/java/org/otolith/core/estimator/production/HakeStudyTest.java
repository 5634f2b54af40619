package org.otolith.core.estimator.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.population.Quantity;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;
import org.otolith.core.summary.ErrorStatistics;

class HakeStudyTest {

    private static final int REPLICATES = 200;
    private static final List<Quantity> COLUMNS = List.of(
            Quantity.GROWTH_RATE,
            Quantity.CARRYING_CAPACITY,
            Quantity.DEPLETION,
            Quantity.BIOMASS,
            Quantity.F_OVER_FMSY,
            Quantity.MSY);

    /** MARE in percent in the baseline trial at depletion 0.4, from 1,000 replicates of a separate implementation. */
    private static final Map<String, List<Integer>> REFERENCE = Map.of(
            "production-observation", List.of(51, 38, 26, 36, 28, 20),
            "production-total", List.of(42, 33, 20, 34, 25, 19),
            "production-niss", List.of(37, 31, 26, 31, 29, 20),
            "production-kalman", List.of(37, 31, 26, 31, 29, 20),
            "production-kalman-printed", List.of(56, 41, 26, 41, 32, 22));

    @Test
    void hasEveryTrialOfThePaper() {
        Study study = StudyReader.read("hake.yaml", Fixtures.text("hake.yaml"), Overrides.NONE);
        assertThat(study.scenarios())
                .hasSize(4 + 4 + 4 + 3 + 1)
                .allMatch(scenario -> scenario.methods().size() == 5);
    }

    /** The margin is three standard errors of the difference between the two simulations. */
    @Test
    void theBaselineTrialHasTheReferenceErrors() {
        String text = Fixtures.text("hake.yaml").replace("replicates: 100", "replicates: " + REPLICATES);
        String baseline = text.substring(0, text.indexOf("experiments:")) + "experiments: [{name: Baseline}]";
        assertThat(Fixtures.run(StudyReader.read("hake.yaml", baseline, Overrides.NONE))
                        .results())
                .hasSize(5)
                .allSatisfy(result -> {
                    assertThat(result.failed(0)).isZero();
                    for (int column = 0; column < COLUMNS.size(); column++) {
                        ErrorStatistics.Median mare = result.of(COLUMNS.get(column))
                                .orElseThrow()
                                .finalYear()
                                .mare();
                        assertThat(mare.value())
                                .as("%s, %s", result.label(), COLUMNS.get(column))
                                .isCloseTo(
                                        REFERENCE.get(result.label()).get(column),
                                        within(3 * mare.standardError() * Math.sqrt(1 + REPLICATES / 1000.0)));
                    }
                });
    }
}
