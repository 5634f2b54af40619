package org.otolith.core.estimator.production.likelihood;

import java.util.Arrays;
import org.otolith.core.numeric.Elementary;

/**
 * Nodes in u = ln x, with x = B / K, for integrating over an unfished stock.
 *
 * <p>A stock just below the size x* at which it overshoots to nothing lands anywhere from K down, so an even grid would have
 * to be hundreds of times finer there. These nodes are even in t, where 1 / x = 1 / x* + e^−t. That is u itself far below
 * x*, and moves next year's u no faster than t near it.
 */
final class UnfishedGrid {

    /** Nodes stop this share short of x*. From closer still, a stock falls off the bottom of the grid. */
    private static final double MARGIN = 1e-4;

    /** The most that t can span: the 7 of u, and −ln MARGIN. */
    private static final double MOST_WIDTH = 16.25;

    private final double inverseEdge;
    private final double[] nodes;
    private final double[] weights;

    /**
     * The nodes from {@code lowest} to {@code highest} of a grid that covers −5 to 2.
     *
     * @param edge x*, which may be infinite
     * @param spacing the most that t changes between nodes
     */
    UnfishedGrid(double edge, double spacing, double lowest, double highest) {
        inverseEdge = 1 / edge;
        double top = Math.min(DepletionGrid.HIGHEST, Elementary.log(edge * (1 - MARGIN)));
        double origin = stretched(DepletionGrid.LOWEST);
        // The number of cells does not depend on x*, so that the likelihood is smooth in r.
        double step = (stretched(top) - origin) / Math.ceil(MOST_WIDTH / spacing);
        long first = Math.round((stretched(Math.max(lowest, DepletionGrid.LOWEST)) - origin) / step);
        long end = Math.round((stretched(Math.min(highest, top)) - origin) / step);
        nodes = new double[(int) (end - first)];
        weights = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            double decay = Elementary.exp(-origin - ((double) first + i + 0.5) * step);
            nodes[i] = -Elementary.log(inverseEdge + decay);
            weights[i] = step * decay / (inverseEdge + decay);
        }
    }

    private double stretched(double logDepletion) {
        return -Elementary.log(Elementary.exp(-logDepletion) - inverseEdge);
    }

    int size() {
        return nodes.length;
    }

    double node(int index) {
        return nodes[index];
    }

    /** The width in u that a node stands for. */
    double weight(int index) {
        return weights[index];
    }

    int countBelow(double value) {
        int found = Arrays.binarySearch(nodes, value);
        return found < 0 ? -found - 1 : found;
    }
}
