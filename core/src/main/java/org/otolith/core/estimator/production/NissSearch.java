package org.otolith.core.estimator.production;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otolith.core.estimator.production.likelihood.DepletionGrid;
import org.otolith.core.estimator.production.likelihood.NissLikelihood;
import org.otolith.core.estimator.production.model.Likelihood;
import org.otolith.core.estimator.production.model.ParameterIndex;
import org.otolith.core.estimator.production.model.ProductionData;
import org.otolith.core.estimator.production.model.ProductionSettings;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.optimise.Bounds;
import org.otolith.core.optimise.Minimum;

/**
 * Minimises the NISS likelihood on the coarsest grids that are good enough. A search needs a grid that stays put, so it
 * runs in stages: the grids are chosen for the sigmas that a stage starts from, and those may not go below the spacing.
 * A stage is the last if its sigmas end clear of that limit, and making either grid finer hardly changes the likelihood.
 */
final class NissSearch {

    /** Well within the 1e-3 that is promised, since the error need not shrink evenly as a grid does. */
    private static final double TOLERANCE = 2e-4;

    private static final double NODES_IN_SIGMA = 1.5;
    private static final double MOST_LOG_SD_RISE = 1;
    private static final int MOST_STAGES = 20;
    private static final int MOST_HALVINGS = 5;

    private final ProductionData data;
    private final ProductionSettings settings;
    private final Bounds bounds;
    private final int[] sigmas;
    private int halvings;
    private int unfishedHalvings;
    private int evaluations;
    private boolean tooCoarse;

    NissSearch(ProductionData data, ProductionSettings settings, Bounds bounds) {
        this.data = data;
        this.settings = settings;
        this.bounds = bounds;
        sigmas = IntStream.concat(
                        IntStream.of(ParameterIndex.PROCESS_SD),
                        IntStream.range(0, data.indices().size()).map(ParameterIndex::observationSd))
                .toArray();
    }

    Solution from(double[] start) {
        double[] x = start;
        for (int stage = 1; ; stage++) {
            double least = Double.POSITIVE_INFINITY;
            for (int slot : sigmas) {
                least = Math.min(least, x[slot]);
            }
            DepletionGrid grid = DepletionGrid.noWiderThan(spacingFor(least, halvings));
            double unfishedSpacing = spacingFor(x[ParameterIndex.PROCESS_SD], unfishedHalvings);
            Bounds allowed = allowedBy(grid, unfishedSpacing, x);
            Likelihood likelihood = new NissLikelihood(data, settings, grid, unfishedSpacing);
            Solution solution = Solution.from(x, likelihood, allowed);
            Minimum minimum = solution.minimum();
            evaluations += minimum.evaluations();
            x = solution.parameters();
            boolean finished = !solution.began()
                    || (!isHeldBack(x, allowed) && !refine(grid, unfishedSpacing, x, minimum.value()));
            if (finished || stage == MOST_STAGES) {
                Minimum.Outcome outcome = finished ? minimum.outcome() : Minimum.Outcome.TOO_MANY_EVALUATIONS;
                Solution end = new Solution(
                        likelihood, x, new Minimum(outcome, minimum.value(), minimum.gradient(), evaluations));
                return tooCoarse
                        ? end.doubted(
                                "The integration did not settle on the finest grid, so the likelihood is imprecise.")
                        : end;
            }
        }
    }

    private static double spacingFor(double logSd, int halved) {
        return Elementary.exp(logSd) / NODES_IN_SIGMA / (1 << halved);
    }

    /** σε also has a ceiling, above which the bands would grow needlessly wide. */
    private Bounds allowedBy(DepletionGrid grid, double unfishedSpacing, double[] x) {
        Bounds allowed = bounds.narrowed(
                ParameterIndex.PROCESS_SD,
                Elementary.log(unfishedSpacing),
                x[ParameterIndex.PROCESS_SD] + MOST_LOG_SD_RISE);
        for (int slot : sigmas) {
            allowed = allowed.narrowed(slot, Elementary.log(grid.spacing()), Double.POSITIVE_INFINITY);
        }
        return allowed;
    }

    private boolean isHeldBack(double[] x, Bounds allowed) {
        return Arrays.stream(sigmas).anyMatch(slot -> allowed.touches(slot, x) && !bounds.touches(slot, x));
    }

    /** Marks each grid to be halved if that would matter; returns whether either was. */
    private boolean refine(DepletionGrid grid, double unfishedSpacing, double[] x, double value) {
        boolean yearly = differs(grid.halved(), unfishedSpacing, x, value);
        boolean unfished = differs(grid, unfishedSpacing / Math.sqrt(2), x, value);
        halvings += yearly ? 1 : 0;
        unfishedHalvings += unfished ? 1 : 0;
        tooCoarse = Math.max(halvings, unfishedHalvings) > MOST_HALVINGS;
        return (yearly || unfished) && !tooCoarse;
    }

    private boolean differs(DepletionGrid grid, double unfishedSpacing, double[] x, double value) {
        evaluations++;
        double finer = new NissLikelihood(data, settings, grid, unfishedSpacing).evaluate(x, new double[x.length]);
        return !(Math.abs(finer - value) < TOLERANCE);
    }
}
