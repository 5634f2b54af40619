package org.otolith.core.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.diagnostics.Retrospective;
import org.otolith.core.estimator.CandidateFit;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.mse.loop.ClosedLoop;
import org.otolith.core.mse.loop.Course;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.simulation.Replicate;

/**
 * Every fit to one replicate, beside its truth.
 *
 * @param redraws see {@link Replicate}
 * @param fits for each estimator of the scenario, the fit to all the data and then one for each peel; in a closed loop, for each rule, one for each year
 * @param courses for each rule of a closed loop, whose truth is then the past that they share; else empty
 */
public record ReplicateFits(
        int replicate, Map<Quantity, Series> truth, int redraws, List<List<Fit>> fits, List<Course> courses) {

    public ReplicateFits(int replicate, Map<Quantity, Series> truth, int redraws, List<List<Fit>> fits) {
        this(replicate, truth, redraws, fits, List.of());
    }

    /** Stands in for a replicate that could not be handled. It has no truth. */
    public static ReplicateFits setAside(int replicate, int methods, int fitsEach) {
        return new ReplicateFits(
                replicate,
                Map.of(),
                0,
                Collections.nCopies(methods, Collections.nCopies(fitsEach, Fit.failed(FitStatus.SET_ASIDE))));
    }

    public static ReplicateFits of(int replicate, ClosedLoop.Outcome loop) {
        return new ReplicateFits(replicate, loop.past(), loop.redraws(), loop.fits(), loop.courses());
    }

    /** Fits each estimator and its peels, and keeps the estimates that have a truth to be compared with. */
    public static ReplicateFits of(Replicate replicate, List<Estimator> estimators, int peels) {
        List<List<Fit>> fits = new ArrayList<>();
        List<List<Fit>> whole = new ArrayList<>();
        IntFunction<FitRequest> request = peel -> FitRequest.PLAIN.among(IntStream.range(0, whole.size())
                .mapToObj(earlier -> new CandidateFit(
                        estimators.get(earlier), whole.get(earlier).get(peel)))
                .toList());
        for (Estimator estimator : estimators) {
            List<Fit> peeled = Retrospective.fit(estimator, replicate.data(), peels, request);
            whole.add(peeled);
            fits.add(IntStream.rangeClosed(0, peels)
                    .mapToObj(peel -> comparable(peeled.get(peel), replicate.truth(), peel))
                    .toList());
        }
        return new ReplicateFits(replicate.number(), replicate.truth(), replicate.redraws(), fits);
    }

    private static Fit comparable(Fit fit, Map<Quantity, Series> truth, int peel) {
        Map<Quantity, Series> kept = new EnumMap<>(Quantity.class);
        truth.forEach((quantity, actual) -> {
            Series estimate = fit.estimates().get(quantity);
            if (estimate != null) {
                kept.put(quantity, estimate.upTo(actual.years().last() - peel));
            }
        });
        return (peel == 0 ? withLimits(fit, kept) : fit).reducedTo(kept);
    }

    /** Adds as figures the 95% limits that an assessment would show for the final year. */
    private static Fit withLimits(Fit fit, Map<Quantity, Series> estimates) {
        FitDetails details = fit.details();
        if (details == null
                || details.logStandardErrors().isEmpty()
                || !fit.status().isAssessment()) {
            return fit;
        }
        Map<String, Double> figures = new HashMap<>();
        estimates.forEach((quantity, estimate) -> {
            ConfidenceLimits.of(details, quantity, estimate).ifPresent(limits -> {
                figures.put(lowLimit(quantity), limits.low().last());
                figures.put(highLimit(quantity), limits.high().last());
            });
        });
        return fit.withFigures(figures);
    }

    /** The name of the figure that holds a quantity's lower 95% limit in the final year. */
    public static String lowLimit(Quantity quantity) {
        return quantity.id() + "_low";
    }

    public static String highLimit(Quantity quantity) {
        return quantity.id() + "_high";
    }
}
