package org.otolith.core.estimator.production.model;

/**
 * What is known of u = ln(B / K) in one year, with the parameters taken as given.
 *
 * @param variance 0 where the parameters determine it
 */
public record LogDepletion(double value, double variance) {}
