package org.otolith.core.estimator.vpa.model;

import org.otolith.core.population.Population;

/** A stock rebuilt from its kill and a few log abundances, which are the first parameters of the fit that tunes it. */
public interface Reconstruction {

    int parameters();

    /** The cell whose log abundance a parameter is. */
    int cell(int parameter);

    double lowerBound(int parameter);

    /** Fills in {@link #abundance}; returns whether it is feasible. */
    boolean calculate(double[] x);

    Abundance abundance();

    Population population();

    /** What it asks of F, beside the fit to the indices. */
    default LevelFishing levelFishing() {
        return LevelFishing.NONE;
    }

    /** Turns derivatives by each cell's ln N into derivatives by the parameters, and adds those to the gradient. */
    void addGradient(double[] byLogNumbers, double[] gradient);

    /** Adds a multiple of the derivatives of one cell's ln N. */
    void addSlopes(int cell, double scale, SlopeRow row);
}
