package org.otolith.core.estimator.catchatage.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.FourRows;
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
    private final List<CellSquares> residuals = new ArrayList<>();
    private final List<YearTangents.Visitor> byYear = new ArrayList<>();
    private final double[] survivorsWeight;
    private final int denseLength;

    /** The e gᵀ and u gᵀ terms: in each cell, each adds a multiple of g to one row of B. Their number is made up to a multiple of three. */
    private final List<Terms> terms = new ArrayList<>();

    /** The gradient of the cohort being followed, as a list in which a parameter may recur. */
    private int[] index = new int[0];

    private double[] value = new double[0];
    private int length;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Terms(int[] row, double[] multiple) {}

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
        residuals.clear();
        byYear.clear();
    }

    /** Adds all their terms but the products of their own parameters with themselves and with u. */
    void addResiduals(CellSquares squares) {
        residuals.add(squares);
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
        if (!residuals.isEmpty()) {
            sumWeights();
            carryWeightsBack();
            addRateTerms(halfHessian);
            listTerms();
            followCohorts(halfHessian);
        }
    }

    private void sumWeights() {
        Arrays.fill(numbersWeight, 0);
        Arrays.fill(crossWeight, 0);
        Arrays.fill(rateWeight, 0);
        for (CellSquares squares : residuals) {
            double weight = squares.weighting.weight;
            double[] observed = squares.observed;
            double[] slope = squares.slope;
            Vectors.addScaled(numbersWeight, weight, observed, observed.length);
            Vectors.addProducts(crossWeight, weight, observed, slope);
            for (int cell = 0; cell < observed.length; cell++) {
                rateWeight[cell] += weight * observed[cell] * slope[cell] * slope[cell];
            }
        }
    }

    /** Finds V for each cell, and adds V, −V F and V F² to the cell's own weights. */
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
        double[] rate = kernel.fishing().rate;
        Vectors.addProducts(crossWeight, -1, survivorsWeight, rate);
        for (int cell = 0; cell < rate.length; cell++) {
            rateWeight[cell] += survivorsWeight[cell] * rate[cell] * rate[cell];
        }
    }

    /** Adds every cell's u uᵀ term. */
    private void addRateTerms(double[][] halfHessian) {
        int slots = kernel.fishing().slots;
        int[] parameter = kernel.fishing().parameter;
        double[] slope = kernel.fishing().slope;
        for (int i = 0; i < slots; i++) {
            for (int j = 0; j <= i; j++) {
                double sides = i == j ? 1 : 2;
                for (int cell = 0, at = 0; cell < rateWeight.length; cell++, at += slots) {
                    halfHessian[parameter[at + i]][parameter[at + j]] +=
                            sides * rateWeight[cell] * slope[at + i] * slope[at + j];
                }
            }
        }
    }

    private void listTerms() {
        FishingRates fishing = kernel.fishing();
        int count = 0;
        for (; count < fishing.slots; count++) {
            Terms slot = terms(count);
            for (int cell = 0, at = count; cell < crossWeight.length; cell++, at += fishing.slots) {
                slot.row[cell] = fishing.parameter[at];
                slot.multiple[cell] = 2 * crossWeight[cell] * fishing.slope[at];
            }
        }
        for (CellSquares squares : residuals) {
            if (squares.hasOwnParameters()) {
                squares.listOwnParameters(terms(count).row, terms(count).multiple);
                count++;
            }
        }
        terms.subList(count, terms.size()).clear();
        while (terms.size() % 3 != 0) {
            terms(terms.size());
        }
    }

    private Terms terms(int k) {
        if (k == terms.size()) {
            terms.add(new Terms(new int[grid.cells()], new double[grid.cells()]));
        }
        return terms.get(k);
    }

    private void followCohorts(double[][] halfHessian) {
        index = new int[1 + grid.ages() * kernel.fishing().slots];
        value = new double[index.length];
        PlusGroup plusGroup = new PlusGroup(halfHessian);
        if (grid.plusGroup()) {
            halfHessian[0][0] += numbersWeight[grid.oldestCell(0)];
            plusGroup.addCell(0);
        }
        for (int cohort = grid.firstCohort(); cohort < grid.cohorts(); cohort++) {
            halfHessian[cohort][cohort] += numbersWeight[grid.firstCell(cohort)];
            listGradient(cohort);
            for (int k = 0; k < terms.size(); k += 3) {
                addTerms(cohort, terms.get(k), terms.get(k + 1), terms.get(k + 2), halfHessian);
            }
            if (grid.joinsPlusGroup(cohort)) {
                plusGroup.join(cohort);
                plusGroup.addCell(cohort);
            }
        }
        plusGroup.flush();
    }

    /** Lists the gradient of the cohort's last survivors. That of each of its cells is a leading part of the list. */
    private void listGradient(int cohort) {
        FishingRates fishing = kernel.fishing();
        int slots = fishing.slots;
        int first = grid.firstCell(cohort);
        int last = grid.lastCell(cohort);
        index[0] = cohort;
        value[0] = 1;
        length = 1 + slots * (1 + (last - first) / grid.diagonal());
        for (int slot = 0; slot < slots; slot++) {
            for (int cell = first, i = 1 + slot; cell <= last; cell += grid.diagonal(), i += slots) {
                index[i] = fishing.parameter[cell * slots + slot];
                value[i] = -fishing.rate[cell] * fishing.slope[cell * slots + slot];
            }
        }
    }

    /** Three at once, since the lists are so short that starting a loop costs as much as running it. */
    private void addTerms(int cohort, Terms p, Terms q, Terms r, double[][] halfHessian) {
        int slots = kernel.fishing().slots;
        for (int cell = grid.firstCell(cohort), end = 1; end < length; cell += grid.diagonal(), end += slots) {
            double[] a = halfHessian[p.row[cell]];
            double[] b = halfHessian[q.row[cell]];
            double[] c = halfHessian[r.row[cell]];
            double wa = p.multiple[cell];
            double wb = q.multiple[cell];
            double wc = r.multiple[cell];
            if (wa != 0 || wb != 0 || wc != 0) {
                for (int i = 0; i < end; i++) {
                    int j = index[i];
                    double g = value[i];
                    a[j] += wa * g;
                    b[j] += wb * g;
                    c[j] += wc * g;
                }
            }
        }
    }

    /** Each year adds a term c sᵀ, where s is the dense gradient of the plus group's survivors. They are added four years at a time. */
    private final class PlusGroup {

        private static final int YEARS = 4;

        private final double[][] halfHessian;
        private final double[][] coefficients = new double[YEARS][];
        private final double[][] survivors = new double[YEARS][];

        PlusGroup(double[][] halfHessian) {
            this.halfHessian = halfHessian;
            for (int k = 0; k < YEARS; k++) {
                coefficients[k] = new double[halfHessian.length];
                survivors[k] = new double[denseLength];
            }
            survivors[0][0] = 1;
        }

        /** Takes the year's g to s = g − F u, and adds the cell's terms in g as terms in s and in u. */
        void addCell(int year) {
            FishingRates fishing = kernel.fishing();
            int cell = grid.oldestCell(year);
            for (Terms term : terms) {
                coefficients[year % YEARS][term.row[cell]] += term.multiple[cell];
                fishing.addGradient(cell, term.multiple[cell] * fishing.rate[cell], halfHessian[term.row[cell]]);
            }
            fishing.addGradient(cell, -fishing.rate[cell], survivors[year % YEARS]);
        }

        /** The year's g is a weighted mean of those of its two sources, whose product adds a cross term. */
        void join(int year) {
            double staying = kernel.stayingShare[year];
            addCohortGradient(
                    coefficients[(year - 1) % YEARS],
                    2 * staying * (1 - staying) * numbersWeight[grid.oldestCell(year)]);
            if (year % YEARS == 0) {
                flush();
            }
            double[] before = survivors[(year - 1) % YEARS];
            double[] gradient = survivors[year % YEARS];
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] = staying * before[i];
            }
            addCohortGradient(gradient, 1 - staying);
        }

        private void addCohortGradient(double[] row, double scale) {
            for (int i = 0; i < length; i++) {
                row[index[i]] += scale * value[i];
            }
        }

        void flush() {
            double[][] c = coefficients;
            FourRows rows = new FourRows(survivors[0], survivors[1], survivors[2], survivors[3]);
            for (int i = 0; i < halfHessian.length; i++) {
                rows.addTo(halfHessian[i], 0, denseLength, c[0][i], c[1][i], c[2][i], c[3][i]);
            }
            for (double[] added : coefficients) {
                Arrays.fill(added, 0);
            }
        }
    }
}
