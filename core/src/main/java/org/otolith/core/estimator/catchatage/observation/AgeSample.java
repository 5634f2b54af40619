package org.otolith.core.estimator.catchatage.observation;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;

/** The likelihood of one year's proportions at age P, given the expected ones p and an effective sample size n. */
public abstract class AgeSample {

    final double size;
    final double[] observed;

    private AgeSample(double size, double[] observed) {
        this.size = size;
        this.observed = observed;
    }

    public static AgeSample of(boolean dirichlet, double size, double[] observed) {
        return dirichlet ? new Dirichlet(size, observed) : new Multinomial(size, observed);
    }

    /** Returns twice the negative log likelihood, and writes its derivatives by the log of each expected number. */
    public abstract double deviance(double[] expected, double[] derivative);

    /** The Fisher information is Σ c (∇ ln p)(∇ ln p)ᵀ; this is c for an age. */
    abstract double information(double expected);

    /** Whether c is in proportion to p. */
    boolean weighsByProportion() {
        return this instanceof Multinomial;
    }

    /** 2 n Σ P ln(P / p). */
    private static final class Multinomial extends AgeSample {
        private final double saturated;

        Multinomial(double size, double[] observed) {
            super(size, observed);
            saturated = Arrays.stream(observed)
                    .filter(share -> share > 0)
                    .map(share -> share * Elementary.log(share))
                    .sum();
        }

        @Override
        public double deviance(double[] expected, double[] derivative) {
            double sum = saturated;
            for (int a = 0; a < observed.length; a++) {
                if (observed[a] > 0) {
                    sum -= observed[a] * Elementary.log(expected[a]);
                }
                derivative[a] = 2 * size * (expected[a] - observed[a]);
            }
            return 2 * size * sum;
        }

        @Override
        double information(double expected) {
            return size * expected;
        }
    }

    /** −2 (ln Γ(n) − Σ ln Γ(n p) + Σ (n p − 1) ln P). A Dirichlet cannot give a zero, so a zero counts as half a fish. */
    private static final class Dirichlet extends AgeSample {
        private final double[] logObserved;

        Dirichlet(double size, double[] observed) {
            super(size, observed);
            double[] filled = Arrays.stream(observed)
                    .map(share -> share > 0 ? share : 0.5 / size)
                    .toArray();
            double total = Arrays.stream(filled).sum();
            logObserved = Arrays.stream(filled)
                    .map(share -> Elementary.log(share / total))
                    .toArray();
        }

        @Override
        public double deviance(double[] expected, double[] derivative) {
            double sum = -Gamma.logGamma(size);
            double mean = 0;
            for (int a = 0; a < observed.length; a++) {
                double shape = size * expected[a];
                if (!(shape > 0)) {
                    return Double.POSITIVE_INFINITY;
                }
                sum += Gamma.logGamma(shape) - (shape - 1) * logObserved[a];
                derivative[a] = 2 * shape * (Gamma.digamma(shape) - logObserved[a]);
                mean += derivative[a];
            }
            Vectors.addScaled(derivative, -mean, expected, expected.length);
            return 2 * sum;
        }

        @Override
        double information(double expected) {
            double shape = size * expected;
            return shape * shape * Gamma.trigamma(shape);
        }
    }
}
