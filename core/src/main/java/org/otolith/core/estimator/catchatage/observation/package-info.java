/** The likelihoods of catches and surveys. */
@NullMarked
package org.otolith.core.estimator.catchatage.observation;

import org.jspecify.annotations.NullMarked;
