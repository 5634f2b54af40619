package org.otolith.core.estimator.catchatage.mortality;

import java.util.Arrays;

/**
 * Positions along years or ages, counted from 0, between which a value is interpolated in a straight line. They are spaced
 * back from the last, so that they move with a peel; the first is always 0, and beyond the last the value stays as it is.
 */
public final class Knots {

    private final int[] positions;

    public Knots(int last, int spacing) {
        int intervals = last == 0 ? 0 : Math.max(1, (int) Math.round((double) last / spacing));
        positions = new int[intervals + 1];
        for (int k = 1; k <= intervals; k++) {
            positions[k] = last - (intervals - k) * Math.min(spacing, last);
        }
    }

    public int count() {
        return positions.length;
    }

    public int position(int knot) {
        return positions[knot];
    }

    /** The last knot at or before a position. */
    public int before(int position) {
        int found = Arrays.binarySearch(positions, position);
        return found >= 0 ? found : -found - 2;
    }

    /** The weight, at a position, of the knot before it ({@code side} 0) or after it ({@code side} 1). */
    public double weight(int position, int side) {
        int knot = before(position);
        double along = knot + 1 == count()
                ? 0
                : (double) (position - positions[knot]) / (positions[knot + 1] - positions[knot]);
        return side == 0 ? 1 - along : along;
    }

    /** The knots on which a position depends: one if every position is a knot, and else two. */
    int sides() {
        return positions[count() - 1] == count() - 1 ? 1 : 2;
    }
}
