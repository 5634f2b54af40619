package org.otolith.core.estimator.production.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.otolith.core.estimator.production.model.Likelihood;
import org.otolith.core.estimator.production.model.ParameterIndex;
import org.otolith.core.estimator.production.model.Projection;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;

/**
 * The distribution p that an unfished stock settles to, given that it survives: p T = λ p. It leaves out stocks so
 * large that they are about to overshoot to nothing, and so is complete only after one more year.
 *
 * <p>Projecting until nothing changes takes thousands of years where r is small. Inverse iteration, p ← p (s I − T)⁻¹ with
 * s just above 1, has the same limit and takes a few steps.
 */
public final class UnfishedDistribution {

    /** Above any row's sum, which can pass 1 by 1e-8 on a grid as wide as σε. */
    private static final double ABOVE_ONE = 1 + 1e-6;

    private static final double TOLERANCE = 1e-11;
    private static final int MOST_STEPS = 500;
    private static final double TAIL_REACH = 15;

    private final Projection projection;
    private final double processSd;
    private final UnfishedGrid grid;
    private final List<NodeValues> rows;
    private final BandedSystem system;
    private final NodeValues mass;
    /** s − λ. */
    private double gap;

    public UnfishedDistribution(Projection projection, double processSd, double spacing) {
        this.projection = projection;
        this.processSd = processSd;
        double highest = GridTransition.REACH * Math.sqrt(projection.unfishedVariance(processSd));
        grid = new UnfishedGrid(projection.overshootEdge(), spacing, lowest(highest), highest);
        rows = IntStream.range(0, grid.size()).mapToObj(this::row).toList();
        system = new BandedSystem(ABOVE_ONE, rows);
        mass = new NodeValues(0, new double[grid.size()]);
        Arrays.fill(mass.values, 1);
        iterate(mass.values, values -> {
            system.solveRow(values);
            gap = 1 / mass.normalise();
        });
    }

    /**
     * Below this there is no mass to speak of. Growth levels off in a small stock, which gives the density a tail like
     * exp(2 u × growth / σε²); and a stock far above K overshoots to far below it.
     */
    private double lowest(double highest) {
        double growth = projection.from(-1, 0) ? projection.mean() + 1 : 0;
        double tail = -highest - TAIL_REACH * processSd * processSd / growth;
        return projection.from(highest, 0)
                ? Math.min(tail, projection.mean() - GridTransition.REACH * processSd)
                : DepletionGrid.LOWEST;
    }

    private NodeValues row(int node) {
        if (!projection.from(grid.node(node), 0)) {
            return new NodeValues(node, new double[0]);
        }
        double mean = projection.mean();
        int first = grid.countBelow(mean - GridTransition.REACH * processSd);
        double[] row = new double[grid.countBelow(mean + GridTransition.REACH * processSd) - first];
        double inverseSd = 1 / processSd;
        for (int k = 0; k < row.length; k++) {
            double deviate = (grid.node(first + k) - mean) * inverseSd;
            row[k] = grid.weight(first + k)
                    * inverseSd
                    * Elementary.exp(-deviate * deviate / 2 - Likelihood.HALF_LOG_TWO_PI);
        }
        return new NodeValues(first, row);
    }

    private static void iterate(double[] values, Consumer<double[]> step) {
        double[] change = new double[values.length];
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            System.arraycopy(values, 0, change, 0, values.length);
            step.accept(values);
            Vectors.addScaled(change, -1, values, values.length);
            if (Vectors.largestMagnitude(change) <= TOLERANCE * Vectors.largestMagnitude(values)) {
                return;
            }
        }
    }

    public NodeValues mass() {
        return mass;
    }

    public double node(int index) {
        return grid.node(index);
    }

    /**
     * Subtracts from the gradient the derivatives of p g that come through p, for a g with p g = 0. They are those of p T a
     * that come through T, where (λ I − T) a = g and p a = 0. The nodes move with r, but an integral does not depend on them.
     */
    void backward(NodeValues sensitivity, double[] gradient) {
        double[] adjoint = new double[grid.size()];
        iterate(adjoint, values -> {
            Arrays.setAll(values, i -> sensitivity.values[i] + gap * values[i]);
            system.solveColumn(values);
            double drift = Vectors.dot(mass.values, values, values.length);
            Arrays.setAll(values, i -> values[i] - drift);
        });
        double inverseSd = 1 / processSd;
        for (int node = 0; node < adjoint.length; node++) {
            NodeValues row = rows.get(node);
            if (projection.from(grid.node(node), 0)) {
                double byMean = 0;
                double byLogSd = 0;
                for (int k = 0; k < row.values.length; k++) {
                    double deviate = (grid.node(row.first + k) - projection.mean()) * inverseSd;
                    double term = row.values[k] * adjoint[row.first + k];
                    byMean += term * deviate;
                    byLogSd += term * (deviate * deviate - 1);
                }
                gradient[ParameterIndex.GROWTH_RATE] -=
                        mass.values[node] * byMean * inverseSd * projection.byGrowthRate();
                gradient[ParameterIndex.PROCESS_SD] -= mass.values[node] * byLogSd;
            }
        }
    }
}
