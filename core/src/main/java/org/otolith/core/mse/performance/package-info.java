/** How each rule of a closed loop did, with Monte Carlo errors. */
@NullMarked
package org.otolith.core.mse.performance;

import org.jspecify.annotations.NullMarked;
