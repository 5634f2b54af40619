package org.otolith.core.estimator;

/** Another estimator of the same study, and its fit to the same data. */
public record CandidateFit(Estimator estimator, Fit fit) {}
