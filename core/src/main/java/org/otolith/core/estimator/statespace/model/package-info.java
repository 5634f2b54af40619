/** The state-space model's equations: as terms of a likelihood, and as a process that can be simulated. */
@NullMarked
package org.otolith.core.estimator.statespace.model;

import org.jspecify.annotations.NullMarked;
