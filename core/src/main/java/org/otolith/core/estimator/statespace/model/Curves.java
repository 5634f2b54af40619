package org.otolith.core.estimator.statespace.model;

import org.otolith.core.laplace.Curve;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Baranov;

/** The functions of one log F that the equations use. */
final class Curves {

    private Curves() {}

    /** F = exp f. */
    static final class Rate extends Curve {

        Rate(int state) {
            super(state);
        }

        @Override
        protected void moveTo(double f) {
            double rate = Elementary.exp(f);
            set(rate, rate, rate, rate);
        }
    }

    /** f − F / 2: the logarithm of F times the survival from fishing to mid-year. */
    static final class MidYear extends Curve {

        private final Curve rate;

        MidYear(Curve rate) {
            super(rate.state());
            this.rate = rate;
        }

        @Override
        protected void moveTo(double f) {
            double half = 0.5 * rate.value();
            set(f - half, 1 - half, -half, -half);
        }
    }

    /** The logarithm of the share of a cohort that is caught: f + h(Z), with h(Z) = ln((1 − e^−Z) / Z). */
    static final class Caught extends Curve {

        /** Below this Z the closed forms of h's derivatives are differences of large numbers. */
        private static final double SMALL = 0.005;

        private final Curve rate;
        private final double natural;

        Caught(Curve rate, double natural) {
            super(rate.state());
            this.rate = rate;
            this.natural = natural;
        }

        @Override
        protected void moveTo(double f) {
            double z = rate.value() + natural;
            if (z < SMALL) {
                chain(
                        f + Baranov.logMeanSurvival(z),
                        Baranov.logMeanSurvivalSlope(z),
                        1.0 / 12 - z * z / 240,
                        -z / 120);
                return;
            }
            double survival = Elementary.exp(-z);
            double inverse = 1 / z;
            double w = survival / (1 - survival);
            double both = w * (1 + w);
            chain(
                    f + Elementary.log((1 - survival) * inverse),
                    w - inverse,
                    inverse * inverse - both,
                    both * (1 + 2 * w) - 2 * inverse * inverse * inverse);
        }

        /** From the derivatives of h in Z to those of the curve in f. */
        private void chain(double height, double h1, double h2, double h3) {
            double x = rate.value();
            set(height, 1 + x * h1, x * (h1 + x * h2), x * (h1 + x * (3 * h2 + x * h3)));
        }
    }
}
