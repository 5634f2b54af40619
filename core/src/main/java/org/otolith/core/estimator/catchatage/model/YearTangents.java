package org.otolith.core.estimator.catchatage.model;

import java.util.Arrays;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Vectors;

/**
 * The whole gradient of ln N at each age, carried forward a year at a time. Observations that add ages up need it, since their
 * curvature joins different cohorts.
 */
public final class YearTangents {

    private final CohortKernel kernel;
    private final CohortGrid grid;
    private final double[][] gradients;
    private final int[] nonZero;

    /** Something to do in each year, while the tangents are that year's. */
    public interface Visitor {
        void visit(int year, YearTangents tangents);
    }

    private YearTangents(CohortKernel kernel, int parameters) {
        this.kernel = kernel;
        grid = kernel.grid;
        gradients = new double[grid.ages()][parameters];
        nonZero = new int[parameters];
        for (int a = 0; a < grid.ages(); a++) {
            gradients[a][grid.ages() - 1 - a] = 1;
        }
    }

    /** Visits every year, the one after the last catch included, at the point that the kernel last projected. */
    public static void sweep(CohortKernel kernel, int parameters, Visitor visitor) {
        YearTangents tangents = new YearTangents(kernel, parameters);
        for (int year = 0; year <= kernel.grid.years(); year++) {
            if (year > 0) {
                tangents.advanceTo(year);
            }
            visitor.visit(year, tangents);
        }
    }

    private void advanceTo(int year) {
        int ages = grid.ages();
        for (int a = 0; a < ages; a++) {
            int cell = (year - 1) * ages + a;
            kernel.fishing().addGradient(cell, -kernel.fishing().rate[cell], gradients[a]);
        }
        double[] recruits = age(gradients, kernel.stayingShare[year]);
        Arrays.fill(recruits, 0);
        recruits[ages - 1 + year] = 1;
    }

    /** Moves the survivors' gradients up an age and mixes the plus group's. Returns the youngest age's, which is to be filled. */
    static double[] age(double[][] gradients, double stayingShare) {
        int ages = gradients.length;
        double[] leaving = gradients[ages - 1];
        System.arraycopy(gradients, 0, gradients, 1, ages - 1);
        double[] oldest = gradients[ages - 1];
        for (int i = 0; i < oldest.length; i++) {
            oldest[i] += stayingShare * (leaving[i] - oldest[i]);
        }
        gradients[0] = leaving;
        return leaving;
    }

    /** row += scale × (∇ ln N + slope × ∇ ln F), for a cell of the current year. */
    public void addGradient(int cell, double scale, double slope, double[] row) {
        Vectors.addScaled(row, scale, gradients[cell % grid.ages()], row.length);
        kernel.fishing().addGradient(cell, scale * slope, row);
    }

    /** Adds the curvature 2 × weight × row rowᵀ, in the form B + Bᵀ. Most rows are sparse, so zeros are passed over. */
    public void addOuterProduct(double weight, double[] row, double[][] halfHessian) {
        int count = 0;
        for (int i = 0; i < row.length; i++) {
            if (row[i] != 0) {
                double[] target = halfHessian[i];
                double scale = 2 * weight * row[i];
                for (int k = 0; k < count; k++) {
                    target[nonZero[k]] += scale * row[nonZero[k]];
                }
                target[i] += weight * row[i] * row[i];
                nonZero[count++] = i;
            }
        }
    }
}
