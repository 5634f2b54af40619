package org.otolith.core.estimator.catchatage.inference;

import org.otolith.core.estimator.Fit;

/** A way to estimate a catch-at-age model's parameters. Each has its own scale for the objective, and its own sign of a run-away. */
public interface Inference {

    Fit fit(Problem problem);
}
