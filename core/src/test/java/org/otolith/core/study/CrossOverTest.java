package org.otolith.core.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.population.Quantity;
import org.otolith.core.settings.InputException;
import org.otolith.core.summary.MethodSummary;
import org.otolith.core.summary.StudySummary;

/** Any estimator runs on any operating model whose data have what it needs. */
class CrossOverTest {

    @Test
    void aProductionModelAndAVpaRunOnWalleyeData() {
        String walleye = Fixtures.text("walleye.yaml");
        String yaml = walleye.substring(0, walleye.indexOf("\nestimators:"))
                + "\nestimators: [production-observation, adapt, scaa, synthesis]\n"
                + walleye.substring(walleye.indexOf("\nfactors:"), walleye.indexOf("  # The weight of the survey"))
                + "experiments: {name: one, cross: {kill_cv: 0.05, survey_cv: 0.25}}";
        StudySummary summary =
                Fixtures.run(StudyReader.read("s", yaml.replace("peels: 4", "peels: 1"), new Overrides(10, null)));

        for (MethodSummary result : summary.results()) {
            assertThat(result.failed(0)).as(result.label()).isLessThanOrEqualTo(1);
            assertThat(result.of(Quantity.BIOMASS)
                            .orElseThrow()
                            .finalYear()
                            .mare()
                            .value())
                    .as(result.label())
                    .isFinite();
        }
        assertThat(summary.results().get(0).of(Quantity.RECRUITMENT))
                .as("a production model has no recruits")
                .isEmpty();
        assertThat(summary.results().get(1).of(Quantity.SSB)).isPresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"scaa", "kaa-constant", "synthesis", "adapt", "stepwise-vpa", "vpa", "forward-vpa"})
    void anAgeStructuredMethodIsRefusedForAStockWithoutAges(String name) {
        String yaml = Fixtures.text("hake.yaml").replace("\nestimators:\n", "\nestimators:\n  - " + name + "\n");
        assertThatThrownBy(() -> StudyReader.read("hake.yaml", yaml, Overrides.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageMatching(
                        "hake.yaml:\\d+: " + name + " cannot be fitted to this operating model.*: it needs .*age.*");
    }
}
