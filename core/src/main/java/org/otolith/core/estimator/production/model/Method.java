package org.otolith.core.estimator.production.model;

/** The four ways in which Punt (2003) treats process error. */
public enum Method {
    /** There is none. */
    OBSERVATION,
    /** Each year's is a parameter. */
    TOTAL,
    /** It is integrated out on a grid: the numerical integration state-space method. */
    NISS,
    /** It is integrated out of a linearised model. */
    KALMAN;

    public boolean isStateSpace() {
        return this == NISS || this == KALMAN;
    }
}
