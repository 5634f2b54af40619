package org.otolith.core.estimator.catchatage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.catchatage.inference.CohortStart;
import org.otolith.core.estimator.catchatage.model.CatchAtAgeObjective;
import org.otolith.core.estimator.catchatage.model.Leverage;
import org.otolith.core.estimator.catchatage.model.LinearForm;
import org.otolith.core.estimator.catchatage.model.LinearSquares;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SumOfSquares;
import org.otolith.core.optimise.Covariance;
import org.otolith.core.stock.StockData;

class LeverageTest {

    /** Doubling a weight adds its parts' curvature Hₖ to H, so both can be had from the whole. */
    @Property(tries = 25, seed = "3")
    void isTheTraceOfEachPartsShareOfTheCurvature(
            @ForAll long seed,
            @ForAll @IntRange(min = 6, max = 11) int years,
            @ForAll @IntRange(min = 4, max = 7) int ages,
            @ForAll boolean plusGroup) {
        StockData data = SurveyKinds.stock(seed, years, ages, plusGroup);
        CatchAtAgeObjective objective =
                ((Scaa) Fixtures.estimator("{name: scaa, selectivity_knot_years: 2}")).build(data, null);
        objective.model.parts.add(new LinearSquares(List.of(LinearForm.mean(1, 3, 2)), ResidualWeight.known(0.3)));
        double[] x = CohortStart.USUAL.parameters(objective, null);
        objective.evaluate(x, new double[x.length]);
        List<SumOfSquares> parts = objective.model.all(SumOfSquares.class);

        double[] degrees = Leverage.of(
                parts,
                objective,
                Covariance.at(objective, new boolean[x.length]).orElseThrow());

        RealMatrix whole = curvature(objective);
        RealMatrix inverse = MatrixUtils.inverse(whole);
        Map<ResidualWeight, Double> byWeighting = new LinkedHashMap<>();
        for (int k = 0; k < degrees.length; k++) {
            byWeighting.merge(parts.get(k).weighting, degrees[k], Double::sum);
        }
        byWeighting.forEach((weighting, found) -> {
            weighting.weight *= 2;
            double expected =
                    inverse.multiply(curvature(objective).subtract(whole)).getTrace();
            weighting.weight /= 2;
            assertThat(found).as(weighting.name).isCloseTo(expected, within(1e-7));
        });
    }

    private static RealMatrix curvature(CatchAtAgeObjective objective) {
        int size = objective.model.layout.size();
        double[][] halfHessian = new double[size][size];
        objective.addCurvature(halfHessian);
        RealMatrix half = MatrixUtils.createRealMatrix(halfHessian);
        return half.add(half.transpose());
    }
}
