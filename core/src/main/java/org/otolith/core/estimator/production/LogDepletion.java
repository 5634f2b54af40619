package org.otolith.core.estimator.production;

/**
 * What is known of u = ln(B / K) in one year, with the parameters taken as given.
 *
 * @param variance 0 where the parameters determine it
 */
record LogDepletion(double value, double variance) {}
