package org.otolith.core.estimator.catchatage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.otolith.core.estimator.cohort.Grid;
import org.otolith.core.numeric.Vectors;

/**
 * Assembles the Gauss–Newton curvature 2 JᵀJ without forming J.
 *
 * <p>A residual in a cell has the gradient g + b u + e, where g = ∇ ln N, u = ∇ ln F, and e picks out a parameter of the
 * series' own, such as a catchability. Along a cohort g only gains a few terms a year: the survivors' gradient is g − F u.
 * So with V the total weight that all later cells put on those survivors, the sum of every w g gᵀ telescopes into terms
 * −V F (g uᵀ + u gᵀ) + V F² u uᵀ, one for each cell, at a cost in step with the cohort's length rather than its square.
 * Only the plus group, which mixes cohorts, needs a dense gradient.
 */
final class CohortCurvature {

    /** Σ w, Σ w b and Σ w b² over the residuals in each cell. Likelihood parts add to these. */
    final double[] numbersWeight;

    final double[] crossWeight;
    final double[] rateWeight;

    private final CohortKernel kernel;
    private final Grid grid;
    private final List<OwnParameters> ownParameters = new ArrayList<>();
    private final double[] survivorsWeight;
    private final int denseLength;
    /** The gradient of the cohort being followed, as a list in which a parameter may recur. */
    private int[] index = new int[0];

    private double[] value = new double[0];
    private int length;

    /** A series whose residuals, of equal weight, each add a parameter to ln N; the function gives −1 for no residual. */
    private record OwnParameters(IntUnaryOperator ofCell, double weight) {}

    /** The cohort and fishing parameters must be the first {@code denseLength}. */
    CohortCurvature(CohortKernel kernel, int denseLength) {
        this.kernel = kernel;
        this.denseLength = denseLength;
        grid = kernel.grid;
        numbersWeight = new double[grid.cells()];
        crossWeight = new double[grid.fishedCells()];
        rateWeight = new double[grid.fishedCells()];
        survivorsWeight = new double[grid.fishedCells()];
    }

    void clear() {
        Arrays.fill(numbersWeight, 0);
        Arrays.fill(crossWeight, 0);
        Arrays.fill(rateWeight, 0);
        ownParameters.clear();
        int longest = 1 + grid.ages() * kernel.fishing().slots;
        index = new int[longest];
        value = new double[longest];
    }

    /** Adds residuals of the form ln N + a parameter − an observation. */
    void addIndex(IntUnaryOperator parameterOfCell, double weight) {
        ownParameters.add(new OwnParameters(parameterOfCell, weight));
        for (int cell = 0; cell < numbersWeight.length; cell++) {
            numbersWeight[cell] += parameterOfCell.applyAsInt(cell) >= 0 ? weight : 0;
        }
    }

    /** Adds B, where 2 JᵀJ = B + Bᵀ. */
    void assemble(double[][] half) {
        carryWeightsBack();
        double[] plusGradient = new double[denseLength];
        plusGradient[0] = 1;
        if (grid.plusGroup()) {
            half[0][0] += numbersWeight[grid.oldestCell(0)];
            addPlusCell(grid.oldestCell(0), plusGradient, half);
        }
        for (int cohort = grid.firstCohort(); cohort < grid.cohorts(); cohort++) {
            half[cohort][cohort] += numbersWeight[grid.firstCell(cohort)];
            index[0] = cohort;
            value[0] = 1;
            length = 1;
            int last = grid.lastCell(cohort);
            for (int cell = grid.firstCell(cohort); cell <= last; cell += grid.diagonal()) {
                addCohortCell(cell, half);
            }
            if (grid.joinsPlusGroup(cohort)) {
                join(cohort, plusGradient, half);
                addPlusCell(grid.oldestCell(cohort), plusGradient, half);
            }
        }
    }

