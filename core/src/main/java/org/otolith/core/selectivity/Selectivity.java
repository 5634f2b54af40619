package org.otolith.core.selectivity;

import org.otolith.core.random.RandomStreams;

/** The true selectivity S[y,a] of a fishery, where F[y,a] = S[y,a] F[y] (eq. A3). */
public interface Selectivity {

    /** The selectivity at age in each year, given each year's fishing mortality on fully selected ages. */
    double[][] byYear(double[] fishing, RandomStreams random);
}
