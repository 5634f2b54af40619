package org.otolith.core.sampling;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Interruption;
import org.otolith.core.numeric.Vectors;

/**
 * One chain of the no-U-turn sampler (Hoffman and Gelman 2014), choosing among a trajectory's points by their densities
 * (Betancourt 2017). The mass matrix is the identity, so the density should be about as wide in every direction.
 */
public final class Nuts {

    private static final int MOST_DOUBLINGS = 7;
    /** An error in energy so large that the integrator has left the true path. */
    private static final double DIVERGENCE = 1000;

    private final Potential potential;
    private final UniformRandomProvider uniform;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final int size;
    private Point current;
    private double startingEnergy;
    private double acceptance;
    private int steps;
    private boolean diverged;

    /**
     * What one transition took.
     *
     * @param acceptance the mean, over the trajectory, of the chance that Metropolis's rule would give each point
     */
    public record Transition(double acceptance, int steps, boolean diverged) {}

    private static final class Point {
        final double[] position;
        final double[] momentum;
        final double[] gradient;
        final double value;

        Point(double[] position, double[] momentum, double[] gradient, double value) {
            this.position = position;
            this.momentum = momentum;
            this.gradient = gradient;
            this.value = value;
        }

        double energy() {
            return value + Vectors.dot(momentum, momentum, momentum.length) / 2;
        }
    }

    /** A run of points in the order that they were reached, the sum of their momenta and of their weights, and one drawn from them. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Run(Point first, Point last, double[] momentum, double weight, Point drawn) {

        Run reversed() {
            return new Run(last, first, momentum, weight, drawn);
        }
    }

    public Nuts(Potential potential, double[] start, UniformRandomProvider uniform) {
        this.potential = potential;
        this.uniform = uniform;
        normal = ZigguratSampler.NormalizedGaussian.of(uniform);
        size = start.length;
        double[] gradient = new double[size];
        double value = potential.evaluate(start, gradient);
        current = new Point(start.clone(), new double[size], gradient, value);
    }

    public double[] position() {
        return current.position.clone();
    }

    /** Moves the chain on by one draw. */
    public Transition advance(double stepSize) {
        Interruption.check();
        double[] momentum = Vectors.of(size, i -> normal.sample());
        Point start = new Point(current.position, momentum, current.gradient, current.value);
        startingEnergy = start.energy();
        acceptance = 0;
        steps = 0;
        diverged = false;
        Run path = new Run(start, start, momentum, 1, start);
        double step = stepSize;
        for (int depth = 0; depth < MOST_DOUBLINGS; depth++) {
            if (uniform.nextBoolean()) {
                path = path.reversed();
                step = -step;
            }
            Run added = explore(path.last, step, depth);
            if (added == null) {
                break;
            }
            // Favouring the new half over the old keeps the density, and moves further.
            current = uniform.nextDouble() * path.weight < added.weight ? added.drawn : current;
            path = join(path, added, current);
            if (path == null) {
                break;
            }
        }
        return new Transition(acceptance / steps, steps, diverged);
    }

    /** The next 2^depth points, or null if they diverge or turn back on themselves. */
    private @Nullable Run explore(Point from, double step, int depth) {
        if (depth == 0) {
            Point next = leapfrog(from, step);
            double error = next.energy() - startingEnergy;
            steps++;
            if (!(Math.abs(error) < DIVERGENCE)) {
                diverged = true;
                return null;
            }
            double weight = Elementary.exp(Math.min(-error, DIVERGENCE / 2));
            acceptance += Math.min(1, weight);
            return new Run(next, next, next.momentum, weight, next);
        }
        Run near = explore(from, step, depth - 1);
        Run far = near == null ? null : explore(near.last, step, depth - 1);
        if (near == null || far == null) {
            return null;
        }
        return join(near, far, uniform.nextDouble() * (near.weight + far.weight) < far.weight ? far.drawn : near.drawn);
    }

    /** Null if the whole turns back, or either half does when taken with the nearest point of the other. */
    private @Nullable Run join(Run near, Run far, Point drawn) {
        double[] sum = near.momentum.clone();
        Vectors.addScaled(sum, 1, far.momentum, size);
        boolean goesOn = along(sum, near.first) > 0
                && along(sum, far.last) > 0
                && (near.first == near.last
                        || (goesOn(near, far.first, near.first) && goesOn(far, near.last, far.last)));
        return goesOn ? new Run(near.first, far.last, sum, near.weight + far.weight, drawn) : null;
    }

    private boolean goesOn(Run half, Point added, Point otherEnd) {
        return along(half.momentum, added) + along(added.momentum, added) > 0
                && along(half.momentum, otherEnd) + along(added.momentum, otherEnd) > 0;
    }

    private double along(double[] direction, Point point) {
        return Vectors.dot(direction, point.momentum, size);
    }

    private Point leapfrog(Point from, double step) {
        double[] momentum = from.momentum.clone();
        double[] position = from.position.clone();
        double[] gradient = new double[size];
        Vectors.addScaled(momentum, -step / 2, from.gradient, size);
        Vectors.addScaled(position, step, momentum, size);
        double value = potential.evaluate(position, gradient);
        Vectors.addScaled(momentum, -step / 2, gradient, size);
        return new Point(position, momentum, gradient, value);
    }
}
