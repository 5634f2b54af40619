package org.otolith.core.advice.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Median landings against F, smoothed by local quadratic regression with tricube weights over the ten nearest steps. */
final class YieldCurve {

    private static final int NEIGHBOURS = 10;
    /** The curve is followed until it has fallen to this share of its peak, and half the neighbours further. */
    private static final double FALLEN = 0.93;
    /** The peak is sought at this many points between the steps on either side. */
    private static final int FINE = 200;

    private final double[] fbar;
    private final double[] landings;

    /** A curve that reaches past its peak, and past this F unless it is NaN. */
    YieldCurve(Response medians, int batch, double reach) {
        List<Integer> steps = new ArrayList<>();
        double highest = 0;
        int beyond = 0;
        for (int step = 0;
                step <= Response.LAST_STEP && (beyond <= NEIGHBOURS / 2 || step < NEIGHBOURS);
                step = next(step)) {
            steps.add(step);
            highest = Math.max(highest, medians.at(step, batch));
            beyond = medians.at(step, batch) < FALLEN * highest && !(step * Response.STEP < reach) ? beyond + 1 : 0;
        }
        fbar = steps.stream().mapToDouble(step -> step * Response.STEP).toArray();
        landings = steps.stream().mapToDouble(step -> medians.at(step, batch)).toArray();
    }

    /** Yield changes slowly at high F, so the steps widen past 1.2 and again past 2. */
    static int next(int step) {
        return step + (step < 60 ? 1 : step < 100 ? 2 : 10);
    }

    double at(double target) {
        double[] distances = Arrays.stream(fbar)
                .map(each -> Math.abs(each - target))
                .sorted()
                .toArray();
        // The weighted sums of the powers of x, and of y times them.
        double[] x = new double[5];
        double[] y = new double[3];
        for (int i = 0; i < fbar.length; i++) {
            double u = (fbar[i] - target) / distances[NEIGHBOURS - 1];
            double near = Math.max(0, 1 - Math.abs(u * u * u));
            double term = near * near * near;
            for (int power = 0; term != 0 && power < x.length; power++) {
                x[power] += term;
                if (power < y.length) {
                    y[power] += term * landings[i];
                }
                term *= u;
            }
        }
        // The intercept, by Cramer's rule.
        double[] minors = {x[2] * x[4] - x[3] * x[3], x[2] * x[3] - x[1] * x[4], x[1] * x[3] - x[2] * x[2]};
        return (y[0] * minors[0] + y[1] * minors[1] + y[2] * minors[2])
                / (x[0] * minors[0] + x[1] * minors[1] + x[2] * minors[2]);
    }

    /** The F of the greatest landings; +∞ if they are greatest at the end of the grid, and NaN if there are none. */
    double peak() {
        double[] smoothed = Arrays.stream(fbar).map(this::at).toArray();
        int best = 1;
        for (int i = 2; i < fbar.length; i++) {
            best = smoothed[i] > smoothed[best] ? i : best;
        }
        if (!(smoothed[best] > 0) || best == fbar.length - 1) {
            return smoothed[best] > 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        double peak = fbar[best];
        double height = smoothed[best];
        for (int i = 1; i < FINE; i++) {
            double trial = fbar[best - 1] + (fbar[best + 1] - fbar[best - 1]) * i / FINE;
            double value = at(trial);
            if (value > height) {
                peak = trial;
                height = value;
            }
        }
        return peak;
    }

    /** The least F with these landings, or NaN. */
    double least(double level) {
        for (int i = 1; i < fbar.length; i++) {
            if (at(fbar[i]) >= level) {
                return at(fbar[i - 1]) >= level ? 0 : between(level, i - 1);
            }
        }
        return Double.NaN;
    }

    /** The greatest F with these landings; +∞ if they last to the end of the grid. */
    double greatest(double level) {
        for (int i = fbar.length - 1; i >= 0; i--) {
            if (at(fbar[i]) >= level) {
                return i == fbar.length - 1 ? Double.POSITIVE_INFINITY : between(level, i);
            }
        }
        return Double.NaN;
    }

    private double between(double level, int step) {
        return new BrentSolver(1e-9).solve(1000, trial -> at(trial) - level, fbar[step], fbar[step + 1]);
    }
}
