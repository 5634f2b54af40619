package org.otolith.core.stock;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A fishery and the numbers it killed at age, discards included.
 *
 * @param weight the weight of a fish in its catch
 * @param effort its fishing effort, in one column at the stock's first age; or null if none is known
 * @param landings or null if the whole catch is landed
 */
public record Fleet(
        String name,
        Table kill,
        Table weight,
        Precision precision,
        @Nullable Table effort,
        @Nullable Landings landings) {

    /** A fleet that lands its whole catch. */
    public Fleet(String name, Table kill, Table weight, Precision precision, @Nullable Table effort) {
        this(name, kill, weight, precision, effort, null);
    }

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
                effort == null ? null : change.apply(effort),
                landings == null ? null : landings.map(change));
    }

    public Fleet withKill(Table other) {
        return new Fleet(name, other, weight, precision, effort, landings);
    }

    public Fleet withWeight(Table other) {
        return new Fleet(name, kill, other, precision, effort, landings);
    }

    public Fleet withLandings(@Nullable Landings other) {
        return new Fleet(name, kill, weight, precision, effort, other);
    }

    public Landings landingsOrWhole() {
        return landings == null ? Landings.whole(weight) : landings;
    }
}
