package org.otolith.core.estimator.catchatage.model;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Covariance;

/**
 * The degrees of freedom that a fit takes from each sum of squares: tr(H⁻¹ Hₖ), Hₖ being that part's share of the curvature H. It is the
 * part's weight times the summed variances of its fitted values. With Σ = R Rᵀ, a value with the gradient j has the variance |Rᵀ j|², so
 * gradients are carried from year to year as in {@link YearTangents}, but already multiplied by Rᵀ.
 */
public final class Leverage {

    private final CatchAtAgeObjective objective;
    private final CohortGrid grid;
    private final double[][] root;

    /** Rᵀ ∇ ln N and Rᵀ ∇ ln F at each age in the current year. */
    private final double[][] numbers;

    private final double[][] rates;

    private final double[] zeros;

    /** For the part being visited, the sum of the squares of each element of Rᵀ j. Adding the elements up last lets the loops be vectorised. */
    private double[] squares;

    private Leverage(CatchAtAgeObjective objective, double[][] root) {
        this.objective = objective;
        this.root = root;
        grid = objective.model.grid;
        numbers = new double[grid.ages()][];
        Arrays.setAll(numbers, a -> root[grid.ages() - 1 - a].clone());
        rates = new double[grid.ages()][root.length];
        zeros = new double[root.length];
        squares = zeros;
    }

    /** The degrees of freedom of each of these parts, at the point last evaluated. */
    public static double[] of(List<SumOfSquares> parts, CatchAtAgeObjective objective, Covariance covariance) {
        Leverage leverage = new Leverage(objective, covariance.root());
        double[][] squares = new double[parts.size()][leverage.root.length];
        for (int k = 0; k < squares.length; k++) {
            leverage.squares = squares[k];
            parts.get(k).addFitted(leverage);
        }
        for (int year = 0; year <= leverage.grid.years(); year++) {
            leverage.enter(year);
            for (int k = 0; k < squares.length; k++) {
                leverage.squares = squares[k];
                parts.get(k).addFitted(leverage, year);
            }
        }
        return Vectors.of(
                squares.length,
                k -> parts.get(k).weighting.weight * Arrays.stream(squares[k]).sum());
    }

    private void enter(int year) {
        int ages = grid.ages();
        FishingRates fishing = objective.kernel.fishing();
        if (year > 0) {
            for (int a = 0; a < ages; a++) {
                Vectors.addScaled(numbers[a], -fishing.rate[(year - 1) * ages + a], rates[a], root.length);
            }
            double[] recruits = YearTangents.age(numbers, objective.kernel.stayingShare[year]);
            System.arraycopy(root[ages - 1 + year], 0, recruits, 0, root.length);
        }
        for (int a = 0, at = year * ages * fishing.slots; a < ages; a++) {
            Arrays.fill(rates[a], 0);
            for (int slot = 0; slot < fishing.slots; slot++, at++) {
                Vectors.addScaled(rates[a], fishing.slope[at], root[fishing.parameter[at]], root.length);
            }
        }
    }

    /** Adds the fitted value ln N + slope × ln F at an age of the current year, counted from 0, plus a parameter unless that is −1. */
    void addCell(int age, double slope, int parameter) {
        addSquares(1, numbers[age], slope, rates[age], parameter < 0 ? zeros : root[parameter]);
    }

    /** Adds the difference of two parameters, with a weight. */
    void addDifference(int from, int to, double weight) {
        addSquares(weight, root[to], -1, root[from], zeros);
    }

    /** Adds a parameter plus Σ share × (ln N − timing × F) over the cells of the current year. */
    public void addTotal(int year, double[] share, double[] timing, int parameter) {
        double[] total = new double[root.length];
        for (int a = 0, cell = year * grid.ages(); a < grid.ages(); a++, cell++) {
            Vectors.addScaled(total, share[cell], numbers[a], total.length);
            Vectors.addScaled(
                    total, -share[cell] * timing[cell] * objective.kernel.fishing().rate[cell], rates[a], total.length);
        }
        addSquares(1, total, 1, root[parameter], zeros);
    }

    private void addSquares(double weight, double[] a, double scale, double[] b, double[] c) {
        double[] sums = squares;
        for (int i = 0; i < sums.length; i++) {
            double element = a[i] + scale * b[i] + c[i];
            sums[i] += weight * element * element;
        }
    }

    /** Adds the values of any part, from its curvature B + Bᵀ: their variances add up to Σ Bᵢⱼ Σᵢⱼ over its weight. It is slow if B is dense. */
    void addFromCurvature(SumOfSquares part) {
        double[][] halfHessian = new double[root.length][root.length];
        objective.addCurvature(List.of(part), halfHessian);
        for (int i = 0; i < root.length; i++) {
            for (int j = 0; j < root.length; j++) {
                if (halfHessian[i][j] != 0) {
                    Vectors.addProducts(squares, halfHessian[i][j] / part.weighting.weight, root[i], root[j]);
                }
            }
        }
    }
}
