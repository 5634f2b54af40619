package org.otolith.core.laplace;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.IndexSets;

/** ln Σ exp xₖ, where each xₖ is a constant, plus a state, plus a multiple of a curve of another state. */
public final class LogSum extends Expression {

    /** One xₖ. */
    public static final class Piece {

        private final double constant;
        private final int state;
        private final double multiple;
        private final Curve curve;
        private int statePlace;
        private int curvePlace;
        /** exp xₖ over the sum. */
        private double share;
        /** The drift of exp xₖ, over its value. */
        private double drift;

        private double byShare;

        public Piece(double constant, int state, double multiple, @Nullable Curve curve) {
            this.constant = constant;
            this.state = state;
            this.multiple = multiple;
            this.curve = curve == null || multiple == 0 ? Curve.flat(state) : curve;
        }
    }

    private final Piece[] pieces;
    private final double[] spread;

    private LogSum(Piece[] pieces, int[] states) {
        super(states, IndexSets.NONE);
        this.pieces = pieces;
        spread = new double[states.length];
        for (Piece piece : pieces) {
            piece.statePlace = Arrays.binarySearch(states, piece.state);
            piece.curvePlace = Arrays.binarySearch(states, piece.curve.state);
        }
    }

    /** The pieces must be in no other sum. With none at all, the value is minus infinity. */
    public static Expression of(List<Piece> pieces) {
        if (pieces.size() == 1) {
            Piece only = pieces.get(0);
            return Sum.of(only.constant)
                    .state(1, only.state)
                    .plus(only.curve.state == only.state ? 0 : only.multiple, only.curve)
                    .build();
        }
        int[] states = IndexSets.NONE;
        for (Piece piece : pieces) {
            states = IndexSets.union(states, piece.state, piece.curve.state);
        }
        return new LogSum(pieces.toArray(new Piece[0]), states);
    }

    @Override
    void evaluate(double[] u, double[] theta) {
        double total = 0;
        for (Piece piece : pieces) {
            piece.share = Elementary.exp(piece.constant + u[piece.state] + piece.multiple * piece.curve.value);
            total += piece.share;
        }
        value = Elementary.log(total);
        double scale = 1 / total;
        Arrays.fill(slope, 0);
        for (Piece piece : pieces) {
            piece.share *= scale;
            slope[piece.statePlace] += piece.share;
            slope[piece.curvePlace] += piece.share * piece.multiple * piece.curve.first;
        }
    }

    @Override
    void addCurvature(double weight, Skyline hessian) {
        for (Piece piece : pieces) {
            int other = piece.curve.state;
            double part = weight * piece.share;
            double first = piece.multiple * piece.curve.first;
            hessian.values[hessian.base[piece.state] + piece.state] += part;
            hessian.values[hessian.position(piece.state, other)] += part * first;
            hessian.values[hessian.base[other] + other] += part * (first * first + piece.multiple * piece.curve.second);
        }
        hessian.addOuter(-weight, states, slope);
    }

    @Override
    double drift(Skyline covariance) {
        double[] sigma = covariance.values;
        double sum = 0;
        for (Piece piece : pieces) {
            int other = piece.curve.state;
            double first = piece.multiple * piece.curve.first;
            piece.drift = 0.5 * sigma[covariance.base[piece.state] + piece.state]
                    + first * sigma[covariance.position(piece.state, other)]
                    + 0.5
                            * (first * first + piece.multiple * piece.curve.second)
                            * sigma[covariance.base[other] + other];
            sum += piece.share * piece.drift;
        }
        return sum - 0.5 * covariance.quadratic(states, slope, spread);
    }

    @Override
    void reverse(double byValue, double byDrift, Workspace work) {
        for (int i = 0; i < states.length; i++) {
            bySlope[i] -= byDrift * spread[i];
        }
        double mean = 0;
        for (Piece piece : pieces) {
            piece.byShare = byDrift * piece.drift
                    + bySlope[piece.statePlace]
                    + bySlope[piece.curvePlace] * piece.multiple * piece.curve.first;
            mean += piece.share * piece.byShare;
        }
        Skyline covariance = work.matrix;
        for (Piece piece : pieces) {
            int other = piece.curve.state;
            double first = piece.multiple * piece.curve.first;
            double second = piece.multiple * piece.curve.second;
            double driftChange = second * covariance.values[covariance.position(piece.state, other)]
                    + (first * second + 0.5 * piece.multiple * piece.curve.third)
                            * covariance.values[covariance.base[other] + other];
            double byPiece = piece.share * (byValue + piece.byShare - mean);
            work.byState[piece.state] += byPiece;
            work.byState[other] +=
                    byPiece * first + piece.share * (bySlope[piece.curvePlace] * second + byDrift * driftChange);
        }
    }

    @Override
    double tangent(int parameter) {
        return 0;
    }
}
