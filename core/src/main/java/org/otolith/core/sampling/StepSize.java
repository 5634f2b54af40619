package org.otolith.core.sampling;

import org.otolith.core.numeric.Elementary;

/** Tunes the step of a sampler to a mean acceptance, by dual averaging (Hoffman and Gelman 2014, section 3.2). */
public final class StepSize {

    /** Four times the paper's, since the warm-up is short and starts from a fair step. */
    private static final double SHRINKAGE = 0.2;

    private static final double EARLY_DAMPING = 10;
    private static final double FORGETTING = 0.75;

    private final double target;
    private final double logCentre;
    private double logStep;
    private double meanLogStep;
    private double meanShortfall;
    private int count;

    public StepSize(double first, double targetAcceptance) {
        target = targetAcceptance;
        logStep = Elementary.log(first);
        meanLogStep = logStep;
        logCentre = logStep;
    }

    /** The step to try next. */
    public double trial() {
        return Elementary.exp(logStep);
    }

    /** The step to keep once tuning is over. */
    public double settled() {
        return Elementary.exp(meanLogStep);
    }

    public void learn(double acceptance) {
        count++;
        meanShortfall += (target - acceptance - meanShortfall) / (count + EARLY_DAMPING);
        logStep = logCentre - Math.sqrt(count) / SHRINKAGE * meanShortfall;
        meanLogStep += (logStep - meanLogStep) * Elementary.exp(-FORGETTING * Elementary.log(count));
    }
}
