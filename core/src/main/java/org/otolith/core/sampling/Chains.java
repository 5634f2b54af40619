package org.otolith.core.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.otolith.core.numeric.Progress;
import org.otolith.core.random.RandomStreams;

/**
 * Several {@link Nuts} chains on one posterior. They start apart, from the normal approximation at the mode, and warm up together:
 * after each of the first rounds, all their draws set the {@link Whitening} anew.
 */
public final class Chains {

    private static final double ACCEPTANCE = 0.8;
    private static final double FIRST_STEP = 0.1;
    /** The shares of the warm-up in each round. The last only tunes the step. */
    private static final double[] ROUNDS = {0.3, 0.5, 0.2};

    private static final int START_ATTEMPTS = 20;

    private final HierarchicalPosterior posterior;
    private final StraightRidges ridges;
    private final List<UniformRandomProvider> streams = new ArrayList<>();
    private final List<List<double[]>> draws = new ArrayList<>();
    private List<Nuts> chains = new ArrayList<>();
    private Whitening whitening;
    private double step = FIRST_STEP;
    private double acceptance = ACCEPTANCE;
    private int evaluations;
    private int divergences;

    private Chains(
            HierarchicalPosterior posterior,
            StraightRidges ridges,
            WhiteningBasis atMode,
            int count,
            RandomStreams random) {
        this.ridges = ridges;
        this.posterior = posterior;
        whitening = new Whitening(posterior.objective(), atMode);
        for (int chain = 0; chain < count; chain++) {
            streams.add(random.uniform("chain " + chain));
            chains.add(new Nuts(whitening, scatter(random.normal("start of chain " + chain)), streams.get(chain)));
            draws.add(new ArrayList<>());
        }
    }

    /** Warms up so many chains for so many draws each. Empty if the curvature at the mode is singular. */
    public static Optional<Chains> warmedUp(
            HierarchicalPosterior given, double[] mode, int count, int warmUp, RandomStreams random) {
        StraightRidges ridges = new StraightRidges(given, mode);
        HierarchicalPosterior posterior =
                new HierarchicalPosterior(ridges, given.size(), given.priorSpreads(), List.of());
        return WhiteningBasis.at(posterior, List.of(mode)).map(atMode -> {
            Chains chains = new Chains(posterior, ridges, atMode, count, random);
            for (int round = 0; round < ROUNDS.length; round++) {
                List<double[]> seen = chains.tune((int) Math.ceil(ROUNDS[round] * warmUp));
                if (round < ROUNDS.length - 1) {
                    chains.reshape(seen);
                }
            }
            return chains;
        });
    }

    /** A draw from the normal approximation, pulled in until the posterior is not far lower there than that expects. */
    private double[] scatter(DoubleSupplier normal) {
        double[] z = new double[posterior.size()];
        double[] gradient = new double[z.length];
        double limit = whitening.evaluate(z, gradient) + 2.0 * z.length + 10;
        Arrays.setAll(z, i -> normal.getAsDouble());
        for (int attempt = 0; attempt < START_ATTEMPTS && !(whitening.evaluate(z, gradient) < limit); attempt++) {
            Arrays.setAll(z, i -> 0.7 * z[i]);
        }
        return z;
    }

    private List<double[]> tune(int length) {
        StepSize tuning = new StepSize(step, acceptance);
        List<double[]> seen = new ArrayList<>();
        try (Progress stage = Progress.begin("tuning the sampler", chains.size() * length)) {
            for (Nuts chain : chains) {
                for (int i = 0; i < length; i++) {
                    Nuts.Transition transition = chain.advance(tuning.trial());
                    tuning.learn(transition.acceptance());
                    stage.advance();
                    evaluations += transition.steps();
                    // The first draws are still on their way from where the chain began.
                    if (i >= length / 4) {
                        seen.add(whitening.parameters(chain.position()));
                    }
                }
            }
        }
        step = tuning.settled();
        return seen;
    }

    private void reshape(List<double[]> seen) {
        WhiteningBasis.at(posterior, whitening.atMeanSds(seen)).ifPresent(basis -> {
            Whitening next = new Whitening(posterior.objective(), basis);
            List<Nuts> moved = new ArrayList<>();
            for (int chain = 0; chain < chains.size(); chain++) {
                moved.add(new Nuts(
                        next,
                        next.whitened(whitening.parameters(chains.get(chain).position())),
                        streams.get(chain)));
            }
            chains = moved;
            whitening = next;
        });
    }

    /** Adds so many draws to each chain, keeping one transition in {@code thinning}. */
    public void extend(int length, int thinning) {
        try (Progress stage = Progress.begin("draws", chains.size() * length)) {
            for (int chain = 0; chain < chains.size(); chain++) {
                for (int i = 1; i <= length * thinning; i++) {
                    Nuts.Transition transition = chains.get(chain).advance(step);
                    evaluations += transition.steps();
                    divergences += transition.diverged() ? 1 : 0;
                    if (i % thinning == 0) {
                        draws.get(chain)
                                .add(whitening.parameters(chains.get(chain).position()));
                        stage.advance();
                    }
                }
            }
        }
    }

    /** The draws since the warm-up, one chain after another. */
    public List<double[]> draws() {
        return draws.stream().flatMap(List::stream).map(ridges::parameters).toList();
    }

    /** Counts the draws so far as more warm-up, and tunes the chains again: to shorter steps, if any have diverged. */
    public void startAfresh(int tuning) {
        reshape(draws.stream().flatMap(List::stream).toList());
        acceptance = divergences > 0 ? 1 - (1 - acceptance) / 3 : acceptance;
        tune(tuning);
        draws.forEach(List::clear);
        divergences = 0;
    }

    /** The gradients evaluated, in the warm-up too. */
    public int evaluations() {
        return evaluations;
    }

    /** The transitions since the warm-up whose trajectory diverged. */
    public int divergences() {
        return divergences;
    }
}