    /** Finds V for each cell, and adds it to the cell's own weight on ln N. */
    private void carryWeightsBack() {
        int ages = grid.ages();
        for (int y = grid.years(); y > 0; y--) {
            int oldest = grid.oldestCell(y);
            double staying = kernel.stayingShare[y];
            System.arraycopy(numbersWeight, y * ages + 1, survivorsWeight, (y - 1) * ages, ages - 1);
            survivorsWeight[oldest - ages - 1] *= (1 - staying) * (1 - staying);
            survivorsWeight[oldest - ages] = staying * staying * numbersWeight[oldest];
            for (int cell = (y - 1) * ages; cell < y * ages; cell++) {
                numbersWeight[cell] += survivorsWeight[cell];
            }
        }
    }

    private void addCohortCell(int cell, double[][] half) {
        for (OwnParameters own : ownParameters) {
            int parameter = own.ofCell().applyAsInt(cell);
            if (parameter >= 0) {
                addCohortGradient(half[parameter], 2 * own.weight());
                half[parameter][parameter] += own.weight();
            }
        }
        if (cell >= grid.fishedCells()) {
            return;
        }
        FishingRates fishing = kernel.fishing();
        double cross = addRateTerms(cell, half);
        int extended = length;
        for (int at = cell * fishing.slots; at < (cell + 1) * fishing.slots; at++) {
            if (fishing.slope[at] != 0) {
                addCohortGradient(half[fishing.parameter[at]], cross * fishing.slope[at]);
                index[extended] = fishing.parameter[at];
                value[extended++] = -fishing.rate[cell] * fishing.slope[at];
            }
        }
        length = extended;
    }

    private void addCohortGradient(double[] row, double scale) {
        for (int i = 0; i < length; i++) {
            row[index[i]] += scale * value[i];
        }
    }

    /** Adds the cell's u uᵀ term, and returns the coefficient of its u gᵀ term. */
    private double addRateTerms(int cell, double[][] half) {
        FishingRates fishing = kernel.fishing();
        double rate = fishing.rate[cell];
        double weight = rateWeight[cell] + survivorsWeight[cell] * rate * rate;
        int first = cell * fishing.slots;
        for (int i = first; i < first + fishing.slots; i++) {
            double[] row = half[fishing.parameter[i]];
            for (int j = first; j < first + fishing.slots; j++) {
                row[fishing.parameter[j]] += weight * fishing.slope[i] * fishing.slope[j];
            }
        }
        return 2 * (crossWeight[cell] - survivorsWeight[cell] * rate);
    }

    /** As {@link #addCohortCell}, leaving the gradient of the plus group's survivors. */
    private void addPlusCell(int cell, double[] gradient, double[][] half) {
        for (OwnParameters own : ownParameters) {
            int parameter = own.ofCell().applyAsInt(cell);
            if (parameter >= 0) {
                Vectors.addScaled(half[parameter], 2 * own.weight(), gradient, denseLength);
                half[parameter][parameter] += own.weight();
            }
        }
        if (cell >= grid.fishedCells()) {
            return;
        }
        FishingRates fishing = kernel.fishing();
        double cross = addRateTerms(cell, half);
        for (int at = cell * fishing.slots; at < (cell + 1) * fishing.slots; at++) {
            Vectors.addScaled(half[fishing.parameter[at]], cross * fishing.slope[at], gradient, denseLength);
        }
        for (int at = cell * fishing.slots; at < (cell + 1) * fishing.slots; at++) {
            gradient[fishing.parameter[at]] -= fishing.rate[cell] * fishing.slope[at];
        }
    }

    /** The plus group's gradient is a weighted mean of those of its two sources, whose product adds a cross term. */
    private void join(int year, double[] plusGradient, double[][] half) {
        double staying = kernel.stayingShare[year];
        double cross = 2 * staying * (1 - staying) * numbersWeight[grid.oldestCell(year)];
        for (int i = 0; i < length; i++) {
            Vectors.addScaled(half[index[i]], cross * value[i], plusGradient, denseLength);
        }
        for (int i = 0; i < denseLength; i++) {
            plusGradient[i] *= staying;
        }
        addCohortGradient(plusGradient, 1 - staying);
    }
}
