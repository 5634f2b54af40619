package org.otolith.core.estimator.catchatage.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.estimator.catchatage.model.SdParameter;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.FixedPoint;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Minimum;

/** Finds the highest point of a {@link FleetPosterior}, with its standard deviations given, iterated, or chosen from the ad hoc grid. */
public final class ModeSearch {

    /** Linton 2007, chapter 1, reran the model 50 times and asked for a ratio within 2% of 1. */
    private static final int MOST_ROUNDS = 50;

    private static final double ACCEPTED_RATIO = 0.02;
    private static final double SETTLED_RATIO = 1e-5;
    /** The joint density grows without limit as a variance and its deviations go to zero together. Below this they have. */
    private static final double COLLAPSED_SD = 0.005;

    private static final int GRID_STEPS = 20;

    private final FleetPosterior posterior;
    private final double[] x;
    private int evaluations;
    private double processShare = Double.NaN;

    /** Standard deviations that keep their ratios: each is its factor times a common κ. */
    private record Group(List<SdParameter> deviations, List<Double> factors) {

        /** The κ that maximises the density at the point last evaluated. */
        double best() {
            double squares = 0;
            double count = 0;
            for (int i = 0; i < factors.size(); i++) {
                squares += deviations.get(i).squares() / (factors.get(i) * factors.get(i));
                count += deviations.get(i).count();
            }
            return Math.sqrt(squares / count);
        }

        double current() {
            return deviations.get(0).sd() / factors.get(0);
        }

        void set(double common) {
            IntStream.range(0, factors.size())
                    .forEach(i -> deviations.get(i).setLog(Elementary.log(common * factors.get(i))));
        }
    }

    /** {@code x} holds the starting values, and is moved to the mode. */
    public ModeSearch(FleetPosterior posterior, double[] x) {
        this.posterior = posterior;
        this.x = x;
    }

    /** The share of the variance that the ad hoc search gave to catchability; NaN after any other. */
    double processShare() {
        return processShare;
    }

    public Minimum run() {

        Minimum end = posterior.variances == PosteriorInference.Variances.ADHOC ? searchGrid() : settle(List.of());
        double normalisers = posterior.model.deviations.stream()
                .mapToDouble(SdParameter::normaliser)
                .sum();
        return new Minimum(end.outcome(), (end.value() + normalisers) / 2, end.gradient() / 2, evaluations);
    }

    /** Refits until each group's κ, and the recruitment's standard deviation unless it is given or sampled, is what its residuals show. */
    private Minimum settle(List<Group> given) {
        List<Group> groups = new ArrayList<>(given);
        posterior.deviations(SdParameter.Role.RECRUITMENT).stream()
                .filter(deviation -> deviation.priorSpread > 0 && !posterior.sampled.contains(deviation))
                .forEach(deviation -> groups.add(new Group(List.of(deviation), List.of(1.0))));
        FixedPoint acceleration = new FixedPoint();
        for (int round = 1; ; round++) {
            Minimum minimum = Minimiser.minimise(posterior, x);
            evaluations += minimum.evaluations();
            double change = groups.stream()
                    .mapToDouble(group -> Math.abs(group.best() / group.current() - 1))
                    .max()
                    .orElse(0);
            if (minimum.outcome() != Minimum.Outcome.CONVERGED
                    || change < (round < MOST_ROUNDS ? SETTLED_RATIO : ACCEPTED_RATIO)) {
                return minimum;
            }
            if (round == MOST_ROUNDS || groups.stream().anyMatch(group -> group.best() < COLLAPSED_SD)) {
                return new Minimum(Minimum.Outcome.NO_PROGRESS, minimum.value(), minimum.gradient(), 0);
            }
            double[] next = acceleration.next(
                    Vectors.of(groups, group -> Elementary.log(group.current())),
                    Vectors.of(groups, group -> Elementary.log(group.best())));
            IntStream.range(0, next.length).forEach(i -> groups.get(i).set(Elementary.exp(next[i])));
        }
    }

    /**
     * Tries ρ = σq² / (σq² + σC²) from 0.1 to 0.95, and keeps the fit whose σC is nearest the stated one (Linton 2007, chapter 2, eqs. 5
     * to 8). Fleets share ρ, and each has its own total variance.
     */
    private Minimum searchGrid() {
        List<SdParameter> catches = posterior.deviations(SdParameter.Role.CATCH);
        Minimum best = settle(List.of());
        double[] bestPoint = x.clone();
        double[] start = x.clone();
        double[] bestSds = logSds();
        double nearest = Double.POSITIVE_INFINITY;
        for (int step = 2; step < GRID_STEPS; step++) {
            Minimum minimum = settle(split((double) step / GRID_STEPS));
            double distance = catches.stream()
                    .mapToDouble(total -> Math.abs(total.sd() - total.median))
                    .sum();
            if (minimum.outcome() != Minimum.Outcome.CONVERGED) {
                System.arraycopy(start, 0, x, 0, x.length);
                posterior.model.deviations.forEach(deviation -> deviation.setLog(Elementary.log(deviation.median)));
                best = Double.isNaN(processShare) ? minimum : best;
            } else if (distance < nearest) {
                nearest = distance;
                best = minimum;
                bestPoint = x.clone();
                bestSds = logSds();
                processShare = (double) step / GRID_STEPS;
            }
        }
        System.arraycopy(bestPoint, 0, x, 0, x.length);
        for (int i = 0; i < bestSds.length; i++) {
            posterior.model.deviations.get(i).setLog(bestSds[i]);
        }
        posterior.evaluate(x, new double[x.length]);
        return best;
    }

    private double[] logSds() {
        return Vectors.of(posterior.model.deviations, deviation -> Elementary.log(deviation.sd()));
    }

    /** Divides each fleet's total variance, as it now stands, in this proportion. */
    private List<Group> split(double share) {
        List<Group> groups = new ArrayList<>();
        for (int fleet = 0; fleet < posterior.deviations(SdParameter.Role.CATCH).size(); fleet++) {
            SdParameter process =
                    posterior.deviations(SdParameter.Role.CATCHABILITY).get(fleet);
            SdParameter total = posterior.deviations(SdParameter.Role.CATCH).get(fleet);
            Group group = new Group(List.of(process, total), List.of(Math.sqrt(share), Math.sqrt(1 - share)));
            group.set(Math.sqrt(process.sd() * process.sd() + total.sd() * total.sd()));
            groups.add(group);
        }
        return groups;
    }
}
