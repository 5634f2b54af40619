package org.otolith.core.estimator.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Derivatives;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.production.likelihood.DepletionGrid;
import org.otolith.core.estimator.production.likelihood.GridTransition;
import org.otolith.core.estimator.production.likelihood.KalmanLikelihood;
import org.otolith.core.estimator.production.likelihood.NissLikelihood;
import org.otolith.core.estimator.production.likelihood.NodeValues;
import org.otolith.core.estimator.production.likelihood.TotalErrorLikelihood;
import org.otolith.core.estimator.production.likelihood.UnfishedDistribution;
import org.otolith.core.estimator.production.model.DeterministicPath;
import org.otolith.core.estimator.production.model.Likelihood;
import org.otolith.core.estimator.production.model.LogDepletion;
import org.otolith.core.estimator.production.model.Method;
import org.otolith.core.estimator.production.model.ParameterIndex;
import org.otolith.core.estimator.production.model.ProductionData;
import org.otolith.core.estimator.production.model.ProductionSettings;
import org.otolith.core.estimator.production.model.Projection;
import org.otolith.core.population.SurplusProduction;
import org.otolith.core.stock.StockData;

class LikelihoodsTest {

    private static final List<String> FORMS = List.of(
            "form: schaefer", "form: fox", "form: pella-tomlinson, shape: 3", "form: pella-tomlinson, shape: 0.6");

    private static double[] logs(double... values) {
        return Arrays.stream(values).map(Math::log).toArray();
    }

    private static double valueAt(Likelihood likelihood, double[] x) {
        return likelihood.evaluate(x, new double[x.length]);
    }

    /** The values are those of a separate implementation, at r 0.35, K 3000, q 4e-4 and both sigmas 0.2. */
    @Test
    void hakeHasTheReferenceLikelihoods() throws IOException {
        ProductionSettings settings = ProductionFixtures.settings(Method.KALMAN, "");
        ProductionData data = new ProductionData(ProductionFixtures.real("namibian-hake"), settings);
        double[] x = logs(0.35, 3000, 1, 0.2, 3000 * 4e-4, 0.2);
        assertThat(valueAt(new KalmanLikelihood(data, settings), x)).isCloseTo(-3.048279, within(1e-6));
        assertThat(valueAt(new KalmanLikelihood(data, ProductionFixtures.settings(Method.KALMAN, "order: printed")), x))
                .isCloseTo(-2.248934, within(1e-6));
        assertThat(valueAt(new NissLikelihood(data, settings, DepletionGrid.noWiderThan(0.05), 0.1), x))
                .isCloseTo(-2.936229, within(1e-4));
    }

    @Property(tries = 16, seed = "3")
    void gradientsAreExact(@ForAll long seed, @ForAll @IntRange(min = 0, max = 3) int form) {
        StockData stock = ProductionFixtures.twoIndices("", 0.1, 0.1, seed).data();
        ProductionSettings settings = ProductionFixtures.settings(Method.KALMAN, FORMS.get(form));
        ProductionSettings printed = ProductionFixtures.settings(Method.KALMAN, FORMS.get(form) + ", order: printed");
        ProductionData data = new ProductionData(stock, settings);
        double[] x = Derivatives.jitter(logs(0.4, 3000, 0.8, 0.15, 15, 0.15, 4000, 0.25), seed, 0.3);
        Derivatives.assertGradient(new KalmanLikelihood(data, settings), x);
        Derivatives.assertGradient(new KalmanLikelihood(data, printed), x);
        Derivatives.assertGradient(new NissLikelihood(data, settings, DepletionGrid.noWiderThan(0.1), 0.08), x);
        TotalErrorLikelihood total = new TotalErrorLikelihood(
                data, ProductionFixtures.settings(Method.TOTAL, FORMS.get(form) + ", sd_ratio: 0.5"));
        Derivatives.assertGradient(
                total,
                Derivatives.jitter(total.withStates(x, new DeterministicPath(data, settings.curve())), seed, 0.1));
    }

    /** With Fox's form, no catch and a small r, u′ = u + ln(1 − r u) is nearly linear, and the filter nearly exact. */
    @Test
    void theGridAndTheFilterAgreeWhereTheModelIsLinear() {
        StockData stock = ProductionFixtures.twoIndices("", 0.05, 0.1, 1).data();
        ProductionSettings settings = ProductionFixtures.settings(Method.KALMAN, "form: fox, biomass: smoothed");
        ProductionData data = new ProductionData(stock, settings);
        double[] x = logs(0.01, 1e12, 1, 0.08, 10, 0.15, 3000, 0.25);
        Likelihood filter = new KalmanLikelihood(data, settings);
        Likelihood grid = new NissLikelihood(data, settings, DepletionGrid.noWiderThan(0.04), 0.04);
        assertThat(valueAt(grid, x)).isCloseTo(valueAt(filter, x), within(0.01));
        for (int y = 0; y <= data.years(); y++) {
            LogDepletion expected = filter.estimated().get(y);
            assertThat(grid.estimated().get(y).value())
                    .isCloseTo(expected.value() + expected.variance() / 2, within(1e-3));
            assertThat(grid.estimated().get(y).variance()).isCloseTo(expected.variance(), withinPercentage(1));
        }
    }

    /** The paper's own way: project any distribution on a fine even grid, with no catch, until it settles. */
    @ParameterizedTest
    @CsvSource({"0.05, 0.2", "0.35, 0.2", "1.3, 0.25"})
    void theUnfishedDistributionIsTheLimitOfProjection(double growthRate, double processSd) {
        Projection projection = new Projection(SurplusProduction.SCHAEFER, logs(growthRate, 1));
        DepletionGrid grid = new DepletionGrid(growthRate > 1 ? 3000 : 200);
        GridTransition year = new GridTransition(projection, processSd, grid::node, grid, 0);
        NodeValues mass = new NodeValues(grid.countBelow(0), new double[] {1});
        for (int years = 0; years < 30 / growthRate; years++) {
            mass = year.forward(mass, 0);
            mass.normalise();
        }
        UnfishedDistribution unfished = new UnfishedDistribution(projection, processSd, processSd / 1.5);
        NodeValues next =
                new GridTransition(projection, processSd, unfished::node, grid, 0).forward(unfished.mass(), 0);
        next.normalise();
        // The even grid is the less accurate of the two where the stock can overshoot, by about a quarter of its
        // spacing.
        assertThat(next.expect(node -> Math.exp(grid.node(node))))
                .isCloseTo(mass.expect(node -> Math.exp(grid.node(node))), within(growthRate > 1 ? 6e-4 : 1e-4));
    }

    @Property(tries = 10, seed = "4")
    void aNissFitHasTheLikelihoodOfAFarFinerGrid(@ForAll long seed) {
        ProductionSettings settings = ProductionFixtures.settings(Method.NISS, "");
        ProductionData data = new ProductionData(
                ProductionFixtures.twoIndices("", 0.2, 0.15, seed).data(), settings);
        Solution best = Solution.best(new Searches(data, settings, FitRequest.PLAIN).run())
                .orElseThrow();
        double[] x = best.parameters();
        Likelihood fine = new NissLikelihood(
                data, settings, DepletionGrid.noWiderThan(0.005), Math.exp(x[ParameterIndex.PROCESS_SD]) / 5);
        assertThat(best.value()).isCloseTo(valueAt(fine, x), within(1e-3));
    }
}
