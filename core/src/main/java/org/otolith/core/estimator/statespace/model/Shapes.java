package org.otolith.core.estimator.statespace.model;

import org.otolith.core.laplace.Expression;
import org.otolith.core.laplace.Link;
import org.otolith.core.numeric.Elementary;

/** The functions of an expression s and of parameters that the equations use. */
final class Shapes {

    private Shapes() {}

    /** s · exp θ. */
    static Expression power(Expression s, int parameter) {
        return new Link(
                s,
                (value, theta, out) -> {
                    double factor = Elementary.exp(theta[parameter]);
                    multiply(value, factor, factor, out);
                },
                parameter);
    }

    /** s · tanh θ. */
    static Expression persisting(Expression s, int parameter) {
        return new Link(
                s,
                (value, theta, out) -> {
                    double factor = 1 - 2 / (1 + Elementary.exp(2 * theta[parameter]));
                    multiply(value, factor, 1 - factor * factor, out);
                },
                parameter);
    }

    private static void multiply(double s, double factor, double change, double[] out) {
        out[0] = factor * s;
        out[1] = factor;
        out[Link.OWN] = change * s;
        out[Link.OWN + 1] = change;
    }

    /** For s = ln S, Ricker's ln S − βS or Beverton and Holt's ln S − ln(1 + βS), with β = exp θ. */
    static Expression stockRecruit(Expression logSpawners, boolean ricker, int parameter) {
        return new Link(
                logSpawners,
                (s, theta, out) -> {
                    double x = Elementary.exp(theta[parameter] + s);
                    double first = ricker ? x : x / (1 + x);
                    double second = ricker ? x : first / (1 + x);
                    double third = ricker ? x : second * (1 - 2 * first);
                    out[0] = s - (ricker ? x : logOnePlus(x));
                    out[1] = 1 - first;
                    out[2] = -second;
                    out[3] = -third;
                    out[Link.OWN] = -first;
                    out[Link.OWN + 1] = -second;
                    out[Link.OWN + 2] = -third;
                },
                parameter);
    }

    static double logOnePlus(double x) {
        return x < 1e-3 ? x * (1 - x * (1.0 / 2 - x * (1.0 / 3 - x * (1.0 / 4 - x / 5)))) : Elementary.log(1 + x);
    }

    /** ln σ for the prediction μ, where σ² = ln(1 + exp x) and x = θ[scale] + (exp θ[power] − 1) μ. */
    static Expression linkedLogSd(Expression mean, int scale, int power) {
        return new Link(mean, (mu, theta, out) -> linked(mu, theta[scale], theta[power], false, out), scale, power);
    }

    /** (observed + θ[shift] − μ) / σ for the same σ. The shift may be −1, for none. */
    static Expression linkedResidual(Expression mean, double observed, int scale, int power, int shift) {
        Link.Shape shape = (mu, theta, out) -> {
            linked(mu, theta[scale], theta[power], true, out);
            double residual = observed + (shift < 0 ? 0 : theta[shift]) - mu;
            if (shift >= 0) {
                System.arraycopy(out, 0, out, Link.OWN + 6, 3);
            }
            timesResidual(residual, out, 0, 4);
            timesResidual(residual, out, Link.OWN, 3);
            timesResidual(residual, out, Link.OWN + 3, 3);
        };
        return shift < 0 ? new Link(mean, shape, scale, power) : new Link(mean, shape, scale, power, shift);
    }

    /** Leibniz's rule, for a residual whose derivative is −1. */
    private static void timesResidual(double residual, double[] out, int from, int count) {
        for (int n = count - 1; n > 0; n--) {
            out[from + n] = residual * out[from + n] - n * out[from + n - 1];
        }
        out[from] *= residual;
    }

    /** Fills in the derivatives of ln σ, or of 1 / σ: first in x, and from those in μ and the two parameters. */
    private static void linked(double mu, double scale, double power, boolean reciprocal, double[] out) {
        double b = Elementary.exp(power);
        double c = b - 1;
        double e = Elementary.exp(scale + c * mu);
        double variance = logOnePlus(e);
        double rest = 1 / (1 + e);
        double a1 = e * rest / variance;
        double a2 = a1 * rest;
        double d0 = reciprocal ? 1 / Math.sqrt(variance) : 0.5 * Elementary.log(variance);
        double d1 = 0.5 * a1;
        double d2 = 0.5 * (a2 - a1 * a1);
        double d3 = 0.5 * (a2 * (2 * rest - 1) - 3 * a1 * a2) + a1 * a1 * a1;
        if (reciprocal) {
            d3 = (d1 * (3 * d2 - d1 * d1) - d3) * d0;
            d2 = (d1 * d1 - d2) * d0;
            d1 = -d1 * d0;
        }
        out[0] = d0;
        out[1] = c * d1;
        out[2] = c * c * d2;
        out[3] = c * c * c * d3;
        out[Link.OWN] = d1;
        out[Link.OWN + 1] = c * d2;
        out[Link.OWN + 2] = c * c * d3;
        out[Link.OWN + 3] = b * d1 * mu;
        out[Link.OWN + 4] = b * (d1 + c * d2 * mu);
        out[Link.OWN + 5] = b * c * (2 * d2 + c * d3 * mu);
    }
}
