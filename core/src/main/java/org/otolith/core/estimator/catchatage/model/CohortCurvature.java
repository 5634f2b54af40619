package org.otolith.core.estimator.catchatage.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.cohort.CohortGrid;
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
public final class CohortCurvature {

    /** Σ w, Σ w b and Σ w b² over the residuals in each cell. */
    private final double[] numbersWeight;

    private final double[] crossWeight;
    private final double[] rateWeight;

    private final CohortKernel kernel;
    private final CohortGrid grid;
    private final List<OwnParameters> ownParameters = new ArrayList<>();
    private final List<YearTangents.Visitor> byYear = new ArrayList<>();
    private final double[] survivorsWeight;
    private final int denseLength;
    /** The gradient of the cohort being followed, as a list in which a parameter may recur. */
    private int[] index = new int[0];

    private double[] value = new double[0];
    private int length;
    private boolean hasResiduals;

    /** For each cell, the parameter that a series' residual adds to ln N there, or −1; and the residuals' weight. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record OwnParameters(int[] ofCell, double weight) {}

    /** The cohort and fishing parameters must be the first {@code denseLength}. */
    CohortCurvature(CohortKernel kernel, int denseLength) {
        this.kernel = kernel;
        this.denseLength = denseLength;
        grid = kernel.grid;
        numbersWeight = new double[grid.cells()];
        crossWeight = new double[grid.cells()];
        rateWeight = new double[grid.cells()];
        survivorsWeight = new double[grid.cells()];
    }

    void clear() {
        Arrays.fill(numbersWeight, 0);
        Arrays.fill(crossWeight, 0);
        Arrays.fill(rateWeight, 0);
        ownParameters.clear();
        byYear.clear();
        hasResiduals = false;
        int longest = 1 + grid.ages() * kernel.fishing().slots;
        index = new int[longest];
        value = new double[longest];
    }

    /** Adds a residual whose gradient is g + slope × u, apart from any parameter of its own. */
    public void addResidual(int cell, double weight, double slope) {
        numbersWeight[cell] += weight;
        crossWeight[cell] += weight * slope;
        rateWeight[cell] += weight * slope * slope;
        hasResiduals = true;
    }

    /** Adds the products of such residuals' own parameters with g. */
    public void addOwnParameters(int[] parameterOfCell, double weight) {
        ownParameters.add(new OwnParameters(parameterOfCell, weight));
    }

    /** Adds observations that join several cells of a year, and so need their whole gradients. */
    public void addByYear(YearTangents.Visitor visitor) {
        byYear.add(visitor);
    }

    /** Adds B, where 2 JᵀJ = B + Bᵀ. */
    void assemble(double[][] halfHessian) {
        if (!byYear.isEmpty()) {
            YearTangents.sweep(
                    kernel,
                    halfHessian.length,
                    (year, tangents) -> byYear.forEach(visitor -> visitor.visit(year, tangents)));
        }
        if (hasResiduals) {
            followCohorts(halfHessian);
        }
    }

    private void followCohorts(double[][] halfHessian) {
        carryWeightsBack();
        double[] plusGradient = new double[denseLength];
        plusGradient[0] = 1;
        if (grid.plusGroup()) {
            halfHessian[0][0] += numbersWeight[grid.oldestCell(0)];
            addPlusCell(grid.oldestCell(0), plusGradient, halfHessian);
        }
        for (int cohort = grid.firstCohort(); cohort < grid.cohorts(); cohort++) {
            halfHessian[cohort][cohort] += numbersWeight[grid.firstCell(cohort)];
            index[0] = cohort;
            value[0] = 1;
            length = 1;
            int last = grid.lastCell(cohort);
            for (int cell = grid.firstCell(cohort); cell <= last; cell += grid.diagonal()) {
                addCohortCell(cell, halfHessian);
            }
            if (grid.joinsPlusGroup(cohort)) {
                join(cohort, plusGradient, halfHessian);
                addPlusCell(grid.oldestCell(cohort), plusGradient, halfHessian);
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

    private void addCohortCell(int cell, double[][] halfHessian) {
        for (OwnParameters own : ownParameters) {
            int parameter = own.ofCell[cell];
            if (parameter >= 0) {
                addCohortGradient(halfHessian[parameter], 2 * own.weight);
            }
        }

        FishingRates fishing = kernel.fishing();
        double cross = addRateTerms(cell, halfHessian);
        int extended = length;
        for (int at = cell * fishing.slots; at < (cell + 1) * fishing.slots; at++) {
            if (fishing.slope[at] != 0) {
                addCohortGradient(halfHessian[fishing.parameter[at]], cross * fishing.slope[at]);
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
    private double addRateTerms(int cell, double[][] halfHessian) {
        FishingRates fishing = kernel.fishing();
        double rate = fishing.rate[cell];
        double weight = rateWeight[cell] + survivorsWeight[cell] * rate * rate;
        int first = cell * fishing.slots;
        for (int i = first; i < first + fishing.slots; i++) {
            double[] row = halfHessian[fishing.parameter[i]];
            for (int j = first; j < first + fishing.slots; j++) {
                row[fishing.parameter[j]] += weight * fishing.slope[i] * fishing.slope[j];
            }
        }
        return 2 * (crossWeight[cell] - survivorsWeight[cell] * rate);
    }

    /** As {@link #addCohortCell}, leaving the gradient of the plus group's survivors. */
    private void addPlusCell(int cell, double[] gradient, double[][] halfHessian) {
        for (OwnParameters own : ownParameters) {
            int parameter = own.ofCell[cell];
            if (parameter >= 0) {
                Vectors.addScaled(halfHessian[parameter], 2 * own.weight, gradient, denseLength);
            }
        }

        FishingRates fishing = kernel.fishing();
        double cross = addRateTerms(cell, halfHessian);
        for (int at = cell * fishing.slots; at < (cell + 1) * fishing.slots; at++) {
            Vectors.addScaled(halfHessian[fishing.parameter[at]], cross * fishing.slope[at], gradient, denseLength);
        }
        fishing.addGradient(cell, -fishing.rate[cell], gradient);
    }

    /** The plus group's gradient is a weighted mean of those of its two sources, whose product adds a cross term. */
    private void join(int year, double[] plusGradient, double[][] halfHessian) {
        double staying = kernel.stayingShare[year];
        double cross = 2 * staying * (1 - staying) * numbersWeight[grid.oldestCell(year)];
        for (int i = 0; i < length; i++) {
            Vectors.addScaled(halfHessian[index[i]], cross * value[i], plusGradient, denseLength);
        }
        for (int i = 0; i < denseLength; i++) {
            plusGradient[i] *= staying;
        }
        addCohortGradient(plusGradient, 1 - staying);
    }
}
