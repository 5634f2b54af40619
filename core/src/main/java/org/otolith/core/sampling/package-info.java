/** Markov chain Monte Carlo on objectives that supply their own derivatives. */
@NullMarked
package org.otolith.core.sampling;

import org.jspecify.annotations.NullMarked;
