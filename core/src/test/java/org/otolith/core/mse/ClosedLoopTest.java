package org.otolith.core.mse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.advice.AdviceSettings;
import org.otolith.core.advice.AgeGroup;
import org.otolith.core.advice.recruitment.RecruitmentModel;
import org.otolith.core.advice.recruitment.StockRecruitCurve;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.mse.loop.ClosedLoop;
import org.otolith.core.mse.loop.Course;
import org.otolith.core.mse.performance.Performance;
import org.otolith.core.mse.performance.Period;
import org.otolith.core.mse.performance.RuleResult;
import org.otolith.core.mse.performance.Statistic;
import org.otolith.core.mse.truth.Conditioning;
import org.otolith.core.mse.truth.FittedModel;
import org.otolith.core.mse.truth.Monitoring;
import org.otolith.core.mse.truth.PlausibleStock;
import org.otolith.core.mse.truth.TrueStock;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;

/** The exact properties of the loop. */
class ClosedLoopTest {

    private static final String ERRING = "assessment: {sd: 0.3, autocorrelation: 0.5}";

    private static double[] values(Course course, Course.Measure measure) {
        return course.of(measure).values();
    }

    /** Spawning biomass and yield per recruit, for a stock that spawns at the start of the year and has a plus group. */
    private static double[] perRecruit(List<AgeGroup> ages, double fbar) {
        double alive = 1;
        double[] sums = new double[2];
        for (AgeGroup age : ages) {
            double fishing = fbar * age.selectivity();
            double survival = Math.exp(-fishing - age.naturalMortality());
            double numbers = age.equals(ages.get(ages.size() - 1)) ? alive / (1 - survival) : alive;
            sums[0] += numbers * age.stockWeight() * age.maturity();
            sums[1] += numbers * age.catchWeight() * fishing / (fishing + age.naturalMortality()) * (1 - survival);
            alive *= survival;
        }
        return sums;
    }

    @ParameterizedTest
    @EnumSource(RecruitmentModel.class)
    void withoutErrorAFixedFLeadsToItsEquilibrium(RecruitmentModel model) {
        Study study = Loops.study("""
                replicates: 1
                years: 200
                rules:
                  f: {type: constant-f, f: 0.3, assessment: perfect}
                """, Loops.NO_CHANCE.replace("MODEL", model.id()));
        Setting written = study.scenarios().get(0).operatingModel();
        Conditioning conditioning = new Conditioning(FittedModel.read(written));
        StockRecruitCurve curve =
                conditioning.draw(new RandomStreams(1, 1), 200).curve();
        double[] each = perRecruit(
                conditioning
                        .outlook(AdviceSettings.read(Fixtures.yaml("selectivity_years: 1")))
                        .basis()
                        .ages(),
                0.3);
        double growth = curve.a() * each[0];
        double ssb = switch (model) {
            case BEVERTON_HOLT -> (growth - 1) / curve.b();
            case RICKER -> Math.log(growth) / curve.b();
            case SEGMENTED -> growth * curve.b();
        };

        Course course = Loops.run(study, 0).get(0).courses().get(0);

        assertThat(course.of(Course.Measure.SSB).last()).isCloseTo(ssb, withinPercentage(1e-4));
        assertThat(course.of(Course.Measure.CATCH).last()).isCloseTo(ssb / each[0] * each[1], withinPercentage(1e-4));
    }

    /** With a tenth of the recruits, a φ(F) is below 1 at an F that the stock otherwise bears. */
    @Test
    void aStockThatCannotReplaceItselfDiesOut() {
        String rules = "years: 200\nrules: {f: {type: constant-f, f: 1, assessment: {sd: 0, applied_to: f}}}";
        String model =
                Loops.NO_CHANCE.replace("MODEL", "segmented").replace("variation: 0", "variation: 0, recruitment: 0.1");
        assertThat(Loops.courses(rules, model).get(0).of(Course.Measure.SSB).last())
                .isLessThan(1e-6);
    }

    /** On the level part of the curve, the recent mean is the true recruitment once the real years have left it. */
    @Test
    void withTheTrueRecruitmentInTheForecastRealisedFIsTheIntendedOne() {
        Course course = Loops.courses("""
                        forecast: {recruitment_years: 1, recruitment_skipped: 0, selectivity_years: 1}
                        rules: {f: {type: constant-f, f: 0.1, assessment: perfect}}
                        """, Loops.NO_CHANCE.replace("MODEL", "segmented"))
                .get(0);
        assertThat(Arrays.stream(values(course, Course.Measure.FBAR)).skip(2).boxed())
                .hasSize(18)
                .allSatisfy(fbar -> assertThat(fbar).isCloseTo(0.1, within(1e-12)));
    }

