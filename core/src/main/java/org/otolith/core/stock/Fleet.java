package org.otolith.core.stock;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A fishery and the numbers it killed at age, discards included.
 *
 * @param weight the weight of a fish in its catch
 * @param effort its fishing effort, in one column at the stock's first age; or null if none is known
 */
public record Fleet(
        String name,
        Table kill,
        Table weight,
        Precision precision,
        @Nullable Table effort) {

    /** A fleet of unknown effort. */
    public Fleet(String name, Table kill, Table weight, Precision precision) {
        this(name, kill, weight, precision, null);
    }

    /** The same change made to every table. */
    public Fleet map(UnaryOperator<Table> change) {
        return new Fleet(
                name,
                change.apply(kill),
                change.apply(weight),
                precision,
                effort == null ? null : change.apply(effort));
    }

    public Fleet withKill(Table other) {
        return new Fleet(name, other, weight, precision, effort);
    }
}
