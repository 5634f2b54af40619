package org.otolith.core.estimator.vpa.backward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.otolith.core.Derivatives;
import org.otolith.core.Fixtures;
import org.otolith.core.diagnostics.Retrospective;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.vpa.KnownStock;
import org.otolith.core.estimator.vpa.model.IndexForm;
import org.otolith.core.estimator.vpa.model.IndexSquares;
import org.otolith.core.estimator.vpa.model.Indices;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.population.Population;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

class BackCalculationTest {

    private static final List<String> RULES = List.of(
            "oldest_age: mean",
            "oldest_age: weighted-mean, plus_group_ratio: 0.7",
            "oldest_f: 0.4, plus_group_rule: forward",
            "plus_group_rule: forward, powers: true",
            "estimated_ages: {first: 2, last: 2}, catchability_flat_from: 2",
            "oldest_age: plus-group, plus_group_ratio: 1.4");

    private static String equation(boolean baranov) {
        return "catch_equation: " + (baranov ? "baranov" : "pope");
    }

    private static StockData withZeros(StockData data, long seed, double share) {
        SplittableRandom random = new SplittableRandom(seed);
        return KnownStock.withKill(data, cell -> random.nextDouble() < share, 0);
    }

    @Property(tries = 200, seed = "1")
    void gradientMatchesFiniteDifferencesUnderEveryRule(
            @ForAll long seed,
            @ForAll @IntRange(min = 4, max = 10) int years,
            @ForAll @IntRange(min = 3, max = 7) int ages,
            @ForAll @IntRange(max = 5) int rule,
            @ForAll boolean plusGroup,
            @ForAll boolean baranov,
            @ForAll boolean zeros) {
        StockData data = withZeros(
                new KnownStock(seed, years, ages, plusGroup || rule == 5, baranov).withEverySurvey(0.3),
                seed,
                zeros ? 0.25 : 0);
        Setting setting = Fixtures.yaml("{" + RULES.get(rule) + ", " + equation(baranov) + "}");
        Indices indices = new Indices(data);
        TuningRules.Prepared prepared = new Adapt(setting).prepare(data, indices, FitRequest.PLAIN);
        IndexSquares objective = new IndexSquares(prepared.vpa, indices, IndexForm.read(setting, 1));
        Derivatives.assertGradient(objective, Derivatives.jitter(objective.start(prepared.start), seed, 0.3));
    }

    @Property(tries = 30, seed = "2")
    void curvatureIsTheHessianWhereTheFitIsExact(@ForAll long seed, @ForAll boolean baranov, @ForAll boolean powers) {
        StockData data = new KnownStock(seed, 10, 6, true, baranov).withEverySurvey(0);
        Setting setting = Fixtures.yaml("{powers: " + powers + ", " + equation(baranov) + "}");
        Indices indices = new Indices(data);
        TuningRules.Prepared prepared = new Adapt(setting).prepare(data, indices, FitRequest.PLAIN);
        IndexSquares objective = new IndexSquares(prepared.vpa, indices, IndexForm.read(setting, 1));
        double[] x = objective.start(prepared.start);
        assertThat(Minimiser.minimise(objective, x, objective.bounds()).value()).isLessThan(1e-15);
        Derivatives.assertCurvatureIsHessian(objective, x);
    }

    @Property(tries = 200, seed = "3")
    void everyCellObeysTheCatchEquationWhereverTheZerosAre(
            @ForAll long seed,
            @ForAll @IntRange(min = 3, max = 7) int ages,
            @ForAll @DoubleRange(max = 0.7) double zeros,
            @ForAll boolean plusGroup,
            @ForAll boolean baranov) {
        StockData data = withZeros(new KnownStock(seed, 10, ages, plusGroup, baranov, 4).with(), seed, zeros);
        Population fit = Fixtures.estimator("{name: vpa, terminal_f: 0.5, " + equation(baranov) + "}")
                .fit(data)
                .population();
        for (int year = data.years().first(); year <= data.years().last(); year++) {
            for (int age = 1; age <= ages; age++) {
                double n = fit.numbers().at(year, age);
                double f = fit.fishing().at(year, age);
                double m = data.biology().naturalMortality().at(year, age);
                assertThat(n).isPositive().isFinite();
                assertThat(n * (baranov ? f / (f + m) * (1 - Math.exp(-f - m)) : Math.exp(-m / 2) * (1 - Math.exp(-f))))
                        .isCloseTo(data.fleets().get(0).kill().at(year, age), within(1e-10 * n));
                if (age < ages - (plusGroup ? 1 : 0)) {
                    assertThat(fit.numbers().at(year + 1, age + 1)).isCloseTo(n * Math.exp(-f - m), within(1e-10 * n));
                }
            }
        }
    }

