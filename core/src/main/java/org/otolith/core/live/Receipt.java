package org.otolith.core.live;

/**
 * What a request did to a stock.
 *
 * @param version the stock's version after it
 * @param created whether it made that version
 * @param changed the values that it changed
 * @param superseded the rows that were passed over, since their cell has a higher revision
 */
public record Receipt(String stock, int version, boolean created, int changed, int superseded) {}
