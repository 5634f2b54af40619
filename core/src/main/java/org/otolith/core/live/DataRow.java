package org.otolith.core.live;

/**
 * One observation, checked against its stock.
 *
 * @param value NaN retracts the cell's value
 * @param revision of two rows for one cell the higher revision holds, and of equal ones the later
 */
public record DataRow(DataCell cell, double value, long revision) {}
