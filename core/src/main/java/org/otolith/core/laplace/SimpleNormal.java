package org.otolith.core.laplace;

import java.util.List;

/**
 * A {@link Normal} whose residual is a constant plus multiples of two states a and b, of a curve of a third state c, and of
 * one parameter. Nine terms in ten are of this kind, so it is written out with no loops. What it lacks has the multiple zero.
 */
final class SimpleNormal extends Term {

    private final int[] states;
    private final double constant;
    private final int a;
    private final int b;
    private final int c;
    private final double ofA;
    private final double ofB;
    private final Curve curve;
    private final double ofCurve;
    private final int parameter;
    private final double ofParameter;
    private final int logSd;

    private int offset;
    private int sd;
    private int aa;
    private int ab;
    private int ac;
    private int bb;
    private int bc;
    private int cc;
    private double residual;
    private double precision;

    SimpleNormal(Sum sum, int logSd) {
        this.logSd = logSd;
        states = sum.states;
        constant = sum.constant;
        int first = nextLinear(sum, 0);
        int second = nextLinear(sum, first + 1);
        a = states[first];
        ofA = sum.ofState[first];
        b = second < states.length ? states[second] : a;
        ofB = second < states.length ? sum.ofState[second] : 0;
        curve = sum.parts.length == 0 ? Curve.flat(a) : (Curve) sum.parts[0];
        ofCurve = sum.parts.length == 0 ? 0 : sum.ofPart[0];
        c = curve.state;
        parameter = sum.parameters.length == 0 ? -1 : sum.parameters[0];
        ofParameter = parameter < 0 ? 0 : sum.ofParameter[0];
    }

    private static int nextLinear(Sum sum, int from) {
        int at = from;
        while (at < sum.states.length && sum.ofState[at] == 0) {
            at++;
        }
        return at;
    }

    static boolean suits(Sum sum) {
        int linear = 0;
        for (double multiple : sum.ofState) {
            linear += multiple == 0 ? 0 : 1;
        }
        return (linear == 1 || linear == 2)
                && sum.parameters.length <= 1
                && sum.states.length == linear + sum.parts.length
                && (sum.parts.length == 0 || (sum.parts.length == 1 && sum.parts[0] instanceof Curve));
    }

    @Override
    void reach(int[] reach) {
        Skyline.join(reach, states);
    }

    @Override
    void attach(Workspace work, List<Covariance> covariances) {
        offset = parameter < 0 ? work.none : parameter;
        work.used[offset] = true;
        sd = work.useSd(logSd);
        aa = work.matrix.position(a, a);
        ab = work.matrix.position(a, b);
        ac = work.matrix.position(a, c);
        bb = work.matrix.position(b, b);
        bc = work.matrix.position(b, c);
        cc = work.matrix.position(c, c);
    }

    @Override
    double evaluate(Workspace work) {
        residual =
                constant + ofA * work.u[a] + ofB * work.u[b] + ofCurve * curve.value + ofParameter * work.theta[offset];
        precision = work.precision[sd];
        double force = precision * residual;
        addSlope(force, work.gradient);
        return 0.5 * force * residual + work.theta[sd] + HALF_LOG_TWO_PI;
    }

    private void addSlope(double weight, double[] target) {
        target[a] += weight * ofA;
        target[b] += weight * ofB;
        target[c] += weight * ofCurve * curve.first;
    }

    @Override
    void addHessian(Skyline hessian, boolean exact) {
        double[] h = hessian.values;
        double ofC = ofCurve * curve.first;
        h[aa] += precision * ofA * ofA;
        h[ab] += precision * ofA * ofB;
        h[ac] += precision * ofA * ofC;
        h[bb] += precision * ofB * ofB;
        h[bc] += precision * ofB * ofC;
        h[cc] += precision * (ofC * ofC + (exact ? residual * ofCurve * curve.second : 0));
    }

    @Override
    void reverse(Workspace work) {
        double[] sigma = work.matrix.values;
        double ofC = ofCurve * curve.first;
        double second = ofCurve * curve.second;
        double across = sigma[ac] * ofA + sigma[bc] * ofB;
        double withC = across + sigma[cc] * ofC;
        double variance =
                ofA * (sigma[aa] * ofA + 2 * sigma[ab] * ofB) + sigma[bb] * ofB * ofB + ofC * (across + withC);
        double drift = 0.5 * second * sigma[cc];
        double byValue = precision * (residual + drift);
        work.byState[a] += byValue * ofA;
        work.byState[b] += byValue * ofB;
        work.byState[c] +=
                byValue * ofC + precision * (withC * second + 0.5 * residual * ofCurve * curve.third * sigma[cc]);
        work.byParameter[offset] += byValue * ofParameter;
        work.byParameter[sd] += 1 - precision * (residual * (residual + 2 * drift) + variance);
    }

    @Override
    void addMixed(Workspace work, boolean withInformation) {
        addSlope(-2 * precision * residual, work.mixed[sd]);
        if (parameter >= 0) {
            addSlope(precision * ofParameter, work.mixed[offset]);
        }
        if (withInformation) {
            work.information[sd][sd] += 4 * precision * residual * residual;
            work.information[sd][offset] -= 2 * precision * residual * ofParameter;
            work.information[offset][sd] -= 2 * precision * residual * ofParameter;
            work.information[offset][offset] += precision * ofParameter * ofParameter;
        }
    }
}
