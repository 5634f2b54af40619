package org.otolith.core.stock;

/**
 * A fishery and the numbers it killed at age.
 *
 * @param logSd the stated standard deviation of the log of each number, or NaN if none is stated
 */
public record Fleet(String name, Table kill, double logSd) {}
