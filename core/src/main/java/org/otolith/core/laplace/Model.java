package org.otolith.core.laplace;

import java.util.List;

/**
 * A joint negative log likelihood g(u, θ).
 *
 * @param block the states come in blocks of this many, such as one for each time, within which all covariances can be had
 * @param curves every curve that the terms use, in the order in which they are to be moved
 */
public record Model(int states, int block, int parameters, List<Curve> curves, List<Term> terms) {}