    @Test
    void aCatchIsTakenExactlyAndAnImpossibleOneGivesTheCap() {
        List<Course> courses = Loops.courses("""
                rules:
                  small: {type: constant-catch, catch: 12345}
                  impossible: {type: constant-catch, catch: 1e9}
                """, "implementation: {max_f: 1.5}");
        assertThat(values(courses.get(0), Course.Measure.CATCH)).containsOnly(new double[] {12345}, within(1e-7));
        assertThat(values(courses.get(1), Course.Measure.FBAR)).containsOnly(1.5);
        assertThat(Arrays.stream(values(courses.get(1), Course.Measure.CATCH)).boxed())
                .allMatch(amount -> amount > 0 && amount < 1e6);
        assertThat(Arrays.stream(values(courses.get(1), Course.Measure.SSB))
                        .min()
                        .orElseThrow())
                .isPositive();
    }

    @Test
    void whatHasNotBeenObservedDoesNotChangeTheAdvice() {
        String rules = "years: 3\nrules: {f: {type: constant-f, f: 0.3}}";
        Course usual = Loops.courses(rules, "").get(0);
        // Catches from 2025 and recruits from 2026 differ. Both first show in the data of 2026, which set the limit for
        // 2027.
        for (String change : List.of("implementation: {bias: 2}", "departure: {recruitment: 0.2}")) {
            Series tac = Loops.courses(rules, change).get(0).of(Course.Measure.TAC);
            assertThat(tac.at(2026)).isEqualTo(usual.of(Course.Measure.TAC).at(2026));
            assertThat(tac.at(2027)).isNotEqualTo(usual.of(Course.Measure.TAC).at(2027));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"scaa", "state-space"})
    void eachSeriesKeepsItsLagAndKnowsNothingOfLaterYears(String builder) {
        Study study = Loops.study("rules: {none: {type: no-fishing}}", "estimator: " + builder);
        PlausibleStock stock = new Conditioning(
                        FittedModel.read(study.scenarios().get(0).operatingModel()))
                .draw(new RandomStreams(1, 1), 5);
        Monitoring monitoring = new Monitoring(stock);
        DoubleFunction<StockData> knownIn2027 = later -> {
            TrueStock truth = new TrueStock(stock);
            DoubleStream.of(20_000, 20_000, later, later).forEach(truth::fish);
            return monitoring.of(truth).knownIn(2027);
        };

        StockData data = knownIn2027.apply(0);

        assertThat(data).isEqualTo(knownIn2027.apply(50_000));
        assertThat(data.years().last()).isEqualTo(2026);
        assertThat(data.biology().weight().years().last()).isEqualTo(2026);
        assertThat(data.surveys())
                .extracting(survey -> survey.index().years().last())
                .containsExactly(2027, 2026);
        assertThat(data.totalYield()[data.years().size() - 1]).isCloseTo(20_000, withinPercentage(25));
    }

    @Test
    void rulesThatAreTheSameGiveTheSameStock() {
        List<Course> courses = Loops.courses("""
                rules:
                  f: {type: constant-f, f: 0.5, ERRING}
                  no-trigger: {type: ices, target: 0.5, trigger: 0, blim: 0, ERRING}
                  none: {type: no-fishing}
                  no-target: {type: hockey-stick, target: 0, trigger: 90000, ERRING}
                """.replace("ERRING", ERRING), "implementation: {sd: 0.2}");
        assertThat(courses.get(1)).isEqualTo(courses.get(0));
        assertThat(courses.get(3).of(Course.Measure.SSB))
                .isEqualTo(courses.get(2).of(Course.Measure.SSB));
    }

    @Test
    void anEstimatorThatAlwaysFailsKeepsTheFirstCatch() {
        Study study = Loops.study("""
                replicates: 2
                years: 3
                estimators: [external-absent]
                rules: {f: {type: constant-f, f: 0.3}}
                """, "");
        List<ReplicateFits> replicates = Loops.run(study, 0);
        assertThat(values(replicates.get(0).courses().get(0), Course.Measure.TAC))
                .containsOnly(30_000);
        RuleResult rule = Performance.of(study, (scenario, action) -> replicates.forEach(action))
                .scenarios()
                .get(0)
                .rules()
                .get(0);
        assertThat(Period.values()).allMatch(period -> rule.value(period, Statistic.FAILED_FITS) == 1);
    }

