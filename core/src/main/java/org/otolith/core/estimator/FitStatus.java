package org.otolith.core.estimator;

import org.otolith.core.optimise.Minimum;

/** How a fit ended. The ids appear in output files and in stored fits. */
public enum FitStatus {
    CONVERGED("converged", "The search reached a minimum."),
    RAN_AWAY("ran-away", "The data fit best with a stock so large that fishing has no effect on it."),
    ON_BOUND("on-bound", "The search ended with a parameter against the limit of what is plausible."),
    UNSTABLE("unstable", "A step of the method is ill-conditioned for these data, so its answer may be far off."),
    NOT_CONVERGED("not-converged", "The search stopped before it reached a minimum."),
    POORLY_MIXED(
            "poorly-mixed",
            "The Markov chains did not settle on one distribution, or too many of their steps diverged."),
    SINGULAR("singular", "The data do not determine every parameter."),
    NO_START("no-start", "The model could not be evaluated at the starting values taken from the data."),
    UNUSABLE_DATA("unusable-data", "This data set lacks something that the estimator needs."),
    ERROR("error", "The estimator stopped with an error, which is in the worker's log."),
    TIMED_OUT("timed-out", "The fit was stopped at its time limit."),
    SET_ASIDE(
            "set-aside",
            "The message that held this work could not be handled. It is among the dead letters, with the reason.");

    private final String id;
    private final String meaning;

    FitStatus(String id, String meaning) {
        this.id = id;
        this.meaning = meaning;
    }

    public String id() {
        return id;
    }

    public String meaning() {
        return meaning;
    }

    /**
     * Whether the fit has no answer to compare with the truth. One that ran away, sits on a bound or is
     * unstable has an answer, and often a bad one: leaving those out of the errors would flatter the method.
     */
    public boolean failed() {
        return this != CONVERGED && this != RAN_AWAY && this != ON_BOUND && this != UNSTABLE;
    }

    /** Whether the estimates can be shown as an assessment of a real stock: the fit has an answer, and it is a finite one. */
    public boolean isAssessment() {
        return !failed() && this != RAN_AWAY;
    }

    public static FitStatus of(Minimum.Outcome outcome) {
        return switch (outcome) {
            case CONVERGED -> CONVERGED;
            case SINGULAR -> SINGULAR;
            case INFEASIBLE_START -> NO_START;
            case NO_PROGRESS, TOO_MANY_EVALUATIONS -> NOT_CONVERGED;
        };
    }

    public static FitStatus withId(String id) {
        for (FitStatus status : values()) {
            if (status.id.equals(id)) {
                return status;
            }
        }
        throw new IllegalArgumentException("Unknown fit status '" + id + "'");
    }
}
