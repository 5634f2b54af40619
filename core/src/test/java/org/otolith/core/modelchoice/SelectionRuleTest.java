package org.otolith.core.modelchoice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.Whitefish;
import org.otolith.core.estimator.CandidateFit;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.StockData;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;
import org.otolith.core.summary.PickTable;
import org.otolith.core.summary.StudySummary;

/** Rules that pick among estimators, and the counts of how well they do. */
class SelectionRuleTest {

    private static final StockData DATA = Whitefish.stock("selectivity", 0, 1).data();

    private static Fit fit(FitStatus status, double biomass, double dic) {
        return new Fit(
                status,
                0,
                0,
                1,
                Map.of(Quantity.BIOMASS, new Series(20, new double[] {biomass})),
                Map.of(FitStatistics.DIC, dic),
                null,
                null);
    }

    private static Fit pick(Fit... fits) {
        Estimator rule = Fixtures.estimator("{name: select-dic}");
        return rule.fit(
                DATA,
                FitRequest.PLAIN.among(Arrays.stream(fits)
                        .map(fit -> new CandidateFit(rule, fit))
                        .toList()));
    }

    @Test
    void picksTheLowestOfThoseThatDidNotFail() {
        Fit picked = pick(
                fit(FitStatus.CONVERGED, 1, 30), fit(FitStatus.POORLY_MIXED, 2, 10), fit(FitStatus.CONVERGED, 3, 20));
        assertThat(picked.figure(FitStatistics.PICKED)).isEqualTo(3);
        assertThat(picked.estimates().get(Quantity.BIOMASS).last()).isEqualTo(3);
        assertThat(pick(fit(FitStatus.POORLY_MIXED, 2, 10)).status()).isEqualTo(FitStatus.NOT_CONVERGED);
        assertThat(pick(fit(FitStatus.CONVERGED, 2, Double.NaN)).status()).isEqualTo(FitStatus.UNUSABLE_DATA);
    }

    /** ICES's worked example of Mohn's rho, and the same peels by eq. 12. */
    @Test
    void measuresRetrospectivityInBothForms() {
        double[] base = {0.63, 0.74, 0.67, 0.80, 0.82, 1};
        double[] ends = {0.52, 0.63, 0.51, 0.54, 0.60};
        List<Series> peeled = Stream.concat(
                        Stream.of(new Series(1, base)),
                        IntStream.range(0, 5).mapToObj(i -> new Series(i + 1, new double[] {ends[i]})))
                .toList();
        assertThat(Criteria.mohnRho(peeled)).isCloseTo(-0.231070, within(1e-6));
        assertThat(Criteria.retrospectivity(peeled))
                .isCloseTo(-(0.11 / 0.52 + 0.11 / 0.63 + 0.16 / 0.51 + 0.26 / 0.54 + 0.22 / 0.60), within(1e-12));
    }

    /** The rule's errors are 0.02 (the best), 0.13 against 0.10, 0.18 against 0.10, and 0.5 against 0.1. */
    @Test
    void countsHowOftenThePickWasTheBestOrNearIt() {
        Study study = StudyReader.read(
                "s",
                Fixtures.text("whitefish-selectivity.yaml")
                        .replaceAll(
                                "(?s)estimators:.*headline", "estimators: [scaa-dl1, scaa-asp, select-dic]\nheadline"),
                new Overrides(4, null));
        double[][] estimates = {{102, 80}, {113, 90}, {82, 110}, {150, 110}};
        StudySummary summary = StudySummary.of(
                study,
                (scenario, action) -> IntStream.range(0, 4).forEach(i -> {
                    Fit first = fit(FitStatus.CONVERGED, estimates[i][0], 1);
                    Fit second = fit(FitStatus.CONVERGED, estimates[i][1], 2);
                    action.accept(new ReplicateFits(
                            i + 1,
                            Map.of(Quantity.BIOMASS, new Series(20, new double[] {100})),
                            0,
                            List.of(List.of(first), List.of(second), List.of(pick(first, second)))));
                }));
        StringWriter csv = new StringWriter();
        PickTable.write(summary, csv);
        assertThat(csv.toString().lines())
                .containsExactly(
                        "true_selectivity,estimator,quantity,replicates,picked_best,picked_within_5,picked_within_10,picked_each",
                        "dl1,select-dic,biomass,4,25.00,50.00,75.00,scaa-dl1 4; scaa-asp 0",
                        "asp,select-dic,biomass,4,25.00,50.00,75.00,scaa-dl1 4; scaa-asp 0");
    }

    /** Exact data from a constant selectivity leave the model that has it no residual and no pattern; the other assumes a false trend in reporting. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{name: select-rmse}",
                "{name: select-retrospective, peels: 3}",
                "{name: select-retrospective, peels: 3, form: ices}"
            })
    void picksTheTrueModelInEveryPeel(String rule) {
        String model =
                "{name: scaa-treaty, selectivity: constant, recruitment: free, natural_mortality_sd: 0, sample_size: 10000, catch_sd: 0.01, catchability_sd: 0.01";
        List<Estimator> estimators = Stream.of(
                        model + ", reported_share: {2008: 0.7, 2015: 0.4}}",
                        model + ", fleets: {gill net: {reported_share: 0.8}, trap net: {reported_share: 0.9}}}",
                        rule)
                .map(Fixtures::estimator)
                .toList();
        List<List<Fit>> fits =
                ReplicateFits.of(Whitefish.exactTwoFleets(), estimators, 1).fits();
        for (int peel = 0; peel <= 1; peel++) {
            assertThat(fits.get(2).get(peel).figure(FitStatistics.PICKED)).isEqualTo(2);
            assertThat(fits.get(2).get(peel).estimates())
                    .isEqualTo(fits.get(1).get(peel).estimates());
        }
    }

    @Test
    void aStudyMustListCandidatesBeforeARule() {
        assertThatThrownBy(() -> StudyReader.read(
                        "s",
                        Fixtures.text("short.yaml")
                                .replace("kaa-constant, forward-vpa", "kaa-constant, select-rmse, forward-vpa"),
                        Overrides.NONE))
                .hasMessageContaining("select-rmse picks among the estimators listed before it");
    }
}
