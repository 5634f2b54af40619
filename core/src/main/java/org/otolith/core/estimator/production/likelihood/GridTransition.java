package org.otolith.core.estimator.production.likelihood;

import java.util.function.IntToDoubleFunction;
import org.otolith.core.estimator.production.model.Likelihood;
import org.otolith.core.estimator.production.model.ParameterIndex;
import org.otolith.core.estimator.production.model.Projection;
import org.otolith.core.numeric.Elementary;

/**
 * One year's step onto the grid (Punt 2003, eq. 8): T[i, j] is the normal density of node j about μ(node i) + shift,
 * times the spacing. Mass that the catch wipes out, or that leaves the grid, is lost. Rows are banded, and made as needed.
 */
public final class GridTransition {

    /** In standard deviations. The density there is 1e-14 of its peak. */
    static final double REACH = 8;

    private final Projection projection;
    private final double processSd;
    private final IntToDoubleFunction source;
    private final DepletionGrid target;
    private final double shift;
    private final double step;
    private final double ratioDecay;
    private final double[] band;
    private int bandFirst;
    private double firstDeviate;

    /**
     * A step from the nodes whose u {@code source} gives. {@code shift} is added to every mean: the log of the initial
     * depletion for the step into the first year, and otherwise 0.
     */
    public GridTransition(
            Projection projection, double processSd, IntToDoubleFunction source, DepletionGrid target, double shift) {
        this.projection = projection;
        this.processSd = processSd;
        this.source = source;
        this.target = target;
        this.shift = shift;
        step = target.spacing() / processSd;
        ratioDecay = Elementary.exp(-step * step);
        band = new double[(int) Math.min(target.size(), 2 * REACH / step + 2)];
    }

    /**
     * Puts the part of a row from node {@code first} to before {@code end} in {@code band}, and returns its length. The ratio
     * of neighbouring normal densities falls by a constant factor, so two exponentials serve the whole row.
     */
    private int fillBand(int node, double caught, int first, int end) {
        if (!projection.from(source.applyAsDouble(node), caught)) {
            return 0;
        }
        double mean = projection.mean() + shift;
        bandFirst = Math.max(first, target.countBelow(mean - REACH * processSd));
        int length = Math.max(0, Math.min(end, target.countBelow(mean + REACH * processSd)) - bandFirst);
        firstDeviate = (target.node(bandFirst) - mean) / processSd;
        double density = step * Elementary.exp(-firstDeviate * firstDeviate / 2 - Likelihood.HALF_LOG_TWO_PI);
        double ratio = Elementary.exp(-step * (firstDeviate + step / 2));
        for (int k = 0; k < length; k++) {
            band[k] = density;
            density *= ratio;
            ratio *= ratioDecay;
        }
        return length;
    }

    /** p T. */
    public NodeValues forward(NodeValues mass, double caught) {
        double[] sums = new double[target.size()];
        for (int node = mass.first; node < mass.end(); node++) {
            int length = fillBand(node, caught, 0, sums.length);
            double weight = mass.values[node - mass.first];
            int offset = bandFirst;
            for (int k = 0; k < length; k++) {
                sums[offset + k] += weight * band[k];
            }
        }
        return new NodeValues(0, sums).trimmed(Double.MIN_NORMAL);
    }

    /**
     * Returns T v on the nodes of p, and subtracts from the gradient the derivatives of p T v that come through T.
     *
     * @param shifted whether the shift is the parameter of initial depletion
     */
    NodeValues backward(NodeValues mass, double caught, NodeValues ahead, boolean shifted, double[] gradient) {
        double[] result = new double[mass.values.length];
        for (int i = 0; i < result.length; i++) {
            int length = fillBand(mass.first + i, caught, ahead.first, ahead.end());
            if (length == 0) {
                continue;
            }
            double sum = 0;
            double first = 0;
            double second = 0;
            double deviate = firstDeviate;
            int offset = bandFirst - ahead.first;
            for (int k = 0; k < length; k++) {
                double term = band[k] * ahead.values[offset + k];
                sum += term;
                first += term * deviate;
                second += term * deviate * deviate;
                deviate += step;
            }
            result[i] = sum;
            double byMean = mass.values[i] * first / processSd;
            gradient[ParameterIndex.GROWTH_RATE] -= byMean * projection.byGrowthRate();
            gradient[ParameterIndex.CAPACITY] -= byMean * projection.byCapacity();
            gradient[ParameterIndex.INITIAL_DEPLETION] -= shifted ? byMean : 0;
            gradient[ParameterIndex.PROCESS_SD] -= mass.values[i] * (second - sum);
        }
        return new NodeValues(mass.first, result);
    }
}
