package org.otolith.core.estimator.catchatage.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.io.Decimals;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.sampling.Chains;
import org.otolith.core.sampling.Mixing;

/** Samples a {@link FleetPosterior}, for longer if the chains have not mixed, and reports its medians. */
final class PosteriorFit {

    /** Linton 2007, chapter 2, asked for 200. */
    private static final double LEAST_EFFECTIVE_SIZE = 200;

    private static final double MOST_R_HAT = 1.05;
    private static final double MOST_DIVERGENT_SHARE = 0.02;
    /** Chains that have not mixed go on, or in the first half of these rounds may be tuned again. */
    private static final int MOST_ROUNDS = 6;
    /** Nor do they go on once they have taken this many gradients for each draw that was asked for. About 15 is usual. */
    private static final int MOST_GRADIENTS_PER_DRAW = 150;
    /** A longer chain is thinned, to bound memory. */
    private static final int MOST_KEPT = 1000;

    private final FleetPosterior posterior;
    private final Chains chains;
    private final PosteriorDraws draws;
    private final Mixing mixing;
    private final int transitions;

    private PosteriorFit(FleetPosterior posterior, Chains chains, PosteriorInference length) {
        this.posterior = posterior;
        this.chains = chains;
        int thinning = 1 + (length.draws() - 1) / MOST_KEPT;
        long budget = (long) MOST_GRADIENTS_PER_DRAW * length.chains() * (length.warmUp() + length.draws());
        PosteriorDraws seen;
        Mixing found;
        for (int round = 1; ; round++) {
            chains.extend(length.draws() / thinning, thinning);
            seen = new PosteriorDraws(posterior, chains.draws());
            found = seen.mixing(length.chains());
            boolean diverging = diverging(chains.draws().size() * thinning);
            if ((isMixed(found) && !diverging) || round == MOST_ROUNDS || chains.evaluations() > budget) {
                break;
            }
            if (round <= MOST_ROUNDS / 2
                    && (diverging || found.effectiveSize() < LEAST_EFFECTIVE_SIZE * round / MOST_ROUNDS)) {
                chains.startAfresh(length.warmUp() / 4);
            }
        }
        draws = seen;
        mixing = found;
        transitions = chains.draws().size() * thinning;
    }

    private boolean diverging(int steps) {
        return chains.divergences() > MOST_DIVERGENT_SHARE * steps;
    }

    private static boolean isMixed(Mixing mixing) {
        return mixing.effectiveSize() >= LEAST_EFFECTIVE_SIZE && mixing.rHat() <= MOST_R_HAT;
    }

    /** The posterior's fit, given that at the mode {@code x} with the standard deviations at their starting values. */
    static Fit of(FleetPosterior posterior, PosteriorInference length, double[] x, Fit atMode, FitDetails details) {
        // The streams depend on the data, so that replicates do not share their Monte Carlo error.
        RandomStreams random = new RandomStreams(
                length.seed(),
                Double.hashCode(Arrays.stream(posterior.model.kill)
                        .filter(Double::isFinite)
                        .sum()));
        return Chains.warmedUp(
                        posterior.hierarchy(), posterior.withDeviations(x), length.chains(), length.warmUp(), random)
                .map(chains -> new PosteriorFit(posterior, chains, length).report(atMode, details))
                .orElse(atMode.with(FitStatus.SINGULAR));
    }

    private Fit report(Fit atMode, FitDetails details) {
        boolean mixed = isMixed(mixing) && !diverging(transitions);
        double[] medians = draws.medianParameters();
        posterior.evaluate(medians, new double[medians.length]);
        Map<String, Double> parameters = posterior.named(medians);
        // The effective number of parameters is measured from the mode at the standard deviations' medians (chapter 3,
        // eq. 15).
        double[] mode = Arrays.copyOf(medians, posterior.effects);
        Minimiser.minimise(posterior, mode);
        Map<String, Double> figures = Map.of(
                FitStatistics.EFFECTIVE_SIZE, mixing.effectiveSize(),
                FitStatistics.R_HAT, mixing.rHat(),
                FitStatistics.DIVERGENCES, (double) chains.divergences(),
                FitStatistics.AGE_RMSE, posterior.ageRmse(draws.medianProportions()),
                FitStatistics.DIC, 2 * draws.meanDeviance() - posterior.deviance());
        List<String> warnings = new ArrayList<>(details.warnings());
        if (chains.divergences() > 0) {
            warnings.add(chains.divergences() + " of the sampler's " + transitions
                    + " steps diverged, so it may have missed a narrow part of the posterior.");
        }
        return new Fit(
                mixed ? FitStatus.CONVERGED : FitStatus.POORLY_MIXED,
                atMode.objective(),
                atMode.gradient(),
                atMode.evaluations() + chains.evaluations(),
                draws.percentile(50),
                figures,
                draws.medianPopulation(),
                new FitDetails(
                        parameters,
                        details.settings(),
                        posterior.objective.fittedSeries(mode, 1),
                        draws.logSds(),
                        FitDetails.Aic.NONE,
                        warnings,
                        List.of(listing()),
                        new FitDetails.Intervals(draws.percentile(2.5), draws.percentile(97.5)),
                        null));
    }

    private FitDetails.Listing listing() {
        return new FitDetails.Listing(
                "Markov chains (the worst of the quantities watched)",
                List.of("draws", "effective size", "R-hat", "divergences"),
                List.of(List.of(
                        Integer.toString(transitions),
                        Decimals.fixed(mixing.effectiveSize(), 0),
                        Decimals.fixed(mixing.rHat(), 3),
                        Integer.toString(chains.divergences()))),
                0);
    }
}
