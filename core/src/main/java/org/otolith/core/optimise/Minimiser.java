package org.otolith.core.optimise;

import java.util.Optional;
import org.otolith.core.numeric.Interruption;
import org.otolith.core.numeric.Progress;
import org.otolith.core.numeric.Vectors;

/**
 * Levenberg–Marquardt within bounds, accelerated by quasi-Newton corrections.
 *
 * <p>Forming and factoring the curvature costs several gradients, so it is renewed only after the parameters have moved
 * far, a bound has changed or a step has failed. In between, BFGS corrections keep it current; they also supply the
 * second-order terms that make Gauss–Newton slow when residuals are large. The search has converged when the predicted
 * further decrease is below 1e-10 of the objective, the rule that R's {@code nlminb} uses by default.
 *
 * <p>Where there are lower bounds alone, a parameter that presses against one is held exactly on it. Any upper bound makes the
 * whole search go through an {@link UpperBoundTransform}. That ends near a two-sided bound and not on it (see {@link
 * Bounds#touches}), takes the tolerance relative to 100 plus the decrease so far, and adds to the curvature, so that a flat
 * objective need not be reported as singular.
 *
 * <p>Parameters are expected on a log scale, where a change of 1 is large.
 */
public final class Minimiser {

    private static final double RELATIVE_TOLERANCE = 1e-10;
    /** Ends the search on noise-free data, where the objective goes to zero. */
    private static final double ABSOLUTE_TOLERANCE = 1e-18;

    private static final double LEAST_DAMPING = 1e-12;
    private static final double FIRST_DAMPING = 1e-5;
    private static final double MOST_DAMPING = 1e8;
    private static final double SINGULAR_PIVOT = 1e-9;
    private static final double LONGEST_STEP = 2;
    private static final double DRIFT_BEFORE_RENEWAL = 0.5;

    /** A step whose gain is this close to the prediction shows that the curvature still holds. */
    private static final double AS_PREDICTED = 0.03;

    private static final double SUFFICIENT_DECREASE = 1e-4;

    /** More than rounding can leave between a bound and a step that is meant to end on it. */
    private static final double ROUNDING = 1e-9;

    private static final int MOST_HALVINGS = 3;
    private static final int MOST_EVALUATIONS = 2000;

    private final Objective objective;
    private final double[] x;
    private final double[] lowerBounds;
    private final InverseCurvature curvature;
    private final boolean[] held;
    private final double[] gradient;
    private final double[] direction;
    private final double[] trial;
    private final double[] trialGradient;
    private double value;
    private double damping = LEAST_DAMPING;
    private double drift;
    private int evaluations;

    /** Whether the curvature is good for the next step. */
    private boolean current;

    private boolean thrifty;

    /** For searches without bounds that follow one another as the objective changes a little. Each starts with the last curvature. */
    public Minimiser(Objective objective, double[] x) {
        this(objective, x, Bounds.none(x.length));
    }

    private Minimiser(Objective objective, double[] x, Bounds bounds) {
        this.objective = objective;
        this.x = x;
        lowerBounds = bounds.lowers();
        curvature = new InverseCurvature(x.length);
        held = new boolean[x.length];
        gradient = new double[x.length];
        direction = new double[x.length];
        trial = new double[x.length];
        trialGradient = new double[x.length];
    }

    /** Moves {@code x} from its starting values to the minimum. */
    public static Minimum minimise(Objective objective, double[] x) {
        return minimise(objective, x, ABSOLUTE_TOLERANCE);
    }

    /** The same, stopping also when less than {@code tolerance} is left to gain. */
    public static Minimum minimise(Objective objective, double[] x, double tolerance) {
        return new Minimiser(objective, x).run(tolerance);
    }

    /** Moves {@code x} from its starting values to the minimum within the bounds. */
    public static Minimum minimise(Objective objective, double[] x, Bounds bounds) {
        return bounds.hasUpper()
                ? new UpperBoundTransform(objective, x, bounds).search()
                : new Minimiser(objective, x, bounds).run();
    }

    /** Keeps the curvature over long steps too, if they gain what it predicts. That is quicker, but strays more among several optima. */
    public Minimiser thrifty() {
        thrifty = true;
        return this;
    }

    /** Moves the parameters from where they are to the minimum. */
    public Minimum run() {
        return run(ABSOLUTE_TOLERANCE);
    }

    /** The same, stopping also when less than {@code tolerance} is left to gain. */
    public Minimum run(double tolerance) {
        evaluations = 0;
        Minimum.Outcome outcome = search(tolerance);
        findFreeGradient();
        return new Minimum(outcome, value, Vectors.largestMagnitude(direction), evaluations);
    }

    /** The covariance where the last search ended; empty if there is none. It holds until the next search, which uses its factor. */
    public Optional<Covariance> covariance() {
        Optional<Covariance> covariance = Covariance.at(objective, held, curvature);
        current = covariance.isPresent();
        drift = 0;
        return covariance;
    }

