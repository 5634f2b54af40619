package org.otolith.core.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Objective;
import org.otolith.core.stock.Span;

/**
 * A posterior with its bent ridges made straight. A sampler must take short steps along a ridge that bends, and many of them.
 *
 * <p>Let t be the mean of a ridge's parameters, and δ(t) the move of the mode as t is held at other values, less the move of t itself.
 * The parameters are x = u + Σ δ(t). No δ changes any t, so the Jacobian is 1, and in u the ridge runs along t alone. δ is a
 * Catmull–Rom spline through modes that are traced outwards from the highest.
 */
final class StraightRidges implements Objective {

    private static final double SPACING = 0.25;
    private static final int MOST_KNOTS_EACH_WAY = 20;
    /** Tracing stops where the objective has risen by this much, beyond which the sampler will hardly go. */
    private static final double MOST_RISE = 25;

    private static final double HOLDING_WEIGHT = 1e4;
    private static final double TRACING_TOLERANCE = 1e-3;

    private final Objective objective;
    private final int effects;
    private final List<Ridge> ridges = new ArrayList<>();
    private final double[] point;

    /** The values of δ at knots evenly spaced from {@code start}, and its slope at the point last placed. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Ridge(Span run, double start, List<double[]> knots, double[] slope) {

        /** x += δ(t). The outermost knots only set the slopes at their neighbours, beyond which δ is straight. */
        void add(double t, double[] x) {
            double place = (t - start) / SPACING;
            int left = (int) Math.max(1, Math.min(knots.size() - 3, Math.floor(place)));
            double s = Math.max(0, Math.min(1, place - left));
            double[] weights = {
                ((2 - s) * s - 1) * s / 2,
                ((3 * s - 5) * s * s + 2) / 2,
                ((4 - 3 * s) * s + 1) * s / 2,
                (s - 1) * s * s / 2
            };
            double[] slopes = {
                ((4 - 3 * s) * s - 1) / 2, (9 * s - 10) * s / 2, ((8 - 9 * s) * s + 1) / 2, (3 * s - 2) * s / 2
            };
            Arrays.fill(slope, 0);
            for (int k = 0; k < weights.length; k++) {
                Vectors.addScaled(
                        x, weights[k] + (place - left - s) * slopes[k], knots.get(left - 1 + k), slope.length);
                Vectors.addScaled(slope, slopes[k] / SPACING, knots.get(left - 1 + k), slope.length);
            }
        }
    }

    /** At the mode, u and x are the same. */
    StraightRidges(HierarchicalPosterior posterior, double[] mode) {
        objective = posterior.objective();
        effects = posterior.effects();
        point = new double[mode.length];
        for (Span run : posterior.ridges()) {
            List<double[]> knots = trace(posterior.ridges(), run, mode, -SPACING);
            double start = mean(run, mode) - SPACING * knots.size();
            Collections.reverse(knots);
            knots.add(new double[effects]);
            knots.addAll(trace(posterior.ridges(), run, mode, SPACING));
            ridges.add(new Ridge(run, start, knots, new double[effects]));
        }
    }

    private static double mean(Span run, double[] x) {
        double sum = 0;
        for (int i = run.first(); i <= run.last(); i++) {
            sum += x[i];
        }
        return sum / run.size();
    }

    private static void addTo(Span run, double amount, double[] x) {
        for (int i = run.first(); i <= run.last(); i++) {
            x[i] += amount;
        }
    }

    /** δ at two or more knots on one side of the mode. */
    private List<double[]> trace(List<Span> all, Span run, double[] mode, double step) {
        double[] x = Arrays.copyOf(mode, effects);
        double[] held = Vectors.of(all, each -> mean(each, mode));
        Objective holding = new Holding(objective, mode.clone(), all, held);
        double lowest = holding.evaluate(x, new double[effects]);
        List<double[]> knots = new ArrayList<>();
        for (int past = 0; past < 2 && knots.size() < MOST_KNOTS_EACH_WAY; ) {
            held[all.indexOf(run)] += step;
            addTo(run, step, x);
            past += Minimiser.minimise(holding, x, TRACING_TOLERANCE).value() < lowest + MOST_RISE ? 0 : 1;
            double[] move = Vectors.difference(x, mode);
            all.forEach(each -> addTo(each, -mean(each, move), move));
            knots.add(move);
        }
        return knots;
    }

    /** The parameters that {@code u} stands for. */
    double[] parameters(double[] u) {
        return place(u).clone();
    }

    private double[] place(double[] u) {
        System.arraycopy(u, 0, point, 0, point.length);
        ridges.forEach(ridge -> ridge.add(mean(ridge.run, u), point));
        return point;
    }

    @Override
    public double evaluate(double[] u, double[] gradient) {
        double value = objective.evaluate(place(u), gradient);
        pullBack(gradient);
        return value;
    }

    /** v ← Jᵀ v, where J = ∂x/∂u. */
    private void pullBack(double[] v) {
        ridges.forEach(ridge -> addTo(ridge.run, Vectors.dot(v, ridge.slope, effects) / ridge.run.size(), v));
    }

    /** Adds (Jᵀ B J)ᵀ, which serves as well as Jᵀ B J. */
    @Override
    public void addCurvature(double[][] halfHessian) {
        double[][] own = new double[halfHessian.length][halfHessian.length];
        objective.addCurvature(own);
        Arrays.stream(own).forEach(this::pullBack);
        double[] column = new double[halfHessian.length];
        for (int j = 0; j < effects; j++) {
            for (int i = 0; i < effects; i++) {
                column[i] = own[i][j];
            }
            pullBack(column);
            Vectors.addScaled(halfHessian[j], 1, column, effects);
        }
    }

    /** The objective of the effects alone, with the mean of each run held near a value. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Holding(Objective objective, double[] whole, List<Span> runs, double[] held) implements Objective {

        @Override
        public double evaluate(double[] x, double[] gradient) {
            System.arraycopy(x, 0, whole, 0, x.length);
            double[] wholeGradient = new double[whole.length];
            double value = objective.evaluate(whole, wholeGradient);
            System.arraycopy(wholeGradient, 0, gradient, 0, x.length);
            for (int r = 0; r < held.length; r++) {
                double distance = mean(runs.get(r), x) - held[r];
                value += HOLDING_WEIGHT * distance * distance;
                addTo(runs.get(r), 2 * HOLDING_WEIGHT * distance / runs.get(r).size(), gradient);
            }
            return value;
        }

        @Override
        public void addCurvature(double[][] halfHessian) {
            objective.addCurvature(halfHessian);
            for (Span run : runs) {
                for (int i = run.first(); i <= run.last(); i++) {
                    addTo(run, HOLDING_WEIGHT / run.size() / run.size(), halfHessian[i]);
                }
            }
        }
    }
}
