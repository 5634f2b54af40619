package org.otolith.core.laplace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.numeric.Interruption;
import org.otolith.core.numeric.Vectors;

/**
 * The Hessian of L at its minimum, by differences of the exact gradient.
 *
 * <p>Most parameters only shift residuals. Among those, the information is the exact curvature of g(û, θ), and lacks only that
 * of ½ ln det H, which is small in all but a few directions. So their block starts as the information, and is corrected along
 * the directions in which it is most wrong, until what is left is negligible.
 */
final class OuterHessian {

    private static final double STEP = 2e-5;
    /** Unless some variance is tiny, the states predicted for so short a step are within this as they are. */
    private static final double MODE_TOLERANCE = 1e-8;
    /** The relative error of the curvature in a direction at which corrections stop. */
    private static final double NEGLIGIBLE = 0.003;

    private final Laplace laplace;
    private final double[] theta;
    private final int size;
    private final boolean[] held;
    private final double[][] modeChanges;
    private final double[] mode;
    private final double[] modeChange;
    private final double[] gradient;
    private final double[][] hessian;
    /** The parameters that are not held and only shift residuals. */
    private final int[] shifts;

    /** The approximation must have been evaluated last at {@code theta}. Rows and columns that are held have no meaning. */
    OuterHessian(Laplace laplace, double[] theta, boolean[] held, double[][] modeChanges) {
        this.laplace = laplace;
        this.theta = theta;
        this.held = held;
        this.modeChanges = modeChanges;
        size = theta.length;
        mode = new double[laplace.work().u.length];
        modeChange = new double[mode.length];
        laplace.saveMode(mode);
        laplace.startAt(mode, 0, mode);
        laplace.evaluate(theta, MODE_TOLERANCE);
        gradient = laplace.gradient().clone();
        hessian = new double[size][size];
        shifts = IntStream.range(0, size)
                .filter(k -> !held[k] && !laplace.work().bent[k])
                .toArray();
    }

    /** Leaves the approximation evaluated at the minimum. */
    double[][] find() {
        laplace.information(hessian, new double[size][mode.length]);
        boolean[] known = held.clone();
        for (int k = 0; k < size; k++) {
            if (!known[k] && laplace.work().bent[k]) {
                findColumn(k, known);
            }
        }
        if (!correctShifts()) {
            for (int k : shifts) {
                findColumn(k, known);
            }
        }
        laplace.startAt(mode, 0, mode);
        laplace.evaluate(theta, MODE_TOLERANCE);
        return hessian;
    }

    private void findColumn(int k, boolean[] known) {
        double[] unit = new double[size];
        unit[k] = 1;
        double[] column = times(unit);
        for (int l = 0; l < size; l++) {
            hessian[k][l] = known[l] ? 0.5 * (hessian[k][l] + column[l]) : column[l];
            hessian[l][k] = hessian[k][l];
        }
        known[k] = true;
    }

    /** The Hessian times a direction whose largest element is 1; NaN if the approximation fails there. */
    private double[] times(double[] direction) {
        Interruption.check();
        double[] moved = theta.clone();
        Arrays.fill(modeChange, 0);
        for (int k = 0; k < size; k++) {
            if (direction[k] != 0) {
                moved[k] += STEP * direction[k];
                Vectors.addScaled(modeChange, direction[k], modeChanges[k], mode.length);
            }
        }
        laplace.startAt(mode, STEP, modeChange);
        boolean failed = Double.isNaN(laplace.evaluate(moved, MODE_TOLERANCE));
        double[] product = new double[size];
        Arrays.setAll(product, k -> failed ? Double.NaN : (laplace.gradient()[k] - gradient[k]) / STEP);
        return product;
    }

    /** Returns false if the corrections did not settle while that was still cheaper than a column for each. */
    private boolean correctShifts() {
        DenseCholesky factor = new DenseCholesky(size);
        boolean[] leftOut = held.clone();
        List<double[]> tried = new ArrayList<>();
        double[] error = new double[size];
        for (int k : shifts) {
            error[k] = 1;
        }
        while (tried.size() < shifts.length / 2 && factor.factorUnlessFlat(hessian, leftOut)) {
            double[] direction = error.clone();
            factor.solve(direction);
            for (int k = 0; k < size; k++) {
                direction[k] = laplace.work().bent[k] ? 0 : direction[k];
            }
            for (double[] earlier : tried) {
                Vectors.addScaled(direction, -Vectors.dot(direction, earlier, size), earlier, size);
            }
            double length = Math.sqrt(Vectors.dot(direction, direction, size));
            Arrays.setAll(direction, k -> direction[k] / length);
            tried.add(direction);
            double curvature = correctAlong(direction, error);
            double[] scaled = error.clone();
            factor.solveLower(scaled);
            if (tried.size() > 1 && Vectors.dot(scaled, scaled, size) < NEGLIGIBLE * NEGLIGIBLE * curvature) {
                return true;
            }
        }
        return false;
    }

    /**
     * Powell's symmetric update, which makes the block exact along a unit direction and keeps it so along earlier ones at right
     * angles to that. Fills in the error that there was, and returns the curvature in that direction.
     */
    private double correctAlong(double[] direction, double[] error) {
        double[] product = times(direction);
        for (int k : shifts) {
            error[k] = product[k] - Vectors.dot(hessian[k], direction, size);
        }
        double along = Vectors.dot(error, direction, size);
        for (int k : shifts) {
            for (int l : shifts) {
                hessian[k][l] += error[k] * direction[l] + direction[k] * (error[l] - along * direction[l]);
            }
        }
        return Vectors.dot(product, direction, size);
    }
}
