/** The true stock of a closed loop: drawn from a fit, fished, and observed. */
@NullMarked
package org.otolith.core.mse.truth;

import org.jspecify.annotations.NullMarked;
