package org.otolith.events;

/** Replicates to simulate. It holds all that a simulator needs; the operating model is JSON. */
public record Plan(Assignment assignment, String operatingModel, long seed, int firstReplicate, int replicates) {}