    @Property(tries = 60, seed = "4")
    void exactDataReturnTheTruthEvenAcrossAClosedYear(
            @ForAll long seed,
            @ForAll @IntRange(min = 5, max = 9) int ages,
            @ForAll @IntRange(max = 4) int rule,
            @ForAll boolean plusGroup,
            @ForAll boolean baranov) {
        KnownStock truth = new KnownStock(seed, 16, ages, plusGroup || rule == 2, baranov, 6);
        String rules = List.of(
                        "",
                        ", oldest_age: weighted-mean",
                        ", oldest_age: plus-group",
                        ", plus_group_rule: forward",
                        ", reference_ages: {first: 2, last: 2}")
                .get(rule);
        String terminal = IntStream.range(0, ages - (plusGroup || rule == 2 ? 1 : 0))
                .mapToObj(a -> truth.fishing(15, a))
                .toList()
                .toString();
        StockData data = truth.withEverySurvey(0);
        for (String method : List.of("adapt", "stepwise-vpa", "vpa, terminal_f: " + terminal)) {
            Fit fit = Fixtures.estimator("{name: " + method + ", " + equation(baranov) + rules + "}")
                    .fit(data);
            assertThat(fit.status()).as(method).isEqualTo(FitStatus.CONVERGED);
            int last = data.years().last() + (method.startsWith("vpa") ? 0 : 1);
            assertThat(fit.population().numbers().upTo(last).values())
                    .as(method)
                    .containsExactly(truth.numbers().upTo(last).values(), within(0.1));
        }
    }

    @Test
    void theRulesHoldAsStated() {
        StockData data = KnownStock.withKill(new KnownStock(1, 8, 6, true, false).with(), cell -> cell % 7 == 0, 900);
        Population fit = Fixtures.estimator("{name: vpa, terminal_f: 0.5, oldest_age: weighted-mean,"
                        + " reference_ages: {first: 1, last: 2}, plus_group_ratio: 0.6}")
                .fit(data)
                .population();
        Table n = fit.numbers();
        Table f = fit.fishing();
        double mean = (n.at(2002, 1) * f.at(2002, 1) + n.at(2002, 2) * f.at(2002, 2)) / (n.at(2002, 1) + n.at(2002, 2));
        assertThat(f.at(2002, 5)).isCloseTo(mean, within(1e-12));
        assertThat(f.at(2002, 6)).isCloseTo(0.6 * mean, within(1e-12));
        assertThat(Fixtures.estimator("{name: vpa, terminal_f: 0.5, oldest_f: 0.25}")
                        .fit(data)
                        .population()
                        .fishing()
                        .at(2003, 5))
                .isEqualTo(0.25);
    }

    @Test
    void anAgeWithoutCatchCountsAsZeroInTheMeanF() {
        StockData data = KnownStock.withKill(new KnownStock(1, 8, 6, true, false).with(), cell -> cell == 8, 0);
        Table f = Fixtures.estimator("{name: vpa, terminal_f: 0.5, reference_ages: {first: 2, last: 4}}")
                .fit(data)
                .population()
                .fishing();
        assertThat(f.at(2002, 5)).isCloseTo((f.at(2002, 2) + f.at(2002, 4)) / 3, within(1e-12));
    }

    /** A last catch a thousand times the earlier ones makes their F so small that the mean falls at every pass. */
    @Test
    void anUntunedVpaWithNoFixedPointIsFlagged() {
        StockData shape = new KnownStock(1, 8, 5, false, false).with();
        StockData rising = KnownStock.withKill(KnownStock.withKill(shape, cell -> true, 100), cell -> cell >= 35, 1e5);
        assertThat(Fixtures.estimator("{name: vpa}").fit(rising).status()).isEqualTo(FitStatus.RAN_AWAY);
    }

    @Test
    void theTerminalWindowMovesWithAPeelAndFixedRecruitmentDoesNot() {
        StockData data = new KnownStock(3, 15, 6, true, false).with();
        List<Fit> fits = Retrospective.fit(
                Fixtures.estimator("{name: vpa, terminal_years: 2, last_recruitment: {year: 2015, numbers: 1e6}}"),
                data,
                2);
        assertThat(fits).allMatch(Fit::converged);
        assertThat(fits.get(0).population().numbers().at(2015, 1)).isEqualTo(1e6);
        Table f = fits.get(2).population().fishing();
        for (int age = 1; age <= 5; age++) {
            assertThat(f.at(2013, age)).isCloseTo((f.at(2011, age) + f.at(2012, age)) / 2, within(1e-9));
        }
    }

    @Test
    void aBiomassIndexAloneTunesAdaptThroughPartialRecruitment() {
        KnownStock truth = new KnownStock(5, 12, 5, true, false);
        StockData data = truth.with(truth.survey("eggs", Survey.Measure.SPAWNING_BIOMASS, 0, new Span(1, 5), false, 0));
        data = KnownStock.withIndex(data, cell -> cell == 12, value -> Double.NaN);
        Fit fit = Fixtures.estimator("{name: adapt, partial_recruitment: [0.5, 1, 1, 1]}")
                .fit(data);
        assertThat(fit.population().numbers().upTo(2012).values())
                .containsExactly(truth.numbers().upTo(2012).values(), within(0.01));
    }
}
