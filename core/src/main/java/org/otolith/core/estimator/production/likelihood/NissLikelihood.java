package org.otolith.core.estimator.production.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.estimator.production.model.BiomassIndex;
import org.otolith.core.estimator.production.model.Likelihood;
import org.otolith.core.estimator.production.model.LogDepletion;
import org.otolith.core.estimator.production.model.ParameterIndex;
import org.otolith.core.estimator.production.model.ProductionData;
import org.otolith.core.estimator.production.model.ProductionSettings;
import org.otolith.core.estimator.production.model.Projection;
import org.otolith.core.estimator.production.model.Starts;
import org.otolith.core.numeric.Elementary;

/**
 * The state-space likelihood, integrated on a grid of u = ln(B / K) (Punt 2003, eqs. 4 to 9). The first year has the
 * distribution of an unfished stock, moved by the initial depletion.
 *
 * <p>A forward pass filters, and drops nodes with no mass to speak of. A backward pass smooths, and gives the exact
 * gradient as the expected score of the states. The curvature is borrowed from the Kalman filter.
 */
public final class NissLikelihood implements Likelihood {

    private static final double NEGLIGIBLE = 1e-14;

    private final ProductionData data;
    private final ProductionSettings settings;
    private final DepletionGrid grid;
    private final double unfishedSpacing;
    private final int lastObserved;
    private final KalmanLikelihood linearised;
    private final double[] point;
    private final NodeValues[] predicted;
    private final NodeValues[] updated;
    private final NodeValues[] smoothed;
    /** The sum of each prediction before it was normalised. */
    private final double[] survival;

    /** The unfished distribution has a grid of its own, since only σε sets how fine that must be. */
    public NissLikelihood(
            ProductionData data, ProductionSettings settings, DepletionGrid grid, double unfishedSpacing) {
        this.data = data;
        this.settings = settings;
        this.grid = grid;
        this.unfishedSpacing = unfishedSpacing;
        lastObserved = IntStream.rangeClosed(0, data.years())
                .filter(y -> data.indices().stream().anyMatch(index -> index.has(y)))
                .max()
                .orElseThrow();
        linearised = new KalmanLikelihood(data, settings);
        point = new double[ParameterIndex.count(data)];
        predicted = new NodeValues[data.years() + 1];
        updated = new NodeValues[data.years() + 1];
        smoothed = new NodeValues[data.years() + 1];
        survival = new double[data.years() + 1];
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        System.arraycopy(x, 0, point, 0, point.length);
        Projection projection = new Projection(settings.curve(), x);
        double processSd = Elementary.exp(x[ParameterIndex.PROCESS_SD]);
        UnfishedDistribution unfished = new UnfishedDistribution(projection, processSd, unfishedSpacing);
        GridTransition entry =
                new GridTransition(projection, processSd, unfished::node, grid, x[ParameterIndex.INITIAL_DEPLETION]);
        GridTransition yearly = new GridTransition(projection, processSd, grid::node, grid, 0);
        double value = filter(entry.forward(unfished.mass(), 0), yearly);
        if (Double.isFinite(value)) {
            Arrays.fill(gradient, 0);
            smooth(yearly, gradient);
            // The first year's distribution is normalised, which takes 1 from the effect of each of its nodes.
            NodeValues effect = predicted[0].map(node -> effectOf(0, node) - 1 / survival[0]);
            unfished.backward(entry.backward(unfished.mass(), 0, effect, true, gradient), gradient);
        }
        return value;
    }

    private double filter(NodeValues first, GridTransition yearly) {
        double sum = 0;
        for (int y = 0; y <= data.years(); y++) {
            predicted[y] = y == 0 ? first : yearly.forward(updated[y - 1], data.catchIn(y - 1));
            survival[y] = predicted[y].normalise();
            NodeValues joint = withIndices(y);
            double density = joint.normalise();
            if (!(density >= Double.MIN_NORMAL)) {
                return Double.POSITIVE_INFINITY;
            }
            updated[y] = joint.trimmed(NEGLIGIBLE);
            // Only a later index can show that the stock survived a year.
            sum -= Elementary.log(density) + (y > 0 && y <= lastObserved ? Elementary.log(survival[y]) : 0);
        }
        return sum;
    }

