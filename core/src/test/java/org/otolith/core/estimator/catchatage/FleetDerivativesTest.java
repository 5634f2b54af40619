package org.otolith.core.estimator.catchatage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Derivatives;
import org.otolith.core.Fixtures;
import org.otolith.core.Whitefish;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.catchatage.inference.CatchStart;
import org.otolith.core.estimator.catchatage.inference.FleetPosterior;
import org.otolith.core.estimator.catchatage.observation.AgeSample;
import org.otolith.core.estimator.catchatage.observation.FleetCatch;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.settings.Values;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** The derivatives of every part of the model by fleet, and its likelihoods beside Commons Math's densities. */
class FleetDerivativesTest {

    private static final StockData TWO_FLEETS =
            Whitefish.stock("treaty", 0, 1).data().peel(12);

    private static FleetPosterior posterior(StockData data, String settings) {
        return new FleetScaa(FleetSettings.read(Values.NONE, Fixtures.yaml("{" + settings + "}"))).posterior(data);
    }

    /** With late spawning, a survey, a closed year, a year without ages, a year without effort, and one fleet with no effort at all. */
    private static StockData awkward() {
        Biology biology = TWO_FLEETS.biology();
        Fleet gill = TWO_FLEETS.fleets().get(0);
        Fleet trap = TWO_FLEETS.fleets().get(1);
        double[] kill = gill.kill().values();
        Arrays.fill(kill, 16, 24, 0);
        kill[35] = Double.NaN;
        double[] effort = gill.effort().values();
        effort[6] = Double.NaN;
        Table index = trap.kill().map(Math::sqrt);
        return TWO_FLEETS
                .withBiology(new Biology(
                        biology.naturalMortality(),
                        biology.weight(),
                        biology.maturity(),
                        biology.maturity().map(m -> 0.3),
                        biology.maturity().map(m -> 0.8),
                        biology.extraMortality()))
                .withSeries(
                        List.of(
                                new Fleet(
                                        "gill net",
                                        Table.of(TWO_FLEETS.years(), TWO_FLEETS.ages(), kill),
                                        gill.weight(),
                                        gill.precision(),
                                        Table.of(
                                                gill.effort().years(),
                                                gill.effort().ages(),
                                                effort)),
                                new Fleet("trap net", trap.kill(), trap.weight(), trap.precision())),
                        List.of(
                                Survey.atAge("at age", 0.4, index, Precision.UNSTATED),
                                new Survey(
                                        "total",
                                        Survey.Measure.BIOMASS,
                                        0.6,
                                        index.ages(),
                                        true,
                                        trap.effort(),
                                        Precision.UNSTATED)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "selectivity: constant",
                "selectivity: quadratic, recruitment: ricker, natural_mortality_sd: 0.2, fecundity_slope: 0.5",
                "selectivity: dl1, recruitment: beverton-holt, inflection_sd: {spread: 0.4}",
                "selectivity: dl2, totals: gamma, totals_in: weight, reported_share: {2003: 0.7}, effort_adjustment: {2005: 1.5}",
                "selectivity: dl4, ages: dirichlet, slope_sd: {spread: 0.4}, emphasis: {catch: 2, ages: 0.5, selectivity: 3, surveys: 0.3}",
                "selectivity: asp, selectivity_sd: {spread: 0.3}, curvature_sd: {spread: 0.3}, natural_mortality_sd: 0.1",
                "fleets: {gill net: {selectivity: asp, ages: dirichlet}, trap net: {selectivity: dl2, totals: gamma}}"
            })
    void gradientsMatchFiniteDifferences(String settings) {
        StockData oneFleet = TWO_FLEETS.withSeries(TWO_FLEETS.fleets().subList(0, 1), List.of());
        for (StockData data : List.of(oneFleet, awkward())) {
            FleetPosterior posterior = posterior(
                    data, "variances: sampled, catch_sd: {spread: 0.2}, catchability_sd: {spread: 0.3}, " + settings);
            double[] x = new CatchStart().parameters(posterior.objective, null);
            // Near the mode the objective is small, which makes the check strict.
            Minimiser.minimise(posterior, x, 1);
            Derivatives.assertGradient(posterior, Derivatives.jitter(posterior.withDeviations(x), 1, 0.05));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "selectivity: dl4, natural_mortality_sd: 0.2",
                "selectivity: quadratic, totals: gamma, totals_in: weight, reported_share: 0.7"
            })
    void curvatureIsTheHessianWhereTheCatchIsFittedExactly(String settings) {
        FleetPosterior first = posterior(TWO_FLEETS, settings);
        double[] x = Derivatives.jitter(new CatchStart().parameters(first.objective, null), 2, 0.1);
        first.evaluate(x, new double[x.length]);
        List<FittedSeries> expected = first.objective.fittedSeries(x, 1);
        List<Fleet> exact = IntStream.range(0, 2)
                .mapToObj(fleet -> TWO_FLEETS
                        .fleets()
                        .get(fleet)
                        .withKill(expected.get(fleet).predicted()))
                .toList();
        Derivatives.assertCurvatureIsHessian(posterior(TWO_FLEETS.withSeries(exact, List.of()), settings), x);
    }

    /** With two ages, a multinomial is a binomial and a Dirichlet is a beta. */
    @Property(tries = 30, seed = "4")
    void agesHaveTheDensitiesOfTheirDistributions(
            @ForAll @DoubleRange(min = 0.05, max = 0.95) double share, @ForAll @IntRange(min = 1, max = 49) int count) {
        double[] observed = {count / 50.0, 1 - count / 50.0};
        double[] expected = {share, 1 - share};
        assertThat(AgeSample.of(false, 50, observed).deviance(expected, new double[2]))
                .isCloseTo(
                        2
                                * (new BinomialDistribution(50, observed[0]).logProbability(count)
                                        - new BinomialDistribution(50, share).logProbability(count)),
                        within(1e-9));
        assertThat(AgeSample.of(true, 50, observed).deviance(expected, new double[2]))
                .isCloseTo(
                        -2 * new BetaDistribution(50 * share, 50 * (1 - share)).logDensity(observed[0]), within(1e-9));
    }

    /** Both are densities of the log of the total, less their common ln 2π. */
    @ParameterizedTest
    @ValueSource(strings = {"lognormal", "gamma"})
    void totalsHaveTheDensitiesOfTheirDistributions(String distribution) {
        FleetPosterior posterior = posterior(TWO_FLEETS, "catch_sd: 0.3, totals: " + distribution);
        double[] x = new CatchStart().parameters(posterior.objective, null);
        posterior.evaluate(x, new double[x.length]);
        double expected = posterior.model.all(FleetCatch.class).stream()
                .mapToDouble(fleet -> fleet.ageDeviance)
                .sum();
        for (FittedSeries series : posterior.objective.fittedSeries(x, 1)) {
            for (int year = 2001; year <= 2008; year++) {
                Span row = new Span(year, year);
                double ratio = Arrays.stream(series.observed().valuesOn(row, TWO_FLEETS.ages()))
                                .sum()
                        / Arrays.stream(series.predicted().valuesOn(row, TWO_FLEETS.ages()))
                                .sum();
                double density = distribution.equals("gamma")
                        ? new GammaDistribution(1 / 0.09, 0.09).density(ratio) * ratio
                        : new NormalDistribution(0, 0.3).density(Math.log(ratio));
                expected -= 2 * Math.log(density) + Math.log(2 * Math.PI);
            }
        }
        assertThat(posterior.deviance()).isCloseTo(expected, within(1e-7));
    }
}
