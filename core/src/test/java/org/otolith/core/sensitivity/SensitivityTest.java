package org.otolith.core.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.AssessmentPlan;
import org.otolith.core.assessment.AssessmentText;
import org.otolith.core.assessment.Listings;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.population.Quantity;
import org.otolith.core.stock.StockData;

/** Sensitivity analyses of the bundled two-fleet stock. */
class SensitivityTest {

    private static final StockFiles STOCK = StockReader.read(Fixtures.STUDIES.resolve("example-whitefish"));
    private static final Sensitivity ANALYSIS = Sensitivity.of(STOCK, AssessmentOptions.NONE);

    private static Sensitivity.Result result(Sensitivity analysis, String subject, String change) {
        return analysis.results().stream()
                .filter(result ->
                        result.subject().equals(subject) && result.change().equals(change))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void triesEveryKindOfChange() {
        assertThat(ANALYSIS.results())
                .extracting(Sensitivity.Result::kind)
                .containsOnly("input", "start", "bounds", "emphasis", "structure");
        assertThat(ANALYSIS.results())
                .filteredOn(result -> result.kind().equals("structure"))
                .extracting(Sensitivity.Result::change)
                .contains("free", "beverton-holt", "gamma", "weight", "dirichlet", "0 (known)");
    }

    /** Neither weight enters a fit to numbers but as a scale, and the share of females only scales what spawns (as in Table 1.3). */
    @Test
    void changesThatAreOnlyAScaleComeThroughExactly() {
        Sensitivity.Result heavier = result(ANALYSIS, "stock_weight", "+10%");
        assertThat(ANALYSIS.percentChange(heavier, "biomass")).isCloseTo(10, within(0.01));
        assertThat(ANALYSIS.percentChange(heavier, "harvest_limit")).isCloseTo(0, within(0.01));
        Sensitivity.Result females = result(ANALYSIS, "female_share", "+0.2");
        assertThat(ANALYSIS.percentChange(females, "ssbr")).isCloseTo(50, within(1e-6));
        assertThat(ANALYSIS.percentChange(females, "ssbr_ratio")).isCloseTo(0, within(1e-6));
        assertThat(ANALYSIS.flags(females)).containsExactly("sensitive");
        assertThat(ANALYSIS.flags(result(ANALYSIS, "start_factors.fishing (gill net)", "x 1.2")))
                .isEmpty();
    }

    /** The signs that the dissertation found in every unit (Table 1.3). */
    @Test
    void laterMaturityAndSpawningLowerWhatARecruitSpawns() {
        for (Sensitivity.Result later :
                List.of(result(ANALYSIS, "maturity", "a year later"), result(ANALYSIS, "time of spawning", "+0.2"))) {
            assertThat(ANALYSIS.percentChange(later, "ssbr_unfished")).isNegative();
        }
        assertThat(ANALYSIS.percentChange(result(ANALYSIS, "maturity", "a year earlier"), "ssbr_unfished"))
                .isPositive();
    }

    /** A method that ends lower from any jittered start, and fails when natural mortality is raised. */
    @Test
    void flagsFailuresAndABetterOptimum() {
        AssessmentPlan plan = new AssessmentPlan(STOCK, AssessmentOptions.NONE);
        Fit fit = plan.mainEstimator().fit(plan.data());
        Estimator fickle = new Estimator() {
            @Override
            public Optional<String> unmetRequirement(StockData data) {
                return Optional.empty();
            }

            @Override
            public Fit fit(StockData data, FitRequest request) {
                return data.biology().naturalMortality().at(2001, 1) > 0.25
                        ? Fit.failed(FitStatus.SINGULAR)
                        : new Fit(
                                FitStatus.CONVERGED,
                                request.jitter() == null ? 5 : 2,
                                0,
                                1,
                                fit.estimates(),
                                fit.population(),
                                null);
            }

            @Override
            public double cost(StockData data) {
                return 1;
            }
        };
        Sensitivity analysis = new Analysis(STOCK, plan, fickle).run();
        assertThat(analysis.flags(result(analysis, "natural_mortality", "+20%")))
                .containsExactly("failed");
        assertThat(analysis.flags(result(analysis, "all starting values", "jitter 1")))
                .containsExactly("better-optimum");
        assertThat(SensitivityTables.text(analysis))
                .contains(
                        "WARNING The unchanged model has a better optimum (objective 2",
                        "natural_mortality +20% (singular)");
    }

    @Test
    void writesARowForEachFitWithNoCellThatASpreadsheetWouldRun() {
        StringWriter csv = new StringWriter();
        SensitivityTables.write(ANALYSIS, csv);
        assertThat(csv.toString().lines())
                .hasSize(2 + ANALYSIS.results().size())
                .anyMatch(line -> line.startsWith("input,stock_weight,up 10%,converged,"));
        assertThat(csv.toString().lines().findFirst().orElseThrow())
                .contains("f[gill net],f[gill net]_change", "ssbr,ssbr_change", "harvest_limit,harvest_limit_change");
    }

    @Test
    void assessGivesPosteriorIntervalsRanksTheModelsAndStatesTheLimit() {
        Assessment assessment = Assessment.of(
                STOCK,
                new AssessmentOptions(List.of("scaa-informative", "scaa-treaty"), 1, null, null, 1, List.of()),
                label -> {});
        MethodAssessment sampled = assessment.main();
        assertThat(sampled.limits().get(Quantity.BIOMASS).low().last())
                .isEqualTo(sampled.fit()
                        .details()
                        .intervals()
                        .low()
                        .get(Quantity.BIOMASS)
                        .at(2020));
        assertThat(assessment.methods().get(1).fit().figure(FitStatistics.HARVEST_LIMIT))
                .isCloseTo(ANALYSIS.base().outputs().get("harvest_limit"), withinPercentage(1e-9));
        assertThat(Listings.ranking(assessment).rows().stream()
                        .map(row -> row.get(1).replaceAll(".* ", "")))
                .containsExactlyInAnyOrder("(1)", "(2)");
        assertThat(AssessmentText.of(assessment))
                .contains("posterior, about its median", "R-hat", "Choosing a model", "Harvest limit for 2022");
    }
}
