package org.otolith.core.assessment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.advice.Advice;
import org.otolith.core.advice.sheet.AdviceSheet;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.diagnostics.Hindcast;
import org.otolith.core.diagnostics.Influence;
import org.otolith.core.diagnostics.Jitter;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.Residuals;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;

/**
 * One estimator's assessment of a stock. Every series ends with the last year that has any data.
 *
 * @param limitsMethod how the limits were found, or why there are none, as a phrase
 * @param peels the estimates of each peel; empty for a peel that failed
 * @param mohnRho of each quantity, if no peel failed
 * @param warnings sentences on what makes the fit doubtful, the gravest first
 * @param sheet reference points, status and the standard catch options; only for the estimator that counts
 * @param influence likewise
 */
public record MethodAssessment(
        String label,
        String name,
        Fit fit,
        Map<Quantity, Series> estimates,
        Map<Quantity, ConfidenceLimits> limits,
        String limitsMethod,
        List<Map<Quantity, Series>> peels,
        Map<Quantity, Double> mohnRho,
        List<Hindcast> hindcasts,
        @Nullable Jitter jitter,
        @Nullable Advice advice,
        List<String> warnings,
        @Nullable AdviceSheet sheet,
        Influence influence,
        Residuals residuals) {

    MethodAssessment with(AdviceSheet other, List<String> moreWarnings) {
        List<String> all =
                Stream.concat(warnings.stream(), moreWarnings.stream()).toList();
        return new MethodAssessment(
                label,
                name,
                fit,
                estimates,
                limits,
                limitsMethod,
                peels,
                mohnRho,
                hindcasts,
                jitter,
                advice,
                all,
                other,
                influence,
                residuals);
    }

    /** Whether its estimates are no answer: the fit failed, or the stock ran away. */
    public boolean failed() {
        return !fit.status().isAssessment();
    }

    public Optional<FitDetails> details() {
        return Optional.ofNullable(fit.details());
    }

    /** Spawning biomass, or biomass where the method has no ages. */
    public Quantity stockSize() {
        return stockSize(estimates.keySet());
    }

    static Quantity stockSize(Set<Quantity> estimated) {
        return estimated.contains(Quantity.SSB) ? Quantity.SSB : Quantity.BIOMASS;
    }
}
