package org.otolith.core.mse.performance;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The cells of one rule whose values were given as lists, in one scenario. */
public record Grid(String name, List<RuleResult> cells) {

    /** The keys that vary. */
    public List<String> axes() {
        return List.copyOf(cells.get(0).strategy().cell().keySet());
    }

    /** The precautionary cell with the greatest catch, both in the long term; the first of several. */
    public Optional<RuleResult> best() {
        return cells.stream()
                .filter(cell -> cell.isPrecautionary(Period.LONG))
                .max(Comparator.comparingDouble(cell -> cell.value(Period.LONG, Statistic.CATCH)));
    }

    /** The keys in which a cell has the lowest or the highest of several values. No grid could go below 0. */
    List<String> edges(RuleResult cell) {
        return axes().stream()
                .filter(axis -> {
                    DoubleSummaryStatistics all = cells.stream()
                            .mapToDouble(each -> valueOf(each, axis))
                            .summaryStatistics();
                    double own = valueOf(cell, axis);
                    return all.getMin() < all.getMax() && own > 0 && (own == all.getMin() || own == all.getMax());
                })
                .toList();
    }

    public static double valueOf(RuleResult cell, String axis) {
        return Objects.requireNonNull(cell.strategy().cell().get(axis));
    }
}
