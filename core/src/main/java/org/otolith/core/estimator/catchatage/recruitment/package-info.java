/** Priors on the sizes of year classes. */
@NullMarked
package org.otolith.core.estimator.catchatage.recruitment;

import org.jspecify.annotations.NullMarked;
