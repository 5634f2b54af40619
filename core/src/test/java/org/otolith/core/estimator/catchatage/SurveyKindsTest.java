package org.otolith.core.estimator.catchatage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.otolith.core.Derivatives;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.catchatage.inference.CohortStart;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.stock.StockData;

class SurveyKindsTest {

    private static final KillAtAge CONSTANT = KillAtAge.constant(Fixtures.yaml("{}"));

    @Property(tries = 25, seed = "20")
    void exactIndicesOfEveryKindReturnTheTruth(
            @ForAll long seed, @ForAll @IntRange(min = 4, max = 7) int ages, @ForAll boolean plusGroup) {
        StockData stock = SurveyKinds.stock(seed, 10, ages, plusGroup);
        Population truth = SurveyKinds.truth(
                Fixtures.randomStock(seed, 10, ages, plusGroup, 0).data());
        Fit fit = CONSTANT.fit(stock, FitRequest.PLAIN.with(FitRequest.Detail.FITTED_VALUES));

        assertThat(fit.objective()).isLessThan(1e-14);
        assertThat(fit.population().numbers().values())
                .containsExactly(truth.numbers().values(), within(0.01));
        // The egg survey is spawning biomass itself.
        assertThat(fit.estimates().get(Quantity.SSB).values())
                .containsExactly(stock.surveys().get(3).index().values(), within(0.1));
        assertThat(fit.estimates().get(Quantity.FBAR).at(1995))
                .isCloseTo((truth.fishing().at(1995, 2) + truth.fishing().at(1995, 3)) / 2, within(1e-7));
        for (FittedSeries series : fit.details().series()) {
            assertThat(series.predicted().values())
                    .as(series.name())
                    .containsExactly(series.observed().values(), within(0.1));
        }
    }

    @Property(tries = 20, seed = "21")
    void theirDerivativesMatchFiniteDifferences(
            @ForAll long seed, @ForAll @IntRange(min = 4, max = 6) int ages, @ForAll boolean plusGroup) {
        CatchAtAgeObjective objective = CONSTANT.build(SurveyKinds.stock(seed, 8, ages, plusGroup), null);
        double[] x = CohortStart.USUAL.parameters(objective, null);
        Derivatives.assertGradient(objective, Derivatives.jitter(x, seed, 0.5));
        Minimiser.minimise(objective, x);
        Derivatives.assertCurvatureIsHessian(objective, x);
    }
}