    /** The same fit is stripped of its ages, as an external program's is. */
    @Test
    void anEstimatorWithoutAgesSetsTheCatchInProportionToItsEstimate() {
        Study study = Loops.study("years: 4\nrules: {f: {type: constant-f, f: 0.25}}", "uncertainty: false");
        Scenario scenario = study.scenarios().get(0);
        ClosedLoop.Entrant whole = Loops.entrants(scenario).get(0);
        Estimator scaa = Fixtures.estimator("{name: scaa}");
        Estimator seriesOnly = new Estimator() {
            @Override
            public Optional<String> unmetRequirement(StockData data) {
                return Optional.empty();
            }

            @Override
            public Fit fit(StockData data, FitRequest request) {
                Fit fit = scaa.fit(data);
                return fit.reducedTo(fit.estimates());
            }

            @Override
            public double cost(StockData data) {
                return 1;
            }
        };
        Function<ClosedLoop.Entrant, Double> meanTac = entrant -> Arrays.stream(values(
                        new ClosedLoop(scenario.operatingModel())
                                .run(new RandomStreams(1, 1), 4, List.of(entrant))
                                .courses()
                                .get(0),
                        Course.Measure.TAC))
                .average()
                .orElseThrow();
        assertThat(meanTac.apply(new ClosedLoop.Entrant(whole.strategy(), seriesOnly)))
                .isCloseTo(meanTac.apply(whole), withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"scaa", "state-space"})
    void aResultDependsOnNoOtherRuleReplicateOrLaterYear(String estimator) {
        Study study = Loops.study(
                """
                estimators: [ESTIMATOR]
                rules:
                  other: {type: constant-f, f: 0.9}
                  index: {type: index, survey: spring}
                  f: {type: constant-f, f: 0.3}
                """.replace("ESTIMATOR", estimator), "estimator: " + estimator + "\nimplementation: {sd: 0.1}");
        Scenario scenario = study.scenarios().get(0);
        List<ClosedLoop.Entrant> all = Loops.entrants(scenario);
        ClosedLoop used = new ClosedLoop(scenario.operatingModel());
        used.run(new RandomStreams(1, 1), 2, all);

        Course among = used.run(new RandomStreams(1, 2), 4, all).courses().get(2);
        Course alone = new ClosedLoop(scenario.operatingModel())
                .run(new RandomStreams(1, 2), 3, all.subList(2, 3))
                .courses()
                .get(0);

        assertThat(Course.Measure.values())
                .allSatisfy(measure -> assertThat(among.of(measure).upTo(2028)).isEqualTo(alone.of(measure)));
    }

    @Test
    void unreportedCatchIsTakenAndNotSeen() {
        Study study =
                Loops.study("rules: {c: {type: constant-catch, catch: 10000}}", "departure: {reported_catch: 0.5}");
        PlausibleStock stock = new Conditioning(
                        FittedModel.read(study.scenarios().get(0).operatingModel()))
                .draw(new RandomStreams(1, 1), 3);
        TrueStock truth = new TrueStock(stock);
        truth.fish(10_000);
        truth.fish(10_000);
        double[] reported = new Monitoring(stock).of(truth).knownIn(2027).totalYield();
        assertThat(truth.caught(2026)).isCloseTo(20_000, within(1e-6));
        assertThat(reported[reported.length - 1]).isCloseTo(10_000, withinPercentage(25));
    }

    /** The mean of a lognormal with s.d. 0.3 has an error of 0.31 / √2000 = 0.007. */
    @Test
    void implementationErrorHasTheBiasAsItsMean() {
        Study study = Loops.study(
                "replicates: 10\nyears: 200\nrules: {c: {type: constant-catch, catch: 1000}}",
                "uncertainty: false\nimplementation: {bias: 1.2, sd: 0.3}");
        double[] ratios = Loops.run(study, 0).stream()
                .flatMapToDouble(
                        replicate -> Arrays.stream(values(replicate.courses().get(0), Course.Measure.CATCH)))
                .map(caught -> caught / 1200)
                .toArray();
        assertThat(Arrays.stream(ratios).average().orElseThrow()).isCloseTo(1, within(0.021));
        assertThat(new StandardDeviation()
                        .evaluate(Arrays.stream(ratios).map(Math::log).toArray()))
                .isCloseTo(0.3, within(0.015));
    }
}
