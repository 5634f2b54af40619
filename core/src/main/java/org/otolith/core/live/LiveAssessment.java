package org.otolith.core.live;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otolith.core.population.Quantity;

/**
 * What is published of one version's assessment. As JSON it is a stored format: add to it, but rename nothing.
 *
 * @param status the first estimator's
 * @param failed whether there is no answer; the figures are then empty
 * @param seconds that the fits took
 * @param id the stock's, which outlasts a change of name; null in what the first release published, where it is the name
 * @param estimates by quantity
 * @param referencePoints the Fbar of each that is found per recruit
 * @param advice by the ICES rule; null if there is none, as in what the first release published
 */
public record LiveAssessment(
        int format,
        String stock,
        int version,
        String assessedAt,
        String otolith,
        String estimator,
        String status,
        boolean failed,
        double seconds,
        List<Flag> flags,
        List<String> warnings,
        Changes changes,
        Map<String, Double> mohnRho,
        Map<String, Double> referencePoints,
        List<AdvisedCatch> catchOptions,
        Map<String, Yearly> estimates,
        @Nullable String id,
        @Nullable Advised advice) {

    public static final int FORMAT = 1;

    /**
     * Something that a person should look at.
     *
     * @param kind {@code failed-fit}, {@code unit-slip}, {@code implausible}, {@code rho}, {@code incomplete} or {@code waiting}
     * @param place the label by which to confirm the data that it doubts; null for a flag that cannot be confirmed
     */
    public record Flag(
            String kind, String message, @Nullable String place) {

        public Flag(String kind, String message) {
            this(kind, message, null);
        }
    }

    /**
     * What changed since the last good assessment.
     *
     * @param since its version; null if there is none
     * @param rows the number of values that differ
     * @param surprises the most surprising of them
     * @param advice sentences on how the advised catch changed, and why; null in what the first release published
     */
    public record Changes(
            @Nullable Integer since,
            int rows,
            List<Shift> shifts,
            List<RowChange> surprises,
            @Nullable List<String> advice) {}

    /**
     * The catch that the ICES advice rule gives.
     *
     * @param ssb in the advice year
     * @param points the reference points that exist, by their ids
     * @param rule a sentence on which clause of the rule applied
     * @param status sentences on the stock beside its points
     */
    public record Advised(
            int year, double fbar, double weight, double ssb, Map<String, Double> points, String rule, String status) {}

    /**
     * A figure before and after. Estimates are compared in the last year that both have, and catch options as they were advised.
     *
     * @param quantity the id of an estimate, or {@code catch}
     * @param basis the catch option's
     */
    public record Shift(
            String quantity,
            @Nullable String basis,
            int yearBefore,
            double before,
            int year,
            double after,
            @Nullable Double percent) {}

    /** The catch that one basis, such as F0.1, gives in the advice year. */
    public record AdvisedCatch(String basis, int year, double fbar, double weight) {}

    /** A value, or null, for each year from the first. */
    public record Yearly(int firstYear, List<@Nullable Double> values) {

        public int lastYear() {
            return firstYear + values.size() - 1;
        }

        /** The value, or NaN. */
        public double at(int year) {
            Double value = year < firstYear || year > lastYear() ? null : values.get(year - firstYear);
            return value == null ? Double.NaN : value;
        }
    }

    /** The id of spawning biomass, or of biomass where the method has no ages. */
    public String stockSize() {
        return (estimates.containsKey(Quantity.SSB.id()) ? Quantity.SSB : Quantity.BIOMASS).id();
    }

    /** The same under the name that its stock now has. */
    public LiveAssessment named(String name) {
        return new LiveAssessment(
                format,
                name,
                version,
                assessedAt,
                otolith,
                estimator,
                status,
                failed,
                seconds,
                flags,
                warnings,
                changes,
                mohnRho,
                referencePoints,
                catchOptions,
                estimates,
                id == null ? stock : id,
                advice);
    }
}
