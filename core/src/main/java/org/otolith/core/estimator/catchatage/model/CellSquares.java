package org.otolith.core.estimator.catchatage.model;

import java.util.Arrays;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.stock.Span;

/**
 * Squares of log data with one residual in each cell of some ages. A residual's gradient is ∇ ln N + slope × ∇ ln F, and perhaps a
 * parameter of its age's own. The arrays cover every cell, observed or not, so that the compiler can vectorise the loops over them.
 */
public abstract class CellSquares extends SumOfSquares {

    protected final CohortGrid grid;

    /** 1 in a cell that has a residual, and else 0. */
    protected final double[] observed;

    protected final double[] logValue;

    /** At the point last evaluated. */
    protected final double[] residual;

    protected final double[] slope;

    /** For each age, counted from 0, the parameter that is added to its residuals, or −1. */
    protected final int[] ownParameter;

    private final int count;

    /** Fits these ages of the values, which are by cell. Zeros, which have no logarithm, are left out like missing values. */
    protected CellSquares(ModelBuilder model, double[] values, Span ages, ResidualWeight weighting) {
        super(Residuals.OF_DATA, weighting);
        grid = model.grid;
        observed = new double[grid.cells()];
        logValue = new double[grid.cells()];
        residual = new double[grid.cells()];
        slope = new double[grid.cells()];
        ownParameter = new int[grid.ages()];
        Arrays.fill(ownParameter, -1);
        int found = 0;
        for (int age = ages.first(); age <= ages.last(); age++) {
            for (int cell = age - model.data.ages().first(); cell < values.length; cell += grid.ages()) {
                if (values[cell] > 0) {
                    observed[cell] = 1;
                    logValue[cell] = Elementary.log(values[cell]);
                    found++;
                }
            }
        }
        count = found;
    }

    /** Fills {@link #residual}, with 0 where nothing was observed, and {@link #slope}. */
    protected abstract void findResiduals(CohortKernel kernel, double[] x);

    @Override
    public final int count() {
        return count;
    }

    @Override
    public final double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
        findResiduals(kernel, x);
        double twice = 2 * weighting.weight;
        Vectors.addScaled(kernel.byLogNumbers, twice, residual, residual.length);
        Vectors.addProducts(kernel.byLogRate, twice, residual, slope);
        addToOwnParameters(twice, residual, gradient);
        sum = Vectors.dot(residual, residual, residual.length);
        return weighting.weight * sum;
    }

    /** Adds each cell's value, times the scale, to the place of its own parameter. */
    protected final void addToOwnParameters(double scale, double[] byCell, double[] byParameter) {
        for (int a = 0; a < ownParameter.length; a++) {
            if (ownParameter[a] >= 0) {
                byParameter[ownParameter[a]] += scale * sumAtAge(a, byCell);
            }
        }
    }

    private double sumAtAge(int a, double[] byCell) {
        double total = 0;
        for (int cell = a; cell < byCell.length; cell += ownParameter.length) {
            total += byCell[cell];
        }
        return total;
    }

    @Override
    public final void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
        curvature.addResiduals(this);
        for (int a = 0; a < ownParameter.length; a++) {
            if (ownParameter[a] >= 0) {
                double[] row = halfHessian[ownParameter[a]];
                row[ownParameter[a]] += weighting.weight * sumAtAge(a, observed);
                for (int cell = a; cell < slope.length; cell += ownParameter.length) {
                    if (observed[cell] * slope[cell] != 0) {
                        kernel.fishing().addGradient(cell, 2 * weighting.weight * slope[cell], row);
                    }
                }
            }
        }
    }

    final boolean hasOwnParameters() {
        return Arrays.stream(ownParameter).anyMatch(parameter -> parameter >= 0);
    }

    /** For each cell, its own parameter and twice its weight; both are 0 where it has none. */
    final void listOwnParameters(int[] parameters, double[] weights) {
        for (int a = 0; a < ownParameter.length; a++) {
            int parameter = Math.max(0, ownParameter[a]);
            double weight = ownParameter[a] < 0 ? 0 : 2 * weighting.weight;
            for (int cell = a; cell < observed.length; cell += ownParameter.length) {
                parameters[cell] = parameter;
                weights[cell] = weight * observed[cell];
            }
        }
    }

    @Override
    protected final void addFitted(Leverage leverage) {}

    @Override
    protected final void addFitted(Leverage leverage, int year) {
        for (int a = 0, cell = year * grid.ages(); a < grid.ages(); a++, cell++) {
            if (observed[cell] != 0) {
                leverage.addCell(a, slope[cell], ownParameter[a]);
            }
        }
    }
}
