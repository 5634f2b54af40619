package org.otolith.core.stock;

/**
 * A fishery and the numbers it killed at age, discards included.
 *
 * @param weight the weight of a fish in its catch
 */
public record Fleet(String name, Table kill, Table weight, Precision precision) {

    public Fleet withKill(Table other) {
        return new Fleet(name, other, weight, precision);
    }
}
