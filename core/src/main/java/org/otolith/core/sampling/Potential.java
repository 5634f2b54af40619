package org.otolith.core.sampling;

/** The negative log of a density, up to a constant. */
public interface Potential {

    /** Returns the value at {@code z} and writes its gradient; infinity or NaN where the density is zero. */
    double evaluate(double[] z, double[] gradient);
}