    private Minimum.Outcome search(double tolerance) {
        for (int i = 0; i < x.length; i++) {
            x[i] = Math.max(x[i], lowerBounds[i]);
        }
        value = evaluate(x, gradient);
        if (!Double.isFinite(value)) {
            return Minimum.Outcome.INFEASIBLE_START;
        }
        while (evaluations < MOST_EVALUATIONS) {
            boolean renew = updateHeld() || !current;
            if (renew && !renewCurvature()) {
                return Minimum.Outcome.NO_PROGRESS;
            }
            if (predictedDecrease() > RELATIVE_TOLERANCE * Math.abs(value) + tolerance) {
                current = step();
            } else if (damping > LEAST_DAMPING) {
                // Damping shortens the step, and so hides how much is left to gain.
                damping = LEAST_DAMPING;
                current = false;
            } else {
                return curvature.leastPivot() < SINGULAR_PIVOT ? Minimum.Outcome.SINGULAR : Minimum.Outcome.CONVERGED;
            }
        }
        return Minimum.Outcome.TOO_MANY_EVALUATIONS;
    }

    /** Holds the parameters that press against their bounds; returns whether that set has changed. */
    private boolean updateHeld() {
        boolean changed = false;
        for (int i = 0; i < x.length; i++) {
            boolean pressing = x[i] <= lowerBounds[i] && gradient[i] > 0;
            changed |= pressing != held[i];
            held[i] = pressing;
        }
        return changed;
    }

    private boolean renewCurvature() {
        drift = 0;
        while (damping <= MOST_DAMPING && !curvature.factor(objective, damping, held)) {
            raiseDamping();
        }
        return damping <= MOST_DAMPING;
    }

    private void raiseDamping() {
        damping = Math.max(FIRST_DAMPING, 10 * damping);
    }

    /** Puts the downhill gradient of the parameters that are not held in {@code direction}. */
    private void findFreeGradient() {
        for (int i = 0; i < x.length; i++) {
            direction[i] = held[i] ? 0 : -gradient[i];
        }
    }

    /** Finds the Newton direction, and returns the decrease that the quadratic model expects along it. */
    private double predictedDecrease() {
        findFreeGradient();
        curvature.apply(direction);
        return -0.5 * Vectors.dot(gradient, direction, x.length);
    }

    /** Tries to move along the direction; returns whether the curvature is still good for the next step. */
    private boolean step() {
        double length = feasibleLength();
        double slope = Vectors.dot(gradient, direction, x.length);
        for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++, length /= 2) {
            for (int i = 0; i < x.length; i++) {
                trial[i] = x[i] + length * direction[i];
                if (trial[i] < lowerBounds[i] + ROUNDING
                        && direction[i] < 0
                        && (lowerBounds[i] - x[i]) / direction[i] <= length) {
                    trial[i] = lowerBounds[i];
                }
            }
            double trialValue = evaluate(trial, trialGradient);
            if (trialValue <= value + SUFFICIENT_DECREASE * length * slope) {
                return accept(trialValue, halvings, slope / 2);
            }
        }
        raiseDamping();
        // The objective's state must describe x again before its curvature is taken.
        evaluate(x, gradient);
        return false;
    }

    /** The share of the direction that can be taken before a bound is met or the step grows too long to trust. */
    private double feasibleLength() {
        double length = 1;
        for (int i = 0; i < x.length; i++) {
            if (x[i] <= lowerBounds[i] && direction[i] < 0) {
                direction[i] = 0;
            } else if (x[i] + length * direction[i] < lowerBounds[i]) {
                length = (lowerBounds[i] - x[i]) / direction[i];
            }
        }
        return Math.min(length, LONGEST_STEP / Vectors.largestMagnitude(direction));
    }

    private boolean accept(double trialValue, int halvings, double predictedChange) {
        for (int i = 0; i < x.length; i++) {
            direction[i] = trial[i] - x[i];
            x[i] = trial[i];
            // The trial point has served; its array now carries the change in gradient.
            trial[i] = held[i] ? 0 : trialGradient[i] - gradient[i];
            gradient[i] = trialGradient[i];
        }
        if (!(thrifty && Math.abs((trialValue - value) / predictedChange - 1) < AS_PREDICTED)) {
            drift += Vectors.largestMagnitude(direction);
        }
        value = trialValue;
        if (halvings > 1) {
            raiseDamping();
            return false;
        }
        if (halvings == 0 && damping > LEAST_DAMPING) {
            damping = damping > FIRST_DAMPING ? damping / 10 : LEAST_DAMPING;
            return false;
        }
        return drift < DRIFT_BEFORE_RENEWAL && curvature.correct(direction, trial);
    }

    private double evaluate(double[] point, double[] gradientAtPoint) {
        Interruption.check();
        Progress.countEvaluation();
        evaluations++;
        return objective.evaluate(point, gradientAtPoint);
    }
}
