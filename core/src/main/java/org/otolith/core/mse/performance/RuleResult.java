package org.otolith.core.mse.performance;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otolith.core.mse.loop.Course;
import org.otolith.core.mse.loop.Strategy;
import org.otolith.core.population.Series;

/**
 * How one rule did in one scenario.
 *
 * @param risk the share of replicates below Blim in each year
 * @param gain the long-term catch over that of the same rule with perfect knowledge, less 1; null if there is no such rule
 */
public record RuleResult(
        String label,
        Strategy strategy,
        int replicates,
        Map<Period, Map<Statistic, Estimate>> statistics,
        Map<Course.Measure, Band> bands,
        Series risk,
        @Nullable Gain gain) {

    /** A rule is precautionary if its risk 3 is at most this. */
    public static final double ACCEPTED_RISK = 0.05;

    /** A difference from another rule, as a share of that rule's figure. */
    public record Gain(String against, Estimate share) {}

    public Estimate get(Period period, Statistic statistic) {
        return Objects.requireNonNull(
                Objects.requireNonNull(statistics.get(period)).get(statistic));
    }

    public double value(Period period, Statistic statistic) {
        return get(period, statistic).value();
    }

    public boolean isPrecautionary(Period period) {
        return value(period, Statistic.RISK3) <= ACCEPTED_RISK;
    }

    /**
     * Whether the accepted risk lies within two errors. A bootstrap finds no error in a risk of 0, however few the replicates, so the
     * error is at least that of a true risk at the limit.
     */
    public boolean isDoubtful(Period period) {
        return Math.abs(value(period, Statistic.RISK3) - ACCEPTED_RISK) <= 2 * riskError(period);
    }

    /** The replicates at which the accepted risk would be two errors from this one. */
    double replicatesNeeded(Period period) {
        double errors = 2 * riskError(period) / (value(period, Statistic.RISK3) - ACCEPTED_RISK);
        return replicates * errors * errors;
    }

    private double riskError(Period period) {
        double least = Math.sqrt(ACCEPTED_RISK * (1 - ACCEPTED_RISK) / replicates);
        double found = get(period, Statistic.RISK3).error();
        return replicates < 2 ? 0.5 : Math.max(found, least);
    }
}
