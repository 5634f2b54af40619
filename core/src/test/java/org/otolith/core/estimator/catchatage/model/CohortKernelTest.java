package org.otolith.core.estimator.catchatage.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.population.YearStep;

class CohortKernelTest {

    /** The kernel works in logarithms for the sake of its reverse pass, and must describe the same stock as everything else. */
    @Property(tries = 200, seed = "13")
    void followsTheYearlyStep(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 60) int years,
            @ForAll @IntRange(min = 2, max = 25) int ages,
            @ForAll boolean plusGroup) {
        SplittableRandom random = new SplittableRandom(seed);
        CohortGrid grid = new CohortGrid(years, ages, plusGroup);
        double[] natural = random.doubles(grid.cells(), 0, 1).toArray();
        FishingRates rates = new FishingRates(grid, 0);
        Arrays.setAll(rates.rate, cell -> random.nextInt(5) == 0 ? 0 : random.nextDouble(3));
        double[] logFirstNumbers = random.doubles(grid.cohorts(), 0, 20).toArray();
        CohortKernel kernel = new CohortKernel(grid, natural);

        kernel.project(logFirstNumbers, rates);

        double[] numbers = new double[ages];
        double[] survival = new double[ages];
        Arrays.setAll(numbers, a -> Math.exp(logFirstNumbers[ages - 1 - a]));
        for (int y = 0; y <= years; y++) {
            numbers[0] = Math.exp(logFirstNumbers[ages - 1 + y]);
            for (int a = 0, cell = y * ages; a < ages; a++, cell++) {
                assertThat(Math.exp(kernel.logNumbers[cell]) / numbers[a]).isCloseTo(1, within(1e-12));
                double z = natural[cell] + rates.rate[cell];
                survival[a] = Math.exp(-z);
                assertThat(kernel.logMeanSurvival[cell]).isCloseTo(Math.log(-Math.expm1(-z) / z), within(1e-13));
                assertThat(kernel.logMeanSurvivalSlope[cell])
                        .isCloseTo(1 / Math.expm1(z) - 1 / z, within(1e-12 + 1e-15 / z));
            }
            YearStep.advance(numbers, survival, plusGroup);
        }
    }
}
