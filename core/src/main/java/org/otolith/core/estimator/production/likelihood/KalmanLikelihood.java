package org.otolith.core.estimator.production.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.production.model.BiomassIndex;
import org.otolith.core.estimator.production.model.Likelihood;
import org.otolith.core.estimator.production.model.LogDepletion;
import org.otolith.core.estimator.production.model.ParameterIndex;
import org.otolith.core.estimator.production.model.ProductionData;
import org.otolith.core.estimator.production.model.ProductionSettings;
import org.otolith.core.estimator.production.model.Projection;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;

/**
 * The extended Kalman filter on u = ln(B / K) (Punt 2003, eqs. 10 to 14). With σε = 0 the variance and the gain stay 0, and
 * it is the observation-error likelihood.
 *
 * <p>Each year's indices update the mean m and variance V one after another, and then the year is projected. The paper
 * prints the steps the other way round: it projects m, and moves that towards the indices of the year before. Derivatives
 * are carried forward beside m and V, and the curvature is Fisher's information.
 */
public final class KalmanLikelihood implements Likelihood {

    private final ProductionData data;
    private final ProductionSettings settings;
    private final int size;
    private final Tracked mean;
    private final Tracked variance;
    /** μ(m) and J = μ′(m) of the last projection. */
    private final Tracked ahead;

    private final Tracked slope;
    private final double[] gainSlopes;
    private final List<LogDepletion> predicted = new ArrayList<>();
    private final List<LogDepletion> updated = new ArrayList<>();
    private final double[] jacobians;
    /** Two rows for each observation, whose outer products sum to the information. */
    private final double[][] informationRows;

    private int rows;

    /** A value and its derivative in each parameter. */
    private static final class Tracked {
        final double[] slopes;
        double value;

        Tracked(int size) {
            slopes = new double[size];
        }

        void reset(double to) {
            value = to;
            Arrays.fill(slopes, 0);
        }
    }

    public KalmanLikelihood(ProductionData data, ProductionSettings settings) {
        this.data = data;
        this.settings = settings;
        size = ParameterIndex.count(data);
        mean = new Tracked(size);
        variance = new Tracked(size);
        ahead = new Tracked(size);
        slope = new Tracked(size);
        gainSlopes = new double[size];
        jacobians = new double[data.years()];
        informationRows = new double[2 * data.observations()][size];
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        Projection projection = new Projection(settings.curve(), x);
        double processSd = Elementary.exp(x[ParameterIndex.PROCESS_SD]);
        begin(x, projection.unfishedVariance(processSd));
        Arrays.fill(gradient, 0);
        double sum = 0;
        for (int y = 0; y < data.years(); y++) {
            if (settings.printedOrder() && !project(projection, y)) {
                return Double.POSITIVE_INFINITY;
            }
            sum += update(x, y, gradient);
            if (!settings.printedOrder() && !project(projection, y)) {
                return Double.POSITIVE_INFINITY;
            }
            advance(processSd * processSd);
        }
        return sum + update(x, data.years(), gradient);
    }

    private void begin(double[] x, double unfishedVariance) {
        double growthRate = Elementary.exp(x[ParameterIndex.GROWTH_RATE]);
        mean.reset(x[ParameterIndex.INITIAL_DEPLETION]);
        mean.slopes[ParameterIndex.INITIAL_DEPLETION] = 1;
        variance.reset(unfishedVariance);
        variance.slopes[ParameterIndex.PROCESS_SD] = 2 * unfishedVariance;
        variance.slopes[ParameterIndex.GROWTH_RATE] = -unfishedVariance * (2 - 2 * growthRate) / (2 - growthRate);
        predicted.clear();
        updated.clear();
        rows = 0;
    }

    private boolean project(Projection projection, int y) {
        if (!projection.from(mean.value, data.catchIn(y))) {
            return false;
        }
        ahead.value = projection.mean();
        slope.value = projection.byState();
        jacobians[y] = slope.value;
        double bend = projection.slopeByState();
        for (int p = 0; p < size; p++) {
            ahead.slopes[p] = slope.value * mean.slopes[p];
            slope.slopes[p] = bend * mean.slopes[p];
        }
        ahead.slopes[ParameterIndex.GROWTH_RATE] += projection.byGrowthRate();
        ahead.slopes[ParameterIndex.CAPACITY] += projection.byCapacity();
        slope.slopes[ParameterIndex.GROWTH_RATE] += projection.slopeByGrowthRate();
        slope.slopes[ParameterIndex.CAPACITY] += projection.slopeByCapacity();
        return true;
    }

