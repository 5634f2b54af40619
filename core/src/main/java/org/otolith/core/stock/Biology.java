package org.otolith.core.stock;

/** Natural mortality (per year), weight of a fish and the proportion mature, each by year and age. */
public record Biology(Table naturalMortality, Table weight, Table maturity) {}
