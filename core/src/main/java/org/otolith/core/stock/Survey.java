package org.otolith.core.stock;

/**
 * An index of abundance at age.
 *
 * @param timing the fraction of the year that has passed when the survey is made
 * @param logSd the stated standard deviation of the log of each value, or NaN if none is stated
 */
public record Survey(String name, double timing, Table index, double logSd) {}