    /** m = μ and V = J² V + σε². */
    private void advance(double processVariance) {
        double squared = slope.value * slope.value;
        for (int p = 0; p < size; p++) {
            mean.slopes[p] = ahead.slopes[p];
            variance.slopes[p] = squared * variance.slopes[p] + 2 * slope.value * variance.value * slope.slopes[p];
        }
        variance.slopes[ParameterIndex.PROCESS_SD] += 2 * processVariance;
        mean.value = ahead.value;
        variance.value = squared * variance.value + processVariance;
    }

    /** Takes in a year's indices, and returns their negative log likelihood. */
    private double update(double[] x, int y, double[] gradient) {
        predicted.add(new LogDepletion(mean.value, variance.value));
        double sum = 0;
        for (int i = 0; i < data.indices().size(); i++) {
            BiomassIndex index = data.indices().get(i);
            if (index.has(y)) {
                sum += observe(
                        index.log(y) - x[ParameterIndex.scale(i)],
                        Elementary.exp(2 * x[ParameterIndex.observationSd(i)]),
                        i,
                        gradient);
            }
        }
        updated.add(new LogDepletion(mean.value, variance.value));
        return sum;
    }

    /** With S = V + ση², the gain is G = V / S, and the negative log likelihood ln(2πS) / 2 + (z − m)² / 2S. */
    private double observe(double observed, double noise, int index, double[] gradient) {
        double total = variance.value + noise;
        double inverse = 1 / total;
        double inverseSd = Math.sqrt(inverse);
        double gain = variance.value * inverse;
        double residual = (observed - mean.value) * inverseSd;
        double[] meanRow = informationRows[rows++];
        double[] varianceRow = informationRows[rows++];
        for (int p = 0; p < size; p++) {
            double totalSlope = variance.slopes[p] + (p == ParameterIndex.observationSd(index) ? 2 * noise : 0);
            meanRow[p] = (mean.slopes[p] + (p == ParameterIndex.scale(index) ? 1 : 0)) * inverseSd;
            varianceRow[p] = totalSlope * inverse * Math.sqrt(0.5);
            gradient[p] += totalSlope * inverse * (1 - residual * residual) / 2 - residual * meanRow[p];
            gainSlopes[p] = (variance.slopes[p] - gain * totalSlope) * inverse;
            variance.slopes[p] = (1 - gain) * variance.slopes[p] - variance.value * gainSlopes[p];
        }
        variance.value *= 1 - gain;
        moveTowards(mean, observed, gain, index);
        if (settings.printedOrder()) {
            moveTowards(ahead, observed, gain, index);
        }
        return HALF_LOG_TWO_PI + (Elementary.log(total) + residual * residual) / 2;
    }

    private void moveTowards(Tracked state, double observed, double gain, int index) {
        double gap = observed - state.value;
        for (int p = 0; p < size; p++) {
            state.slopes[p] = (1 - gain) * state.slopes[p] + gap * gainSlopes[p];
        }
        state.slopes[ParameterIndex.scale(index)] -= gain;
        state.value += gain * gap;
    }

    @Override
    public void addCurvature(double[][] halfHessian) {
        for (double[] row : informationRows) {
            for (int p = 0; p < size; p++) {
                if (row[p] != 0) {
                    Vectors.addScaled(halfHessian[p], row[p], row, p);
                    halfHessian[p][p] += row[p] * row[p] / 2;
                }
            }
        }
    }

    @Override
    public List<LogDepletion> estimated() {
        return settings.smoothed() ? smoothed() : expected();
    }

    @Override
    public List<LogDepletion> expected() {
        return List.copyOf(predicted);
    }

    /** The backward pass of Rauch, Tung and Striebel. */
    private List<LogDepletion> smoothed() {
        List<LogDepletion> path = new ArrayList<>(updated);
        for (int y = data.years() - 1; y >= 0; y--) {
            LogDepletion now = updated.get(y);
            LogDepletion prior = predicted.get(y + 1);
            LogDepletion next = path.get(y + 1);
            double gain = now.variance() * jacobians[y] / prior.variance();
            path.set(
                    y,
                    new LogDepletion(
                            now.value() + gain * (next.value() - prior.value()),
                            now.variance() + gain * gain * (next.variance() - prior.variance())));
        }
        return path;
    }
}
