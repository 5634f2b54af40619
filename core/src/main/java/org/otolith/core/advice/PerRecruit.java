package org.otolith.core.advice;

/**
 * What one recruit gives over its life at a constant Fbar.
 *
 * @param sprPercent spawning biomass as a percentage of that with no fishing; NaN if no fish ever spawns
 */
public record PerRecruit(double fbar, double yield, double ssb, double sprPercent) {}
