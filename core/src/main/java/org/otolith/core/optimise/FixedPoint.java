package org.otolith.core.optimise;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Speeds up an iteration x ← g(x) that converges slowly, by mixing its last few results so that their residuals g(x) − x cancel
 * as nearly as they can (Anderson 1965). The history is dropped whenever a residual grows.
 */
public final class FixedPoint {

    private static final int MEMORY = 4;
    /** The most that any element is moved beyond the plain iteration. */
    private static final double LONGEST_LEAP = 0.5;

    private final List<RealVector> results = new ArrayList<>();
    private final List<RealVector> residuals = new ArrayList<>();

    /** The next point to try, given the last one and what g made of it. */
    public double[] next(double[] x, double[] result) {
        RealVector latest = new ArrayRealVector(result);
        RealVector residual = latest.subtract(new ArrayRealVector(x));
        if (!residuals.isEmpty()
                && residual.getNorm() > residuals.get(residuals.size() - 1).getNorm()) {
            results.clear();
            residuals.clear();
        }
        RealVector leap = new ArrayRealVector(x.length);
        if (!results.isEmpty()) {
            RealMatrix changes = new Array2DRowRealMatrix(x.length, results.size());
            for (int k = 0; k < results.size(); k++) {
                changes.setColumnVector(k, residual.subtract(residuals.get(k)));
            }
            RealVector mix = new SingularValueDecomposition(changes).getSolver().solve(residual);
            for (int k = 0; k < results.size(); k++) {
                leap = leap.add(results.get(k).subtract(latest).mapMultiply(mix.getEntry(k)));
            }
        }
        results.add(latest);
        residuals.add(residual);
        if (results.size() > MEMORY) {
            results.remove(0);
            residuals.remove(0);
        }
        return latest.add(leap.mapMultiply(Math.min(1, LONGEST_LEAP / leap.getLInfNorm())))
                .toArray();
    }
}