    /** The prediction times the density of the year's indices. */
    private NodeValues withIndices(int y) {
        double[] logDensity = new double[predicted[y].values.length];
        for (int i = 0; i < data.indices().size(); i++) {
            BiomassIndex index = data.indices().get(i);
            if (index.has(y)) {
                double logSd = point[ParameterIndex.observationSd(i)];
                double inverseSd = Elementary.exp(-logSd);
                double first =
                        (grid.node(predicted[y].first) + point[ParameterIndex.scale(i)] - index.log(y)) * inverseSd;
                double step = grid.spacing() * inverseSd;
                for (int k = 0; k < logDensity.length; k++) {
                    double residual = first + k * step;
                    logDensity[k] -= HALF_LOG_TWO_PI + logSd + residual * residual / 2;
                }
            }
        }
        double[] joint = predicted[y].values.clone();
        for (int k = 0; k < joint.length; k++) {
            joint[k] *= logDensity[k] > -700 ? Elementary.exp(logDensity[k]) : 0;
        }
        return new NodeValues(predicted[y].first, joint);
    }

    private void smooth(GridTransition yearly, double[] gradient) {
        for (int y = data.years(); y >= 0; y--) {
            NodeValues now = updated[y];
            if (y >= lastObserved) {
                smoothed[y] = now;
            } else {
                int next = y + 1;
                NodeValues effect = smoothed[next].map(node -> effectOf(next, node));
                NodeValues later = yearly.backward(now, data.catchIn(y), effect, false, gradient);
                smoothed[y] = now.map(node -> now.at(node) * later.at(node));
            }
            addIndexScores(y, gradient);
        }
    }

    /** The derivative of the log likelihood in the mass that a year's transition puts on this node. */
    private double effectOf(int y, int node) {
        double mass = smoothed[y].at(node);
        return mass == 0 ? 0 : mass / predicted[y].at(node) / survival[y];
    }

    private void addIndexScores(int y, double[] gradient) {
        LogDepletion state = moments(smoothed[y]);
        for (int i = 0; i < data.indices().size(); i++) {
            BiomassIndex index = data.indices().get(i);
            if (index.has(y)) {
                double precision = Elementary.exp(-2 * point[ParameterIndex.observationSd(i)]);
                double residual = point[ParameterIndex.scale(i)] + state.value() - index.log(y);
                gradient[ParameterIndex.scale(i)] += precision * residual;
                gradient[ParameterIndex.observationSd(i)] += 1 - precision * (residual * residual + state.variance());
            }
        }
    }

    private LogDepletion moments(NodeValues mass) {
        double origin = grid.node(mass.first);
        double mean = 0;
        double square = 0;
        for (int k = 0; k < mass.values.length; k++) {
            mean += k * mass.values[k];
            square += k * (k * mass.values[k]);
        }
        return new LogDepletion(
                origin + mean * grid.spacing(), (square - mean * mean) * grid.spacing() * grid.spacing());
    }

    /** Where the filter's one path collapses though some of the grid's mass lives, a larger stock's curvature serves. */
    @Override
    public void addCurvature(double[][] halfHessian) {
        double[] nearby = point.clone();
        double[] unused = new double[nearby.length];
        for (int tries = 0;
                tries < Starts.MOST_ENLARGEMENTS;
                tries++, nearby[ParameterIndex.CAPACITY] += Starts.ENLARGEMENT) {
            if (Double.isFinite(linearised.evaluate(nearby, unused))) {
                linearised.addCurvature(halfHessian);
                return;
            }
        }
        for (int p = 0; p < nearby.length; p++) {
            halfHessian[p][p] += data.observations();
        }
    }

    /** The estimate is the mean of biomass (eq. 9), not of its logarithm. */
    @Override
    public List<LogDepletion> estimated() {
        return Arrays.stream(settings.smoothed() ? smoothed : predicted)
                .map(mass -> new LogDepletion(
                        Elementary.log(mass.expect(node -> Elementary.exp(grid.node(node)))),
                        moments(mass).variance()))
                .toList();
    }

    @Override
    public List<LogDepletion> expected() {
        return Arrays.stream(predicted).map(this::moments).toList();
    }
}
