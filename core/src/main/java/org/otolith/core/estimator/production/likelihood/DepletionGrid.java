package org.otolith.core.estimator.production.likelihood;

/**
 * Nodes in u = ln(B / K): the midpoints of equal cells that cover −5 to 2.
 *
 * @param size the number of nodes
 */
public record DepletionGrid(int size) {

    static final double LOWEST = -5;
    static final double HIGHEST = 2;

    private static final double WIDTH = HIGHEST - LOWEST;

    public static DepletionGrid noWiderThan(double spacing) {
        return new DepletionGrid((int) Math.ceil(WIDTH / spacing));
    }

    public DepletionGrid halved() {
        return new DepletionGrid(2 * size);
    }

    public double spacing() {
        return WIDTH / size;
    }

    public double node(int index) {
        return LOWEST + (index + 0.5) * spacing();
    }

    /** The number of nodes below this value, which is the index of the first one at or above it. */
    public int countBelow(double value) {
        return (int) Math.max(0, Math.min(size, Math.ceil((value - LOWEST) / spacing() - 0.5)));
    }
}
