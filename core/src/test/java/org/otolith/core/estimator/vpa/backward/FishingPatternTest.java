package org.otolith.core.estimator.vpa.backward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;

class FishingPatternTest {

    private static final String EARLY = "[0.05, 0.25, 0.6, 1, 1, 1]";
    private static final String LATE = "[0.05, 0.15, 0.3, 0.5, 1, 1]";

    private static Replicate exact(String selectivity, boolean plusGroup) {
        return OperatingModels.read(Fixtures.yaml(
                        """
                years: {first: 2001, last: 2020}
                ages: {first: 1, last: 6, plus_group: PLUS}
                natural_mortality: 0.2
                weight: 1
                maturity: [0, 0.5, 1, 1, 1, 1]
                initial_numbers: [800, 600, 400, 200, 100]
                recruitment: [900, 1400, 700, 900, 2100, 600, 800, 1200, 1000, 500, 1700, 900, 1100, 650, 1300, 950, 800, 1500, 700, 1000, 900]
                fishing: [0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.8, 0.7, 0.6, 0.5]
                selectivity: {type: constant, at_age: SELECTIVITY}
                kill: {cv: 0}
                survey: {catchability: 0.01, cv: 0}
                """.replace("PLUS", Boolean.toString(plusGroup)).replace("SELECTIVITY", selectivity)))
                .simulate(new RandomStreams(1, 1));
    }

    private static Fit fit(String settings, Replicate stock) {
        return Fixtures.estimator("{name: " + settings + "}")
                .fit(stock.data(), FitRequest.PLAIN.with(FitRequest.Detail.FITTED_VALUES));
    }

    /** Pope's equation leaves an error of a few percent. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {EARLY + "|true|mean", EARLY + "|false|mean", LATE + "|true|plus-group"})
    void theDefaultRuleRecoversAStockWhoseSelectivityRisesLate(String selectivity, boolean plusGroup, String rule) {
        Replicate stock = exact(selectivity, plusGroup);
        Fit fit = fit("adapt", stock);
        assertThat(fit.details().settings()).containsEntry("oldest_age", rule);
        assertThat(fit.estimates().get(Quantity.SSB).at(2020))
                .isCloseTo(stock.truth().get(Quantity.SSB).at(2020), withinPercentage(5));
        assertThat(fit.details().warnings()).hasSize(rule.equals("mean") ? 0 : 1);
    }

    @Test
    void aChosenMeanIsKeptAndItsUnevenFishingIsAWarning() {
        Fit fit = fit("adapt, reference_ages: {first: 2, last: 4}", exact(EARLY, true));
        assertThat(fit.details().settings()).containsEntry("oldest_age", "mean");
        assertThat(fit.details().warnings()).anyMatch(text -> text.endsWith("Try 'oldest_age: plus-group'."));
        assertThat(fit("adapt, reference_ages: {first: 2, last: 5}", exact(EARLY, false))
                        .details()
                        .warnings())
                .anyMatch(text -> text.endsWith("like {first: 5, last: 5}."));
    }
}
